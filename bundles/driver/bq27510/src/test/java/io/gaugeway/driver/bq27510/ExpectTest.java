package io.gaugeway.driver.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Detail;
import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import io.gaugeway.gauge.bq27510.Bq27510Fixture;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scenario can expect whatever a read-out shows. */
class ExpectTest extends Bq27510Fixture {
  @Test
  void eachValueOfTheReadOutCanBeExpected() {
    onCell();
    assertThat(pack.readOut().details()).hasSizeGreaterThan(10);
    for (Detail detail : pack.readOut().details()) {
      pack.run(
          "Expect " + detail.key() + " is " + Objects.requireNonNullElse(detail.value(), "absent"));
    }
    pack.run(
        "Expect qmax_mah between 3 and 3.1 Ah",
        "Expect design_mah is 2.9 Ah",
        "Expect standby_ma below 0",
        "Expect firmware above 0x0100",
        "Expect learning is yes",
        "Expect cells_mv between 4.1 and 4.2 V",
        "Expect health_percent is absent",
        "Expect findings is none",
        "Expect source is simulated",
        "Rest for 1 min",
        "Expect time_s is 60");
  }

  @ParameterizedTest
  @CsvSource({
    "qmax_mah between 1 and 2, qmax_mah is 3006",
    "design_mah above 2900, design_mah is 2900",
    "design_mah is 2900 mV, design_mah is 2900",
    "cells_mv below 4 V, cells_mv is 4174",
    "learning is no, learning is true",
    "power above 0, power is normal",
    "time_to_empty_s below 5, time_to_empty_s is absent"
  })
  void aFailureTellsTheValue(String expectation, String found) {
    onCell();

    assertThatThrownBy(() -> pack.run("Expect " + expectation))
        .isInstanceOf(RunException.class)
        .hasMessageEndingWith("does not hold: " + found + ".");
  }

  @ParameterizedTest
  @CsvSource({
    "qmax_mha above 1, qmax_mah",
    "desing_mah is 1, design_mah",
    "soc above 1, soc_percent"
  })
  void aMisspeltKeyIsRefusedBeforeAnyStepIsPlayed(String expectation, String meant) {
    onCell();

    assertThatThrownBy(() -> pack.run("Rest for 1 h", "Expect " + expectation))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(meant);
    pack.run("Expect time_s is 0");
  }

  @Test
  void neitherCheckingAKeyNorExpectingAProbeValueWakesTheGauge() {
    onCell();
    control(0x11);
    pack.run("Rest for 1 h");

    pack.run("Expect qmax_mah above 0", "Expect power is hibernate", "Expect design_mah is 2900");
  }
}
