package io.gaugeway.cell.lithiumion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.Cells;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hysteresis and scaling, with the built-in LFP cell. The voltages are those of its C/30 logs. */
class LfpTest {
  private static final double SLOW_AMPS = 0.083;

  @RegisterExtension static final TestKit kit = TestKit.start();

  private static String section(String settings) {
    return "cells={type: lithium-ion, model: a123-26650, " + settings + "}";
  }

  private static Cells cells(String settings) {
    String id = "id=" + settings.replaceAll("\\W", "");
    return kit.partsOf(kit.add(TestKit.pack(id, section(settings)))).cells();
  }

  private static double millivoltsAt(Cells cells, double amps, double percent) {
    while ((percent - cells.socPercent()) * amps > 0) {
      cells.step(amps, 25);
    }
    return 1000 * cells.cellVolts(0);
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.CELLS, TestKit.pack(section("series: 4, soc: 80, spread: 5")));
  }

  @Test
  void aChargeLiesAboveADischargeAndARestDoesNotCloseTheGap() {
    Cells down = cells("soc: 70");
    Cells up = cells("soc: 30");

    assertThat(millivoltsAt(down, -SLOW_AMPS, 50)).isCloseTo(3276, within(6.0));
    assertThat(millivoltsAt(up, SLOW_AMPS, 50)).isCloseTo(3320, within(6.0));
    for (int second = 0; second < 36_000; second++) {
      down.step(0, 25);
      up.step(0, 25);
    }
    assertThat(1000 * (up.cellVolts(0) - down.cellVolts(0))).isBetween(30.0, 44.0);
  }

  @ParameterizedTest
  @CsvSource({"50, -1", "100, 1"})
  void aCellStartsAsDischargedFromFull(int percent, int state) {
    Cells cells = cells("soc: " + percent);
    CellProfile profile = cells.profile().orElseThrow();

    assertThat(1000 * cells.cellVolts(0))
        .isCloseTo(
            profile.openCircuitMv(percent) + state * profile.hysteresisMv(percent), within(0.1));
  }

  @Test
  void aScaledCellHasTheSameVoltageAtTheSameRate() {
    Cells small = cells("soc: 100");
    Cells large = cells("capacity-mah: 280000");

    assertThat(large.rating().capacityMah()).isEqualTo(280_000);
    assertThat(large.profile().orElseThrow().capacityMah())
        .isCloseTo(112 * 2580, withinPercentage(1));
    assertThat(millivoltsAt(large, -56, 20)).isCloseTo(millivoltsAt(small, -0.5, 20), within(2.0));
  }

  @ParameterizedTest
  @CsvSource({
    "format: 2, format: 1, Write 'format: 2'",
    "format: 2, format: 3, up to format 2",
    "hysteresis-percent, '#', 'Give both, or neither'",
    "'hysteresis-mv: [', 'hysteresis-mv: [1, ', Give one for each"
  })
  void aWrongModelGetsTheReason(String old, String wrong, String reason, @TempDir Path folder)
      throws IOException {
    Path builtIn = Path.of("src/main/resources/io/gaugeway/cell/lithiumion/a123-26650.yaml");
    Path model =
        Files.writeString(
            folder.resolve("model.yaml"), Files.readString(builtIn).replace(old, wrong));

    assertThatThrownBy(
            () -> kit.add(TestKit.pack("cells={type: lithium-ion}", "cells.model=" + model)))
        .hasMessageContaining(reason);
  }
}
