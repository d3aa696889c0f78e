package io.gaugeway.gauge.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountingTest extends Bq2012Fixture {

  @ParameterizedTest
  @CsvSource({
    "nicd, 2200, 100, 0x84, 0x00, 0x08",
    "nimh, 1000, 50, 0x78, 0x04, 0x12",
    "nicd, 6500, 100, 0xc0, 0x07, 0x08",
    "nicd, 440, 20, 0x58, 0x00, 0x07"
  })
  void thePinsAreChosenForTheCells(
      String model, int mah, int milliohms, int lmd, int pulledUp, int pulledDown) {
    onCells(
        "gauge=bq2012",
        "cells.model=" + model,
        "cells.capacity-mah=" + mah,
        "afe.sense-milliohm=" + milliohms);

    assertThat(IntStream.of(0x05, 0x08, 0x07).map(this::read))
        .containsExactly(lmd, pulledUp, pulledDown);
  }

  @ParameterizedTest
  @CsvSource({
    "29, 45, 0.95, 0x80",
    "29, 44, 0.80, 0",
    "30, 90, 0.90, 0x80",
    "39, 20, 0.75, 0",
    "40, 90, 0.80, 0x80",
    "45, 20, 0.65, 0"
  })
  void aChargeCountsByRateAndTemperature(int celsius, int senseMv, double factor, int fast) {
    pins.celsius = celsius;
    onPins(10);
    flow(senseMv, 1);
    assertThat(read(0x06)).as("fast until the rate is known").isEqualTo(0x80);

    assertThat(counted(senseMv, 2250)).isCloseTo(100 * senseMv * factor, within(1.0));
    assertThat(List.of(read(0x06), flags(0x80))).containsExactly(fast, 0x80);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 150, 1, 0",
    "25, 151, 1.05, 0x10",
    "25, 251, 1.05, 0x11",
    "9, 100, 1.05, 0",
    "-1, 100, 1.10, 0",
    "-11, 100, 1.15, 0",
    "-21, 100, 1.20, 0",
    "5, 200, 1.10, 0x10"
  })
  void aDischargeCountsByRateAndTemperature(int celsius, int senseMv, double factor, int flags2) {
    pins.celsius = celsius;
    onPins(100);

    assertThat(counted(-senseMv, 2250)).isCloseTo(-100 * senseMv * factor, within(1.0));
    assertThat(read(0x06)).isEqualTo(flags2);
    flow(0, 1);
    assertThat(read(0x06)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "-15, 256, 188",
    "5, 256, 188",
    "15, 128, 94",
    "25, 64, 47",
    "35, 32, 23.5",
    "45, 16, 11.8",
    "55, 8, 5.88",
    "65, 4, 2.94",
    "85, 2, 1.47"
  })
  void table3GivesTheSelfDischarge(int celsius, double whenFloating, double whenLow) {
    pins.celsius = celsius;
    for (Map.Entry<String, Double> days :
        Map.of("float", whenFloating, "low", whenLow, "high", Double.POSITIVE_INFINITY)
            .entrySet()) {
      onPins(100, "gauge.prog5=" + days.getKey());
      double expected = 33_792 * Math.expm1(-0.25 / days.getValue());
      assertThat(counted(0, 6 * 3600)).isCloseTo(expected, within(1 - expected / 200));
    }
  }

  @ParameterizedTest
  @CsvSource({"25, 64", "35, 32"})
  void aMonthsRestLosesWhatTheRateSays(int ambient, double days) {
    onCells("ambient=" + ambient);
    pack.run("Rest for 30 days");

    assertThat((double) nac()).isCloseTo(33_792 * Math.exp(-30 / days), within(3.0));
  }

  @ParameterizedTest
  @CsvSource({
    "0x4b, 0.60, 0.75",
    "0x64, 0.45, 0.56",
    "0x96, 0.30, 0.38",
    "0xaf, 0.26, 0.32",
    "0xc8, 0.23, 0.28"
  })
  void table4GivesTheFiltersThresholds(int filter, double dischargeMv, double chargeMv) {
    onPins(50);
    pack.run("dq-write 0x0a " + filter);

    assertThat(
            List.of(
                counted(0.01 - dischargeMv, 1000),
                counted(chargeMv - 0.01, 1000),
                (double) flags(0x80)))
        .containsOnly(0.0);
    assertThat(counted(-0.01 - dischargeMv, 1000)).isNegative();
    assertThat(counted(chargeMv + 0.01, 1000)).isPositive();
    assertThat(flags(0x80)).isEqualTo(0x80);
  }

  @Test
  void theThresholdsLatchUntilAValidChargeAndWaitOutAnOverload() {
    onPins(50);
    pins.cellMv = 900;
    flow(-251, 5);
    assertThat(flags(3)).isZero();
    pins.cellMv = 1049;
    flow(-100, 1);
    assertThat(List.of(flags(3), nac())).containsExactly(2, 0);
    pack.run("Expect empty_output is low");
    pins.cellMv = 949;
    flow(-100, 1);
    pins.cellMv = 1300;
    flow(90, 67);
    assertThat(flags(3)).as("255 counts").isEqualTo(3);
    pack.run("Expect empty_output is open");
    flow(90, 1);
    assertThat(flags(3)).isZero();
    pack.run("Expect empty_output is low");
  }

  /** Discharges to EDV1 and begins a charge, and returns LMD. */
  private int learnAfter(int seconds, int celsiusAtEdv1) {
    flow(-90, seconds);
    pins.cellMv = 1000;
    pins.celsius = celsiusAtEdv1;
    flow(-90, 100);
    pins.cellMv = 1300;
    pins.celsius = 25;
    assertThat(read(0x05)).isEqualTo(0x84);
    flow(90, 100);
    assertThat(flags(0x08)).isZero();
    return read(0x05);
  }

  @Test
  void aValidDischargeTeachesLmdAtTheNextCharge() {
    onPins(100);
    assertThat(flags(0x08)).isZero();
    flow(-90, 1);
    assertThat(flags(0x08)).isEqualTo(0x08);
    flow(90, 60);
    assertThat(learnAfter(10_000, 0)).as("DCR goes on past NAC's zero").isEqualTo(40_004 >> 8);

    onPins(100);
    assertThat(learnAfter(20_000, 25)).isEqualTo(0xff);
  }

  @Test
  void threeThingsSpoilIt() {
    onPins(100);
    assertThat(learnAfter(5000, -1)).isEqualTo(0x84);

    onPins(100);
    flow(-90, 1000);
    flow(90, 68);
    assertThat(learnAfter(5000, 25)).isEqualTo(0x84);

    onPins(100, "gauge.prog5=float");
    flow(-90, 1);
    flow(0, 8 * 86_400);
    assertThat(flags(0x08)).isEqualTo(0x08);
    flow(0, 86_400);
    assertThat(learnAfter(5000, 25)).isEqualTo(0x84);
  }

  @Test
  void ciComesWithThe64thChargeAndGoesWithLearning() {
    onPins(50);
    for (int charge = 1; charge <= 300; charge++) {
      flow(-90, 95);
      flow(90, 100);
      assertThat(List.of(read(0x09), flags(0x10)))
          .containsExactly(Math.min(255, charge), charge < 64 ? 0 : 0x10);
    }
    flow(90, 5000);
    learnAfter(5000, 25);
    assertThat(List.of(read(0x09), flags(0x10))).containsOnly(0);
  }

  @Test
  void nearFullOnlyTheFirstChargeCounts() {
    onPins(98);
    for (int seconds : List.of(100, 100, 100, 600)) {
      flow(-90, seconds);
      flow(90, 150);
    }
    assertThat(read(0x09)).isEqualTo(2);
  }
}
