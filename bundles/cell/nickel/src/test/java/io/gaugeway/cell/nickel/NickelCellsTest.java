package io.gaugeway.cell.nickel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Cells;
import io.gaugeway.testkit.TestKit;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nickel cells, stepped by hand. */
class NickelCellsTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @ParameterizedTest
  @CsvSource({"nicd, 75", "nimh, 65"})
  void nickelCellsAreFlatAndLeakAndTurnAnOverchargeIntoHeat(String model, int percentAfterAMonth) {
    Pack pack =
        kit.add(
            TestKit.pack(
                "cells={type: nickel, capacity-mah: 2200, series: 6, soc: 100}",
                "cells.model=" + model));
    Cells stack = kit.partsOf(pack).cells();
    IntStream.range(0, 30 * 86_400).forEach(second -> stack.step(0, 25));
    assertThat(stack.socPercent()).isCloseTo(percentAfterAMonth, within(0.1));
    while (stack.socPercent() > 20) {
      stack.step(-0.44, 25);
      assertThat(stack.cellVolts(0)).isBetween(1.19, 1.26);
    }

    DoubleUnaryOperator accepted =
        ambient -> {
          IntStream.range(0, 7200).forEach(second -> stack.step(0, ambient));
          double before = stack.socPercent();
          IntStream.range(0, 360).forEach(second -> stack.step(2.2, ambient));
          return (stack.socPercent() - before) / 10;
        };
    assertThat(accepted.applyAsDouble(55)).isBetween(0.7, 0.85);
    assertThat(accepted.applyAsDouble(20)).isBetween(0.95, 1.0);

    double peak =
        IntStream.range(0, 3000)
            .mapToDouble(
                second -> {
                  stack.step(2.2, 25);
                  return stack.cellVolts(0);
                })
            .max()
            .orElseThrow();
    assertThat(peak).isBetween(1.45, 1.6);
    assertThat(peak - stack.cellVolts(0)).isGreaterThan(0.01);
    assertThat(stack.celsius()).isGreaterThan(45);
  }

  @Test
  void anExhaustedCellRecoversItsVoltageButHardlyAnyCharge() {
    Pack pack =
        kit.add(TestKit.pack("cells={type: nickel, capacity-mah: 2200, series: 6, soc: 5}"));
    Cells stack = kit.partsOf(pack).cells();
    assertThat(pack.run("Discharge at 1 A for 5 days").chargeOutMah()).isBetween(100.0, 110.0);
    assertThat(stack.cellVolts(0)).isBetween(0.79, 0.8);

    pack.run("Rest for 1 hour");

    assertThat(stack.cellVolts(0)).isCloseTo(1.15, within(0.001));
    assertThat(pack.run("Discharge at 1 A until 5.7 V").chargeOutMah()).isBetween(1.0, 22.0);
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(
        Kind.CELLS, TestKit.pack("cells={type: nickel, series: 6, soc: 80, health: 90}"));
  }
}
