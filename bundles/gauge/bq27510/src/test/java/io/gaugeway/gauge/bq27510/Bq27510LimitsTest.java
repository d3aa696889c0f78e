package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each threshold and delay of SLUS948, at its very value and just beyond. */
class Bq27510LimitsTest extends Bq27510Fixture {
  /** With the die's temperature, and with SLEEP cleared. */
  private static final String AWAKE = "operation-configuration: 0x0958, ";

  private boolean isCalibrating() {
    return (control(0) & 0x0800) != 0;
  }

  private boolean isAsleep() {
    return (control(0) & 0x0010) != 0;
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "5, 5", "-4, 0", "-5, -5"})
  void aCurrentBelowTheDeadbandReadsZero(int milliamps, int reported) {
    onPins("");
    flow(milliamps, 1);

    assertThat(signed(0x14)).isEqualTo(reported);
  }

  @ParameterizedTest
  @CsvSource({"75, 1", "76, 0", "-40, 1", "-39, 0"})
  void aDischargeEndsAboveChgCurrentThresholdOrBelowQuitCurrent(int milliamps, int dsg) {
    onPins("");
    flow(-500, 1);
    flow(milliamps, 60);

    assertThat(flags(1)).isEqualTo(dsg);
  }

  @Test
  void aDischargeRelaxesAfterDsgRelaxTime() {
    onPins("dsg-relax-time: 10, chg-relax-time: 100");
    flow(-500, 1);
    flow(0, 9);
    assertThat(flags(1)).isOne();

    flow(0, 1);
    assertThat(flags(1)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"75, 0", "76, 0x8000"})
  void otcNeedsMoreThanChgCurrentThreshold(int milliamps, int otc) {
    pins.dieCelsius = 55;
    onPins(AWAKE);
    flow(milliamps, 5);

    assertThat(flags(0x8000)).isEqualTo(otc);
  }

  @Test
  void fcAndChgChangeAtTheirSetAndBelowTheirClearPercentages() {
    onPins("fc-set: 60, fc-clear: 55, tca-set: 70, tca-clear: 65");
    List<String> changes = new ArrayList<>();
    for (int milliamps : List.of(1000, -1000)) {
      for (int second = 0; second < 800; second += 10) {
        int before = flags(0x300);
        flow(milliamps, 10);
        if (flags(0x300) != before) {
          changes.add("%x at %d".formatted(flags(0x300), word(0x2c)));
        }
      }
    }
    assertThat(changes).containsExactly("300 at 60", "200 at 70", "300 at 64", "100 at 54");
  }

  @ParameterizedTest
  @CsvSource({"0x0979, -9, true", "0x0979, -10, false", "0x0959, 0, false"})
  void itSleepsIfEnabledAndBelowSleepCurrent(String configuration, int milliamps, boolean sleeps) {
    onPins("operation-configuration: " + configuration);
    flow(milliamps, 40);
    assertThat(isAsleep()).isEqualTo(sleeps);

    flow(milliamps, 30);
    assertThat(isAsleep()).isEqualTo(sleeps);
  }

  @Test
  void sleepInsertDelayPutsOffTheCalibrationThatBeginsASleep() {
    onPins("sleep-insert-delay: 100");
    flow(0, 99);
    assertThat(control(0) & 0x0810).isZero();

    flow(0, 1);
    assertThat(control(0) & 0x0810).isEqualTo(0x0800);
  }

  @ParameterizedTest
  @CsvSource({"2550, sleep", "2549, hibernate"})
  void itHibernatesBelowHibernateVoltage(int millivolts, String power) {
    pins.millivolts = millivolts;
    onPins("");

    pack.run("Rest for 2 min", "Expect power is " + power);
  }

  @ParameterizedTest
  @CsvSource({"-8, sleep", "-7, hibernate"})
  void onRequestItHibernatesBelowHibernateCurrent(int milliamps, String power) {
    onPins("");
    control(0x11);
    flow(milliamps, 2100);

    pack.run("Expect power is " + power);
  }

  @Test
  void moreThanEightDegreesOfChangeForAMinuteCalibrate() {
    pins.dieCelsius = 25;
    onPins(AWAKE);
    pins.dieCelsius = 33;
    flow(0, 65);
    assertThat(isCalibrating()).isFalse();

    pins.dieCelsius = 33.1;
    flow(0, 59);
    assertThat(isCalibrating()).isFalse();
    flow(0, 1);
    assertThat(isCalibrating()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"32, -1120", "33, -1200"})
  void aDropOfMoreThan32MillivoltsAbortsACalibration(int dropMv, int ccOffset) {
    pins.offsetMicrovolts = 80;
    onPins(AWAKE);
    pins.millivolts -= 256;
    flow(0, 5);
    pins.millivolts -= dropMv;
    flow(0, 20);

    assertThat(flashWord(104, 8)).isEqualTo(ccOffset);
  }

  @Test
  void theBoardOffsetIsStoredAtTheEndAndLeavesTheCountersOwnOut() {
    pins.offsetMicrovolts = 30;
    onPins(AWAKE);
    control(0x09);
    flow(5, 31);
    assertThat(flashWord(104, 10) >> 8).isZero();

    flow(5, 1);
    assertThat(flashWord(104, 10) >> 8).as("5 mA in 10.124 mΩ").isEqualTo(51);
  }

  @Test
  void withNoCurrentNoTimeApplies() {
    onPins(AWAKE);
    flow(0, 10);

    assertThat(List.of(0x04, 0x16, 0x18, 0x1c, 0x20, 0x26)).map(this::word).containsOnly(65_535);
  }

  @ParameterizedTest
  @CsvSource({"0, -10", "-20, -20", "-21, -10"})
  void standbyIsAboveTheDeadbandAndUpToTwiceInitialStandby(int milliamps, int standbyMa) {
    onPins(AWAKE);
    flow(milliamps, 120);

    assertThat(signed(0x1a)).isEqualTo(standbyMa);
  }

  @ParameterizedTest
  @CsvSource({"50, -1500", "49, -1000"})
  void aFullChargeReducesMaxLoadOnlyAfterADischargeBelow50Percent(int percent, int maxLoadMa) {
    onPins("", "cells.soc=60");
    for (int second = 0; second < 600 && word(0x2c) > percent; second++) {
      flow(-1500, 1);
    }
    assertThat(word(0x2c)).isEqualTo(percent);

    pins.millivolts = 4200;
    flow(90, 80);
    assertThat(List.of(flags(0x200), signed(0x1e))).containsExactly(0x200, maxLoadMa);
  }

  @Test
  void theReserveIsLeftOutOfAtRateTimeToEmpty() {
    List<Integer> minutes = new ArrayList<>();
    for (int reserveMah : List.of(0, 100)) {
      onPins("reserve-cap-mah: " + reserveMah);
      pack.run("w3@0x55 0x02 0x9c 0xff", "Rest for 1 s");
      minutes.add(word(0x04));
    }
    assertThat(minutes.get(0) - minutes.get(1)).as("100 mAh at 100 mA").isEqualTo(60);
  }

  @Test
  void anOpenCircuitReadingIsTakenAfter30Minutes() {
    pins.millivolts = 4010;
    onPins(AWAKE);
    int before = word(0x0c);
    flow(0, 1799);
    assertThat(word(0x0c)).isEqualTo(before);

    flow(0, 1);
    assertThat(word(0x0c) - before).as("from 50 to 80 %").isEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource({"500, true", "250, false"})
  void aReadingNeedsLessThanFourMicrovoltsASecond(int secondsPerMillivolt, boolean taken) {
    pins.millivolts = 4010;
    onPins(AWAKE);
    for (int second = 0; second < 2000; second += secondsPerMillivolt) {
      pins.millivolts++;
      flow(0, secondsPerMillivolt);
    }
    assertThat(word(0x2c) > 70).isEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource({"-40, true", "-49, true", "-50, false"})
  void theReadingAtInsertionIsGoodBelowATwentiethOfC(int milliamps, boolean good) {
    pins.milliamps = milliamps;
    onPins("", "gauge.start=reset");

    assertThat(flags(0x20) != 0).isEqualTo(good);
  }

  @Test
  void aReadingUnderLoadIsCorrectedByAtMostMaxIrCorrect() {
    pins.millivolts = 3870;
    onPins("", "gauge.start=reset");
    int atRest = word(0x0c);

    pins.millivolts = 3820;
    pins.milliamps = -1000;
    onPins("max-ir-correct: 50", "gauge.start=reset");
    assertThat(word(0x0c)).isEqualTo(atRest);
  }

  /** The conditions are those of the published method (SLUA450A). 4090 mV are 90 %. */
  @ParameterizedTest
  @CsvSource({
    "5, 380, 3820, 25, true",
    "5, 360, 3820, 25, false",
    "4, 380, 3820, 25, false",
    "5, 380, 3801, 25, true",
    "5, 380, 3800, 25, false",
    "5, 600, 3737, 25, false",
    "5, 600, 3736, 25, true",
    "5, 380, 3820, 9.9, false",
    "5, 380, 3820, 10, true",
    "5, 380, 3820, 40, true",
    "5, 380, 3820, 40.1, false"
  })
  void qmaxIsLearnedFromEnoughChargeOffTheFlatOfTheCurveAtMildTemperatures(
      int updateStatus, int dischargedMah, int millivolts, double celsius, boolean learned) {
    pins.dieCelsius = celsius;
    pins.millivolts = 4090;
    onPins(AWAKE + "it-enable: 1, update-status-0: " + updateStatus, "cells.soc=90");
    flow(0, 1800);
    pins.millivolts = millivolts;
    flow(-360, 10 * dischargedMah);
    flow(0, 2000);

    assertThat(flashWord(82, 2) != 1000).isEqualTo(learned);
  }

  @Test
  void qmaxIsThePassedChargeOverTheChangeInDepth() {
    pins.millivolts = 4090;
    onPins(AWAKE + "it-enable: 1, update-status-0: 5", "cells.soc=90");
    flow(0, 1800);
    pins.millivolts = 3820;
    flow(-360, 3800);
    flow(0, 2000);

    assertThat(flashWord(82, 2)).as("380 mAh from 90 to 50 %").isCloseTo(950, within(3));
  }
}
