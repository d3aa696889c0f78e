package io.gaugeway.gauge.estimator.charge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.part.Cells;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate against simulated cells, whose truth is known. */
class ChargeEstimatorTest {
  private static final String LFP = "a123-26650";
  private static final String NCA = "panasonic-18650pf";

  @RegisterExtension static final TestKit kit = TestKit.start();

  private int packs;
  private Cells cells;
  private ChargeEstimator gauge;
  private DoubleUnaryOperator sensor = amps -> amps;

  private Cells cells(String settings) {
    return kit.partsOf(
            kit.add(TestKit.pack("id=p" + packs++, "cells={type: lithium-ion, " + settings + "}")))
        .cells();
  }

  /** The gauge has the model of new cells, and is told nothing else. */
  private void start(String model, String settings) {
    cells = cells("model: " + model + ", " + settings);
    gauge = gaugeFor(cells);
    flow(0, 0);
  }

  private static ChargeEstimator gaugeFor(Cells cells) {
    var rating = cells.rating();
    return new ChargeEstimator(
        cells.profile().orElseThrow(),
        rating,
        rating.cutoffMv(),
        rating.fullMv(),
        rating.capacityMah() / 20_000);
  }

  /** Passes a C-rate, held back so that no cell exceeds its charging voltage, as one sample. */
  private void flow(double rate, int seconds) {
    double[] cellMv = new double[cells.rating().series()];
    double amps = 0;
    for (int second = 0; second < Math.max(1, seconds); second++) {
      double now = rate * cells.rating().capacityMah() / 1000;
      for (int cell = 0; cell < cellMv.length && rate > 0; cell++) {
        double room = cells.rating().fullMv() / 1000 - cells.cellVolts(cell);
        double allowed = cells.amps() + room * cellMv.length / cells.sourceOhms(true) / 2;
        now = Math.max(0, Math.min(now, allowed));
      }
      cells.step(now, 25);
      amps += now / Math.max(1, seconds);
      for (int cell = 0; cell < cellMv.length; cell++) {
        cellMv[cell] += 1000 * cells.cellVolts(cell) / Math.max(1, seconds);
      }
    }
    gauge.step(seconds, cellMv, sensor.applyAsDouble(amps), cells.celsius(), 0);
  }

  private double lowestMv() {
    double lowest = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      lowest = Math.min(lowest, 1000 * cells.cellVolts(cell));
    }
    return lowest;
  }

  @ParameterizedTest
  @CsvSource({NCA + ", 1", NCA + ", 0.2", LFP + ", 1", LFP + ", 0.2"})
  void fallsSmoothlyToZeroAtTheWeakestCellsCutoffAndRisesToFull(String model, double rate) {
    start(model, "series: 4, spread: 4");
    assertThat(gauge.socPercent()).isGreaterThan(98);
    double before = gauge.socPercent();
    while (lowestMv() > cells.rating().cutoffMv()) {
      flow(-rate, 1);
      assertThat(before - gauge.socPercent()).isBetween(0.0, before < 3 ? 3 : 0.3);
      before = gauge.socPercent();
    }
    assertThat(gauge.isEmpty()).isTrue();

    for (int second = 0; !gauge.isFull(); second++) {
      assertThat(second).isLessThan(5 * 3600);
      flow(0.5, 1);
      assertThat(gauge.socPercent() - before).isBetween(0.0, before > 97 ? 3 : 0.3);
      before = gauge.socPercent();
    }
    assertThat(before).isEqualTo(100);
    assertThat(cells.amps()).isLessThan(cells.rating().capacityMah() / 15_000);
  }

  @ParameterizedTest
  @CsvSource({NCA + ", 0, 6", LFP + ", 12, 50"})
  void isAsSureAsTheCurveAllows(String model, double leastBound, double mostBound) {
    start(model, "soc: 50");

    assertThat(gauge.errorPercent()).isBetween(leastBound, mostBound);
    assertThat(gauge.socPercent()).isCloseTo(50, within(gauge.errorPercent()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void correctsAChargeThatNoLongerFits(boolean knowsThatTimeHasPassed) {
    start(NCA, "soc: 30");
    gauge.startAt(90);
    if (knowsThatTimeHasPassed) {
      gauge.doubt();
    }

    for (int second = 0; second < (knowsThatTimeHasPassed ? 1 : 1500); second++) {
      flow(0, 1);
    }

    assertThat(gauge.socPercent()).isCloseTo(30, within(4.0));
  }

  @Test
  void takesAStandbyLoadForALoadAndAnOffsetForAnOffset() {
    start(NCA, "soc: 80");
    for (int minute = 0; minute < 600; minute++) {
      flow(-0.01, 60);
    }
    assertThat(gauge.offsetAmps()).isCloseTo(0, within(0.002));

    sensor = amps -> amps - 0.029;
    start(NCA, "soc: 80");
    for (int minute = 0; minute < 600; minute++) {
      flow(0, 60);
    }
    assertThat(gauge.offsetAmps()).isCloseTo(-0.029, within(0.002));
    assertThat(gauge.socPercent()).isCloseTo(80, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({NCA + ", 30, 80", LFP + ", 8, 100"})
  void learnsWornCellsFromCyclesThatNeverReachEmpty(String model, double low, double high) {
    start(model, "health: 100");
    double whenNew = gauge.healthPercent();
    start(model, "health: 75, fade: 0");
    for (int cycle = 0; cycle < 8; cycle++) {
      while (cells.socPercent() > low) {
        flow(-0.4, 10);
      }
      while (cells.socPercent() < high && !gauge.isFull()) {
        flow(0.3, 10);
      }
    }

    assertThat(gauge.healthPercent() / whenNew).isCloseTo(0.74, within(0.04));
    assertThat(gauge.resistancePercent()).isBetween(125.0, 200.0);
  }

  /** Whatever a broken sensor delivers, each value stays a number within its range. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void survivesAnySamples(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    start(seed % 2 == 0 ? LFP : NCA, "series: 2");
    for (int stretch = 0; stretch < 150; stretch++) {
      double[] cellMv = {random.nextDouble(0, 5000), random.nextDouble(2500, 4200)};
      double amps = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-3, 3));
      double celsius = random.nextInt(9) == 0 ? Double.NaN : random.nextDouble(-60, 120);
      if (random.nextInt(10) == 0) {
        gauge.doubt();
      }
      for (int step = random.nextInt(40); step > 0; step--) {
        gauge.step(random.nextInt(3) * random.nextInt(31), cellMv, amps, celsius, step % 4);
        assertThat(gauge.socPercent()).isBetween(0.0, 100.0);
        assertThat(gauge.errorPercent()).isBetween(0.0, 100.0);
        assertThat(gauge.fullMah()).isBetween(1.0, 7000.0);
        assertThat(gauge.healthPercent()).isBetween(0.0, 250.0);
      }
    }
  }

  private static String changed(String model, String key, DoubleUnaryOperator change) {
    return Pattern.compile("(?m)^" + key + ": \\[(.*)]")
        .matcher(model)
        .replaceFirst(
            line ->
                Arrays.stream(line.group(1).split(",", -1))
                    .map(value -> "" + change.applyAsDouble(Double.parseDouble(value)))
                    .collect(joining(", ", key + ": [", "]")));
  }

  /**
   * Sixteen unequal cells of 280 Ah with less capacity, a shifted curve, and more hysteresis and
   * resistance than the gauge's model. The sensor reads 1 % and 280 mA too much, and offers no
   * calibration. A standby load never lets the pack rest, and it is full once a fortnight.
   */
  @Test
  void followsAnLfpPackThroughNinetyDaysOfPartialCycles(@TempDir Path folder) throws IOException {
    String model;
    try (InputStream yaml =
        getClass().getResourceAsStream("/io/gaugeway/cell/lithiumion/" + LFP + ".yaml")) {
      model = new String(yaml.readAllBytes(), UTF_8);
    }
    model = changed(model, "ocv-mv", mv -> mv + 5 + 4 * Math.sin(mv / 12));
    model = changed(model, "hysteresis-mv", mv -> 1.3 * mv);
    model = changed(model, "r0-milliohm", milliohms -> 1.3 * milliohms);
    model = changed(model, "r2-milliohm", milliohms -> 0.7 * milliohms);
    String size = ", capacity-mah: 280000, series: 16, soc: 60";
    Path file = Files.writeString(folder.resolve("real.yaml"), model);
    cells = cells("model: '" + file + "', spread: 3, health: 96" + size);
    gauge = gaugeFor(cells("model: " + LFP + size));
    gauge.startAt(60);
    sensor = amps -> 1.01 * amps + 0.28;

    SplittableRandom weather = new SplittableRandom(14);
    double worst = 0;
    int withinBound = 0;
    int minutes = 24 * 60;
    for (int day = 1; day <= 90; day++) {
      double goal = day % 14 == 0 ? 200 : weather.nextDouble(55, 88);
      boolean charged = false;
      double share = 1;
      for (int minute = 0; minute < minutes; minute++) {
        share = minute % 10 == 0 ? weather.nextDouble(0.3, 1) : share;
        int hour = minute / 60;
        charged |= cells.socPercent() > goal || gauge.isFull();
        boolean sun = hour >= 8 && hour < 17 && !charged;
        flow(share * (sun ? 0.25 : hour >= 17 && hour < 22 ? -0.09 : -0.012), 60);
        double error = Math.abs(gauge.socPercent() - cells.socPercent());
        worst = Math.max(worst, error);
        withinBound += error <= gauge.errorPercent() ? 1 : 0;
      }
      assertThat(charged || day % 14 != 0).as("full on day %d", day).isTrue();
    }

    assertThat(worst).isLessThan(8);
    assertThat(withinBound).isGreaterThan(90 * minutes * 95 / 100);
    assertThat(gauge.offsetAmps()).isCloseTo(0.28, within(0.06));
  }
}
