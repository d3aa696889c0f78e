package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The current taper where no charger tapers (SLUS732, Pulse Charge and Precharge Qualification).
 */
class ChargeTerminationTest extends SbsGaugeFixture {
  /**
   * Von is 4200 mV. Below 4125 mV the cells rest under the taper's voltage, 300 mV below 16.8 V.
   */
  @ParameterizedTest
  @CsvSource({
    "4, 4200, 0x4020, 470a",
    "5, 4200, 0x4020, 470a",
    "8, 4200, 0x4020, 470a",
    "5, 4100, 0, 440a"
  })
  void pulsesThinOutUntilTheTaperEndsTheCharge(String amps, int vonMv, int flags, String status) {
    startOnCells(
        "cells.soc=90",
        "gauge.flash={vmax-charge-voltage: 4280, voff-charge-voltage: 4280, von-charge-voltage: "
            + vonMv
            + "}");
    pack.run("Charge at " + amps + " A for 3 h");
    write(0x00, 0x0004);

    assertThat(List.of(word(0x16) & 0xc020, "%04x".formatted(word(0x00))))
        .containsExactly(flags, status);
  }

  /** The taper lies above Charge Detection Current and below Current Taper Threshold, 240 mA. */
  @ParameterizedTest
  @CsvSource({"100, 100, false", "100, 81, true", "290, 81, false"})
  void aColdPrechargeWithinTheTapersCurrentsEndsTheCharge(
      int prechargeMa, int detectionMa, boolean full) {
    celsius(5);
    cells(4140);
    start(96, "precharge-current: " + prechargeMa + ", charge-detection-current: " + detectionMa);
    assertThat(word(0x14)).isEqualTo(prechargeMa);
    flow(prechargeMa, 120);

    assertThat(isSet(0x16, 0x0020)).isEqualTo(full);
  }
}
