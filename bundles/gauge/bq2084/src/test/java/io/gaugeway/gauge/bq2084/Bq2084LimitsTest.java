package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each threshold of SLUS732's charge control and protection, at its very value and just beyond. */
class Bq2084LimitsTest extends SbsGaugeFixture {
  private static final String NONREMOVABLE =
      "misc-configuration: 0x0b10, overload-current: 30000, ";

  /** Returns the state's code in the manufacturer status word. */
  private int state() {
    write(0x00, 0x0004);
    return (word(0x00) >> 8) & 0x0f;
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 3", "-2, 0", "-3, -3"})
  void aCurrentBelowTheDeadbandIsNotDetected(int milliamps, short reported) {
    start(50, "");
    flow(milliamps, 1);

    assertThat((short) word(0x0a)).isEqualTo(reported);
  }

  @ParameterizedTest
  @CsvSource({"4000, 0x05", "4001, 0x0a", "-10970, 0x01", "-10971, 0x0a"})
  void anOvercurrentIsGreaterThanItsThreshold(int milliamps, int state) {
    start(50, NONREMOVABLE);
    flow(milliamps, 20);

    assertThat(state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"4001, -150, -151, 0x01", "-10971, 100, 101, 0x05"})
  void anOppositeCurrentBeyondItsDetectionThresholdEndsAnOvercurrent(
      int faultMa, int thresholdMa, int beyondMa, int state) {
    start(50, NONREMOVABLE);
    flow(faultMa, 10);
    flow(thresholdMa, 1);
    assertThat(state()).isEqualTo(0x0a);

    flow(beyondMa, 1);
    assertThat(state()).isEqualTo(state);
  }

  @Test
  void anAverageBelowClearFailCurrentEndsAnOvercurrent() {
    start(50, NONREMOVABLE);
    flow(4001, 10);
    flow(256, 300);
    assertThat(state()).isEqualTo(0x0a);

    flow(255, 60);
    assertThat(state()).isEqualTo(0x05);
  }

  @Test
  void anOverloadBeginsBeyond5000AndEndsWithin256Milliamps() {
    start(90, "");
    for (int[] row : new int[][] {{-5000, 0}, {-5001, 1}, {-256, 1}, {-255, 0}}) {
      flow(row[0], 300);
      assertThat(word(0x2f) & 0x01).as("CVUV at %d mA", row[0]).isEqualTo(row[1]);
    }
  }

  @Test
  void aPackOvervoltageEndsBelowChargingVoltage() {
    start(50, "cell-over-voltage: 4400, cell-over-voltage-reset: 4300");
    cells(4375);
    flow(0, 2);
    cells(4200);
    flow(0, 1);
    assertThat(List.of(word(0x09), word(0x2f) & 0x02)).containsExactly(16_800, 0x02);

    pins.cellMv[0] = 4199;
    flow(0, 1);
    assertThat(word(0x2f) & 0x02).isZero();
  }

  @ParameterizedTest
  @CsvSource({"-150, -D", "-151, CD"})
  void aDischargeBeyondItsDetectionThresholdTurnsTheChargeFetOn(int milliamps, String fets) {
    start(50, "");
    pins.cellMv[0] = 4350;
    flow(milliamps, 2);

    assertThat(fets()).isEqualTo(fets);
  }

  @ParameterizedTest
  @CsvSource({"0, 0x03", "-0.1, 0x0e"})
  void aChargeIsSuspendedBelowChargeSuspendTempLow(double celsius, int state) {
    start(50, "");
    celsius(celsius);
    flow(100, 1);

    assertThat(state()).isEqualTo(state);
  }

  @Test
  void prechargeBeginsBelowItsVoltageAndRemainsUntilAboveIt() {
    start(50, "edv0: 2400");
    for (int[] row : new int[][] {{2500, 2500}, {2499, 100}, {2500, 100}, {2501, 2500}}) {
      pins.cellMv[2] = row[0];
      flow(0, 1);
      assertThat(word(0x14)).as("ChargingCurrent at %d mV", row[0]).isEqualTo(row[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"3000, 2500", "2999, 100"})
  void aVoltageLessThanEdv0AsksForPrecharge(int cellMv, int chargingMa) {
    pins.cellMv[2] = cellMv;
    start(50, "");

    assertThat(word(0x14)).isEqualTo(chargingMa);
  }

  @ParameterizedTest
  @CsvSource({"2500, 0x8e", "2501, 0xce"})
  void depfetTurnsTheChargeFetOnAbovePrechargeVoltage(int cellMv, int status) {
    start(50, "misc-configuration-2: 0x01");
    pins.cellMv[3] = 2300;
    flow(0, 2);
    pins.cellMv[3] = cellMv;
    flow(20, 1);
    write(0x00, 0x0004);

    assertThat(word(0x00) >> 8).isEqualTo(status);
  }

  @Test
  void theTerminateDischargeAlarmLastsUntilAboveTerminateVoltage() {
    cells(2825);
    start(50, "");
    assertThat(List.of(word(0x09), word(0x16) & 0x0800)).containsExactly(11_300, 0x0800);

    pins.cellMv[0] = 2826;
    flow(0, 1);
    assertThat(word(0x16) & 0x0800).isZero();
  }

  @ParameterizedTest
  @CsvSource({"25, 0", "24, 0x10"})
  void fullyDischargedIsSetBelowBatteryLow(int percent, int flag) {
    start(percent, "battery-low: 25");

    assertThat(word(0x16) & 0x10).isEqualTo(flag);
  }

  @ParameterizedTest
  @CsvSource({"99, 0x05", "100, 0x08"})
  void theChargeTimerIsSuspendedBelowChargeDetectionCurrent(int milliamps, int state) {
    start(50, "max-charge-time: 60, misc-configuration-2: 0x80");
    flow(1000, 59);
    flow(milliamps, 1);

    assertThat(state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"-150, 0x08", "-151, 0x01"})
  void aDetectedDischargeEndsAChargeTimeOut(int milliamps, int state) {
    start(50, "max-charge-time: 60");
    flow(1000, 60);
    flow(milliamps, 1);

    assertThat(state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"5000, 0", "5001, 0x01"})
  void safetyOverVoltageMustBeExceeded(int oneCellMv, int pfStatus) {
    start(50, "");
    cells(5000);
    pins.cellMv[0] = oneCellMv;
    flow(0, 30);

    assertThat(flashByte(0x11d)).isEqualTo(pfStatus);
  }

  @ParameterizedTest
  @CsvSource({"75, 10, 0", "75.1, 10, 0x02", "75, -10, 0", "75.1, -10, 0x04"})
  void aSafetyTemperatureMustBeExceeded(double celsius, int milliamps, int pfStatus) {
    start(50, "");
    celsius(celsius);
    flow(milliamps, 30);

    assertThat(flashByte(0x11d)).isEqualTo(pfStatus);
  }

  @ParameterizedTest
  @CsvSource({"4300, 159, 0", "4301, 158, 0", "4301, 159, 0x10"})
  void aSevereImbalanceIsMoreThan500MillivoltsAtMoreThanBalanceImax(
      int oneCellMv, int milliamps, int pfStatus) {
    start(50, "");
    pins.cellMv[0] = oneCellMv;
    flow(milliamps, 30);

    assertThat(flashByte(0x11d)).isEqualTo(pfStatus);
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "21, 0x20", "-20, 0", "-21, 0x20"})
  void aFetThatIsOffHasFailedBeyond20Milliamps(int milliamps, int pfStatus) {
    start(50, "");
    pack.run("Inject system-absent", "Rest for 1 s");
    flow(milliamps, 30);

    assertThat(flashByte(0x11d)).isEqualTo(pfStatus);
  }

  @Test
  void thePackShutsDownBelowShutdownVoltage() {
    startOnCells("cells.soc=50", "gauge.flash.vpack-threshold=20000");
    int millivolts = word(0x09);
    pack.run("Set gauge.flash.shutdown-voltage to " + millivolts, "Rest for 5 s");
    assertThat(word(0x09)).isEqualTo(millivolts);

    pack.run("Set gauge.flash.shutdown-voltage to " + (millivolts + 1), "Rest for 5 s");
    assertThat(pack.transfer("w1@0x0b 0x09 r2")).isEqualTo("nack");
  }

  @Test
  void anAfeCheckTimeOfZeroDisablesTheCheck() {
    startOnCells("gauge.flash.afe-check-time=0");
    pack.run("Inject afe-corrupt", "Rest for 1 minute");

    assertThat(flashByte(0x11d)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"45, 0", "65, 0x08"})
  void inSleepTheAfeIsCheckedEachCheckTimeTimesTheMultiplier(int seconds, int pfStatus) {
    startOnCells("gauge.flash={afe-check-time: 5, sleep-current-multiplier: 5, sleep-time: 1}");
    pack.run(
        "Inject pack-removed",
        "Inject afe-corrupt",
        "Rest for " + seconds + " s",
        "Expect power is asleep",
        "Clear pack-removed");

    assertThat(flashByte(0x11d)).isEqualTo(pfStatus);
  }

  @Test
  void theOneTimeCorrectionTakesTheAverageOfTwoVoltages() {
    cells(4000);
    start(100, "voltage-average-time: 5", "gauge.start=reset");
    flow(0, 1);
    cells(3700);
    flow(0, 5);

    assertThat(word(0x0d)).as("15400 mV is between VOC50 and VOC75").isEqualTo(50);
  }
}
