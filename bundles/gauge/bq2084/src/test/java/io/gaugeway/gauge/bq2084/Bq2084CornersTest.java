package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules of SLUS732 that show only where two conditions meet. */
class Bq2084CornersTest extends SbsGaugeFixture {
  /** Returns the manufacturer status word's high byte, ChargingCurrent and ChargingVoltage. */
  private String state() {
    write(0x00, 0x0004);
    return "%02x %d %d".formatted(word(0x00) >> 8, word(0x14), word(0x15));
  }

  @ParameterizedTest
  @CsvSource({"50, 05 2500 16800", "50.1, 41 0 0"})
  void aChargeStraightAfterAHotDischargeIsInhibited(double celsius, String state) {
    start(50, "");
    celsius(celsius);
    flow(-1000, 10);
    assertThat(fets()).isEqualTo("CD");

    flow(1000, 2);
    assertThat(state()).isEqualTo(state);
  }

  @Test
  void aChargeThatRunsGoesOnAboveTheInhibitTemperature() {
    start(50, "");
    flow(1000, 1);
    celsius(59.9);
    flow(1000, 10);

    assertThat(state()).isEqualTo("05 2500 16800");
  }

  @ParameterizedTest
  @CsvSource({"0x01, 2501, ce", "0x01, 2500, 8e", "0x00, 2501, 8e"})
  void depfetNeedsNoCharger(String configuration, int cellMv, String state) {
    start(50, "misc-configuration-2: " + configuration);
    pins.cellMv[3] = 2300;
    flow(0, 2);
    pins.cellMv[3] = cellMv;
    flow(0, 1);

    assertThat(state()).isEqualTo(state + " 100 16800");
  }

  @ParameterizedTest
  @CsvSource({"3, 00, -1000", "4, 08, 0"})
  void theClockIsCheckedEachSecondInSleep(int upsets, String afeStatus, short milliamps) {
    startOnCells();
    pack.run("Inject pack-removed", "Rest for 5 s", "Expect power is asleep");
    pack.run("Inject clock-upset for " + upsets + " s", "Rest for 6 s");
    pack.run("Clear pack-removed", "Discharge at 1 A for 9 s");

    assertThat(block(0x46)).startsWith(afeStatus);
    assertThat((short) word(0x0a)).isEqualTo(milliamps);
  }
}
