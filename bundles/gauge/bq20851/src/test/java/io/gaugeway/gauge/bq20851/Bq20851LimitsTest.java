package io.gaugeway.gauge.bq20851;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.ExamplePacks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each threshold of the bq20851's own rules, at its very value and just beyond. */
class Bq20851LimitsTest extends SbsGaugeFixture {
  Bq20851LimitsTest() {
    example = ExamplePacks.NOTEBOOK;
  }

  private void packMillivolts(int millivolts) {
    cells(Math.floorDiv(millivolts, 3));
    pins.cellMv[0] += millivolts % 3;
  }

  @ParameterizedTest
  @CsvSource({"8501, 0", "8500, 0x0800"})
  void theTerminateDischargeAlarmIsSetAtTerminateVoltage(int millivolts, int alarm) {
    packMillivolts(millivolts);
    // At its default, EDV0 would set the alarm first.
    start(50, "edv0: 2500");

    assertThat(word(0x16) & 0x0800).isEqualTo(alarm);
  }

  @ParameterizedTest
  @CsvSource({"0, -100, 0x10", "0, 100, 0", "1, -100, 0"})
  void fullyDischargedNeedsNoChargeLeftAndNoChargeFlowing(int percent, int milliamps, int flag) {
    pins.milliamps = milliamps;
    start(percent, "");
    flow(milliamps, 1);

    assertThat(word(0x16) & 0x10).isEqualTo(flag);
  }

  @Test
  void prechargeBeginsBelowItsVoltageAndRemainsUntilAboveIt() {
    start(50, "emf: 2400, edv0: 2400");
    for (int[] row : new int[][] {{8000, 2500}, {7999, 100}, {8000, 100}, {8001, 2500}}) {
      packMillivolts(row[0]);
      flow(0, 1);
      assertThat(word(0x14)).as("ChargingCurrent at %d mV", row[0]).isEqualTo(row[1]);
    }
  }

  @Test
  void anOvercurrentBeginsAtTheRequestPlusTheMarginAndEndsBelowTheMargin() {
    start(50, "");
    for (int[] row : new int[][] {{2999, 2500}, {3000, 0}, {500, 0}, {499, 2500}}) {
      flow(row[0], 1);
      assertThat(word(0x14)).as("ChargingCurrent at %d mA", row[0]).isEqualTo(row[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3000, 0x02", "-1, 5000, 0x01"})
  void anAverageCurrentFaultBeginsAtItsLimitAndEndsWithin256Milliamps(
      int sign, int limitMa, int flag) {
    start(50, "");
    for (int[] row : new int[][] {{limitMa - 1, 0}, {limitMa, flag}, {256, flag}, {255, 0}}) {
      flow(sign * row[0], 70);
      assertThat(word(0x2f) & 0x03).as("CVOV and CVUV at %d mA", row[0]).isEqualTo(row[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "12500, 239, 0x20",
    "12499, 239, 0",
    "12500, 240, 0",
    "12500, 23, 0x20",
    "12500, 22, 0"
  })
  void aTaperIsWithinTheQualVoltageAndBetweenItsTwoCurrents(
      int millivolts, int milliamps, int fullyCharged) {
    packMillivolts(millivolts);
    start(96, "");
    flow(milliamps, 80);

    assertThat(word(0x16) & 0x20).isEqualTo(fullyCharged);
  }

  @ParameterizedTest
  @CsvSource({"20000, 25, 0", "20001, 25, 0x04", "11400, 70, 0", "11400, 70.1, 0x04"})
  void safeIsDrivenOnlyBeyondASafetyLimit(int millivolts, double celsius, int sov) {
    start(50, "misc-configuration: 0x21");
    packMillivolts(millivolts);
    celsius(celsius);
    flow(0, 5);

    assertThat(word(0x2f) & 0x06).isEqualTo(0x02 | sov);
    assertThat(pins.safe).isEqualTo(sov != 0);
  }

  @Test
  void aCellUndervoltageEndsAboveItsResetVoltage() {
    start(50, "");
    for (int[] row : new int[][] {{2301, 0}, {2300, 1}, {3000, 1}, {3001, 0}}) {
      pins.cellMv[1] = row[0];
      flow(0, 2);
      assertThat(word(0x2f) & 0x01).as("CVUV at %d mV", row[0]).isEqualTo(row[1]);
    }
  }

  @Test
  void theLedsAreHeldForLedHoldTimeAfterTheLastHasComeOn() {
    start(60, "led-delay: 1500, led-hold-time: 4500");
    press();
    flow(0, 6);
    assertThat(leds()).as("7 s of 2 × 1.5 + 4.5").isEqualTo("on on on off off");

    flow(0, 1);
    assertThat(leds()).isEqualTo("off off off off off");
  }
}
