package io.gaugeway.gauge.bq2012;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each threshold of the bq2012, at its very value and just beyond. */
class Bq2012LimitsTest extends Bq2012Fixture {
  /** The divider at SB is exact for two cells. */
  private static final String TWO_CELLS = "cells.series=2";

  /** Returns in how many of 16 seconds CHG is active: 2 if it is pulsed. */
  private int activeSeconds() {
    int active = 0;
    for (int second = 0; second < 16; second++) {
      flow(0, 1);
      active += flags(0x04) == 0 ? 1 : 0;
    }
    return active;
  }

  @ParameterizedTest
  @CsvSource({"1050, 0x00", "1049, 0x02", "950, 0x02", "949, 0x03"})
  void anEdvFlagIsLatchedOnlyBelowItsThreshold(int cellMv, int flags) {
    onPins(50, TWO_CELLS);
    pins.cellMv = cellMv;
    flow(-90, 1);

    assertThat(flags(0x03)).isEqualTo(flags);
  }

  @ParameterizedTest
  @CsvSource({"1050, 0x00", "1049, 0x02", "950, 0x02", "949, 0x03"})
  void aValidChargeClearsAnEdvFlagUnlessTheCellIsStillBelowIt(int cellMv, int flags) {
    onPins(50, TWO_CELLS);
    pins.cellMv = 900;
    flow(-90, 1);
    pins.cellMv = cellMv;
    flow(90, 100);

    assertThat(flags(0x03)).isEqualTo(flags);
  }

  /** So say Charge Counting and DCR. The description of VDQ says "at least". */
  @Test
  void aValidChargeIsMoreThan256Counts() {
    pins.celsius = 45;
    onPins(50);
    assertThat(counted(112.5, 64)).isEqualTo(256);
    assertThat(read(0x09)).as("CPI").isZero();

    flow(112.5, 1);
    assertThat(read(0x09)).as("CPI").isOne();
  }

  @Test
  void aFullBatteryCountsAsReplacedUntilAValidCharge() {
    pins.celsius = 45;
    onPins(100, "gauge.prog6=high", "gauge.start=reset");
    flow(112.5, 64);
    assertThat(flags(0x40)).isEqualTo(0x40);

    flow(112.5, 1);
    assertThat(flags(0x40)).isZero();
  }

  @Test
  void theFilterCountsOnlyBeyondVsrdAndVsrq() {
    onPins(50);
    pack.run("dq-write 0x0a 90");

    assertThat(List.of(counted(-0.5, 450), counted(-0.51, 450))).containsExactly(0.0, -10.0);
    assertThat(List.of(counted(0.625, 450), counted(0.63, 450))).containsExactly(0.0, 10.0);
  }

  @ParameterizedTest
  @CsvSource({"-250, 0", "-250.1, 1"})
  void anOverloadIsBelowMinus250Millivolts(double senseMv, int ovld) {
    onPins(50);
    flow(senseMv, 1);

    assertThat(read(0x06) & 0x01).isEqualTo(ovld);
  }

  @ParameterizedTest
  @CsvSource({"99, 0x20", "100, 0", "2250, 0", "2251, 0x20"})
  void theBatteryIsRemovedBelow100OrAbove2250Millivolts(int cellMv, int brm) {
    onPins(50, TWO_CELLS);
    pins.cellMv = cellMv;
    flow(0, 1);

    assertThat(flags(0x20)).isEqualTo(brm);
  }

  @ParameterizedTest
  @CsvSource({
    "0x5d, 25, 1250, 16",
    "0x5e, 25, 1250, 2",
    "0x32, 0.1, 1250, 16",
    "0x32, -0.1, 1250, 2",
    "0x32, 25, 951, 16",
    "0x32, 25, 950, 0"
  })
  void chgIsSteadyBelow94PercentAboveFreezingAndAbove950Millivolts(
      int nach, double celsius, int cellMv, int seconds) {
    pins.celsius = celsius;
    pins.cellMv = cellMv;
    onPins(0, TWO_CELLS);
    pack.run("dq-write 0x05 100", "dq-write 0x03 " + nach);

    assertThat(activeSeconds()).isEqualTo(seconds);
  }

  @ParameterizedTest
  @CsvSource({"1279, 20484, 0", "1280, 20480, 2"})
  void aDischargeTo80PercentOfLmdAllowsAnotherTopOff(int seconds, int nac, int activeSeconds) {
    onPins(100, "gauge.prog6=low");
    pack.run("dq-write 0x05 100", "dq-write 0x03 100");
    flow(-90, seconds);
    assertThat(nac()).isEqualTo(nac);

    flow(90, 1400);
    assertThat(activeSeconds()).isEqualTo(activeSeconds);
  }
}
