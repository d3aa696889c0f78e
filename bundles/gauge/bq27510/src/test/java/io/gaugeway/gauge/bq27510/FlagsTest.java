package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flags, the pin, temperature, power modes and calibration. */
class FlagsTest extends Bq27510Fixture {
  private static final String INTERNAL = "operation-configuration: 0x0978, ";

  private void celsius(double celsius, double milliamps, int seconds) {
    pins.dieCelsius = celsius;
    flow(milliamps, seconds);
  }

  @Test
  void theModesFollowTheirThresholdsAndTimes() {
    onPins("quit-relax-time: 3");
    flow(-60, 10);
    assertThat(flags(1)).isZero();
    flow(-61, 1);
    flow(-39, 59);
    assertThat(flags(1)).isOne();
    flow(-39, 1);
    flow(-500, 2);
    assertThat(flags(1)).isZero();
    flow(-500, 1);
    assertThat(flags(1)).isOne();
    flow(76, 1);
    assertThat(flags(1)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0x0979, 4101, 99, 0x200, 100",
    "0x0969, 4101, 99, 0x200, 50",
    "0x0979, 4100, 99, 0x100, 50",
    "0x0979, 4101, 100, 0x100, 50",
    "0x0979, 4101, 22, 0x100, 49"
  })
  void twoTaperWindowsEndACharge(
      String configuration, int millivolts, int milliamps, int flags, int percent) {
    pins.millivolts = millivolts;
    onPins("operation-configuration: " + configuration);
    flow(milliamps, 79);
    assertThat(flags(0x300)).isEqualTo(0x100);

    flow(milliamps, 1);

    assertThat(List.of(flags(0x300), word(0x2c))).containsExactly(flags, percent);
  }

  @Test
  void fcAndChgAlsoFollowTheirPercentages() {
    onPins("fc-set: 60, fc-clear: 55, tca-set: 70, tca-clear: 65");
    flow(1000, 400);
    assertThat(flags(0x300)).isEqualTo(0x300);
    flow(1000, 400);
    assertThat(flags(0x300)).isEqualTo(0x200);
    flow(-1000, 300);
    assertThat(flags(0x300)).isEqualTo(0x300);
    flow(-1000, 400);
    assertThat(flags(0x300)).isEqualTo(0x100);
  }

  @ParameterizedTest
  @CsvSource({"76, 55, 50, 0x8000", "-60, 60, 55, 0x4000"})
  void overTemperatureNeedsItsTimeAndEndsAtItsRecovery(
      int milliamps, double limit, double recovery, int flag) {
    onPins(INTERNAL);
    celsius(limit - 0.1, milliamps, 5);
    celsius(limit, milliamps, 1);
    assertThat(flags(0xc000)).isZero();
    celsius(limit, milliamps, 1);
    celsius(recovery + 0.1, 0, 1);
    assertThat(flags(0xc000)).isEqualTo(flag);
    celsius(recovery, 0, 1);
    assertThat(flags(0xc000)).isZero();

    onPins(INTERNAL + "ot-chg-time: 0, ot-dsg-time: 0");
    celsius(80, milliamps, 10);
    assertThat(flags(0xc000)).isZero();
  }

  @Test
  void inhibitAndSuspensionHaveTheirHysteresisAndDriveBatGd() {
    onPins("operation-configuration: 0x095a");
    for (double[] row :
        new double[][] {
          {45, 0x100},
          {45.1, 0x800},
          {55.1, 0xc00},
          {50.1, 0xc00},
          {50, 0x800},
          {40.1, 0x800},
          {40, 0x100},
          {-0.1, 0x800},
          {-5.1, 0xc00},
          {4.9, 0x800},
          {5, 0x100}
        }) {
      celsius(row[0], 0, 1);
      assertThat(flags(0xd00)).as("at %s", row[0]).isEqualTo((int) row[1]);
      pack.run("Expect bat_pin is " + (row[1] == 0x100 ? "low" : "high"));
    }
  }

  @Test
  void soc1AndSocfSetAndClearAndDriveBatLow() {
    onPins("");
    List<String> changes = new ArrayList<>();
    for (int milliamps : List.of(-1000, 1000)) {
      for (int second = 0; second < 1600; second += 3) {
        int before = flags(6);
        flow(milliamps, 3);
        if (flags(6) != before) {
          changes.add(flags(6) + " at " + word(0x10));
          pack.run("Expect bat_pin is " + (flags(4) == 0 ? "low" : "high"));
        }
      }
    }
    assertThat(changes).containsExactly("4 at 149", "6 at 74", "4 at 101", "0 at 176");
  }

  @Test
  void temperatureComesFromTheThermistorTheDieOrBeforeACharge() {
    pins.thermistorOhms = 27_280;
    onPins("ext-temp-offset: 0.5, pack-v-offset: -7");
    assertThat(List.of(word(0x06), word(0x08))).containsExactly(2736, 3893);
    onPins(INTERNAL + "int-temp-offset: -1");
    assertThat(word(0x06)).isEqualTo(3121);

    onPins("operation-configuration: 0x1179");
    flow(500, 1);
    pins.thermistorOhms = Double.POSITIVE_INFINITY;
    flow(500, 5);
    assertThat(List.of(word(0x06), flags(8))).containsExactly(2731, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "0x0979, -124, true",
    "0x0979, -123, false",
    "0x0d79, 247, true",
    "0x0d79, 246, false",
    "0x0a79, 247, true",
    "0x0f79, -988, true",
    "0x0f79, -987, false",
    "0x0879, -2000, false"
  })
  void theComparatorWakesItAtOnceAndASmallerCurrentAtItsNextLook(
      String configuration, int milliamps, boolean atOnce) {
    onPins("operation-configuration: " + configuration);
    flow(-9, 25);
    assertThat(control(0) & 0x0810).as("it calibrates first").isEqualTo(0x0800);
    flow(-9, 12);
    assertThat(control(0) & 0x0810).isEqualTo(0x0010);

    flow(milliamps, 1);
    assertThat(signed(0x14)).isEqualTo(atOnce ? milliamps : -9);
    flow(milliamps, 19);
    assertThat(List.of(signed(0x14), control(0) & 0x10)).containsExactly(milliamps, 0);
  }

  @ParameterizedTest
  @CsvSource({"0xc0, 11", "0x80, 1"})
  void slpwkchgCountsTenSecondsOnWaking(String configuration, int mah) {
    onPins(
        "operation-configuration: 0x0879, load-select: 4, operation-configuration-b: "
            + configuration);
    flow(0, 55);
    int before = word(0x0c);
    flow(-3600, 1);

    assertThat(before - word(0x0c)).isEqualTo(mah);
  }

  @Test
  void trafficEndsSleepPlus() {
    onPins("");
    assertThat(control(0x13) & 0x20).isEqualTo(0x20);
    pack.run(
        "Rest for 1 min",
        "Expect power is sleep-plus",
        "w1@0x55 0x08 r2",
        "Expect power is normal");
    assertThat(control(0x14) & 0x20).isZero();
    pack.run("Rest for 1 min", "w1@0x55 0x08 r2", "Expect power is sleep");
  }

  @Test
  void itHibernatesOnRequestAfterAReadingOrAtALowVoltage() {
    onPins("operation-configuration: 0x097b");
    assertThat(control(0x11) & 0x40).isEqualTo(0x40);
    pack.run(
        "Rest for 25 min",
        "Expect power is sleep",
        "Rest for 10 min",
        "Expect power is hibernate",
        "Expect bat_pin is high",
        "w1@0x0b 0",
        "Expect power is hibernate");
    pins.millivolts = 4010;
    flow(0, 1);
    assertThat(List.of(control(0) & 0x40, word(0x2c))).containsExactly(0, 80);

    pins.millivolts = 2549;
    onPins("operation-configuration: 0x497b");
    pack.run("Rest for 2 min", "Expect power is hibernate", "Expect bat_pin is low");
  }

  @ParameterizedTest
  @CsvSource({"25, -1120, 0", "5, -1200, 8", "45, -1200, 8"})
  void autocalibrationTakesTheOffsetOutUnlessItIsColdOrHot(int celsius, int stored, int milliamps) {
    pins.dieCelsius = celsius;
    pins.offsetMicrovolts = 80;
    onPins(INTERNAL);
    flow(0, 100);

    assertThat(List.of(flashWord(104, 8), signed(0x14))).containsExactly(stored, milliamps);
  }

  @Test
  void aChangedVoltageCalibratesOnceUnlessItFallsOn() {
    onPins("");
    pins.millivolts -= 256;
    flow(-100, 1);
    assertThat(control(0) & 0x0800).isEqualTo(0x0800);
    pins.millivolts -= 33;
    flow(-100, 1);
    assertThat(control(0) & 0x0800).isZero();
  }

  @Test
  void boardOffsetTakes32Seconds() {
    onPins("");
    control(9);
    flow(5, 31);
    assertThat(word(0) & 0x0400).isEqualTo(0x0400);
    flow(5, 2);

    assertThat(List.of(word(0), signed(0x14))).containsExactly(51, 0);
  }

  @Test
  void standbyAndMaxLoadAdapt() {
    onPins("");
    flow(-20, 4);
    assertThat(signed(0x1a)).as("two of four values, at 17/256").isEqualTo(-11);
    assertThat(word(0x1c)).isEqualTo(60 * word(0x0c) / 11);
    flow(-1500, 30);
    assertThat(List.of(signed(0x1a), signed(0x1e))).containsExactly(-11, -1500);
    assertThat(word(0x20)).isBetween(15, 19);

    pins.millivolts = 4200;
    flow(90, 80);
    assertThat(List.of(signed(0x1e), word(0x1c), word(0x20)))
        .containsExactly(-1000, 65_535, 65_535);
  }

  @Test
  void cyclesCountEach900MilliampHours() {
    onPins("", "cells.soc=100");
    flow(-3600, 890);
    assertThat(word(0x2a)).isZero();
    flow(-3600, 20);
    assertThat(List.of(word(0x2a), flashWord(82, 4))).containsExactly(1, 1);
  }
}
