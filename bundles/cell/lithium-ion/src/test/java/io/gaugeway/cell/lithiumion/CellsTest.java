package io.gaugeway.cell.lithiumion;

import static io.gaugeway.testkit.Readings.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of the laptop example, among doubles. */
class CellsTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static PackDefinition laptopCells(String... changes) {
    return TestKit.pack(
        Stream.concat(
                Stream.of(
                    "cells={type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2, soc: 100}"),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.CELLS, laptopCells("cells.soc=80", "cells.spread=5"));
  }

  private double delivered(String load, String... changes) {
    try (Pack pack = kit.add(laptopCells(changes))) {
      return pack.run("Discharge at " + load + " until 10.4 V").chargeOutMah();
    }
  }

  @Test
  void lessComesOutUnderLoadInTheColdAndWhenWorn() {
    double usual = delivered("1C");

    assertThat(usual).isCloseTo(2 * 2790, withinPercentage(1.5));
    assertThat(delivered("C/20")).isGreaterThan(usual + 200);
    assertThat(delivered("1C", "ambient=0")).isLessThan(usual - 150);
    assertThat(delivered("1C", "cells.health=80")).isBetween(0.7 * usual, 0.8 * usual);
  }

  @Test
  void aLoadWarmsTheCellsAndTheAirCoolsThem() {
    Pack pack = kit.add(laptopCells());
    pack.run("Discharge at 1C for 30 minutes");
    assertThat(value(pack, Field.TEMPERATURE_C)).isBetween(27.5, 30.0);

    pack.run("Set ambient to 5 degC", "Rest for 2 hours");
    assertThat(value(pack, Field.TEMPERATURE_C)).isCloseTo(5, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"25, 98", "45, 92.3"})
  void restingCellsLoseCharge(String celsius, double percentLeft) {
    Pack pack = kit.add(laptopCells("ambient=" + celsius));
    pack.run("Rest for 30 days");

    assertThat(value(pack, Field.TRUE_SOC_PERCENT)).isCloseTo(percentLeft, within(0.1));
  }
}
