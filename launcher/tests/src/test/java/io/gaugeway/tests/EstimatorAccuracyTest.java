package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogOptions;
import io.gaugeway.log.LogPlayer;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scores the estimator from an unknown start, and holds the accuracy page to the result. */
class EstimatorAccuracyTest {
  private static final CellsRating NCA = new CellsRating("LION", 1, 1, 2900, 3600, 4200, 2500);
  private static final CellsRating NMC = new CellsRating("LION", 1, 1, 12_500, 3700, 4200, 2700);
  private static final CellsRating LFP = new CellsRating("LION", 1, 1, 2500, 3200, 3600, 2000);

  /** A log with its limits in points: from full, with a biased sensor, and woken under load. */
  private record Case(String log, CellsRating cell, double full, double biased, double woken) {}

  private static final List<Case> CASES =
      List.of(
          new Case("panasonic-18650pf/new-3-discharge.csv", NCA, 3, 5, 4),
          new Case("panasonic-18650pf/25c-us06.csv", NCA, 3, 5, 4),
          new Case("panasonic-18650pf/10c-hwfet.csv", NCA, 4, 5, 8),
          new Case("nmc-pouch/25c-1c.csv", NMC, 3, 5, 4),
          // Woken, the aim is 15 and is missed, as the page says. This only keeps it from growing.
          new Case("a123-26650/25c-racing.csv", LFP, 5, 6, 19),
          new Case("a123-26650/5c-dynamic.csv.gz", LFP, 5, 7, 15));

  private record Second(double volts, double amps, double celsius, double truePercent) {}

  private record Score(double worst, List<Double> bounds, long withinBound) {}

  private final Gaugeway gaugeway = Gaugeway.start();
  @TempDir Path folder;

  @AfterEach
  void close() {
    gaugeway.close();
  }

  private static List<Second> seconds(Path file, CellsRating cell) {
    List<Second> seconds = new ArrayList<>();
    try (LogPlayer log = Log.scan(file, LogOptions.NONE, cell, cell.cutoffMv()).play()) {
      for (boolean more = true; more; log.step()) {
        seconds.add(new Second(log.volts(), log.amps(), log.celsius(), log.trueSocPercent()));
        more = !log.ended();
      }
    }
    return seconds;
  }

  private List<Reading> replay(String model, String logs) {
    try (Pack pack =
        gaugeway.add(
            ExamplePacks.pack(
                ExamplePacks.CELL,
                "cells.model=" + model,
                "gauge.start=reset",
                "afe={type: replay, sense-milliohm: 1, logs: " + logs + "}"))) {
      Recorder heard = Recorder.on(pack);
      assertThat(pack.start(RunOptions.atSpeed(RunOptions.MAX_SPEED)).join().failure()).isEmpty();
      return heard.readings;
    }
  }

  /** Replays seconds through a sensor with an error, and scores those below a true charge. */
  private Score score(String model, Case log, List<Second> seconds, double error, double below)
      throws IOException {
    StringBuilder text = new StringBuilder("time_s,voltage_V,current_A,temperature_C\n");
    for (int i = 0; i < seconds.size(); i++) {
      Second second = seconds.get(i);
      double amps = second.amps() * (1 + error) + error * log.cell().capacityMah() / 1000;
      text.append(i + "," + Numbers.fixed(second.volts(), 4) + "," + Numbers.fixed(amps, 5));
      text.append("," + Numbers.fixed(second.celsius(), 2) + "\n");
    }
    List<Reading> readings =
        replay(model, "'" + Files.writeString(folder.resolve("log.csv"), text) + "'");
    int[] scored =
        IntStream.range(0, seconds.size()).filter(i -> seconds.get(i).truePercent() >= 0).toArray();
    double worst = 0;
    double[] bounds = new double[scored.length];
    long withinBound = 0;
    for (int k = 0; k < scored.length; k++) {
      Reading reading = readings.get(scored[k]);
      double truth = seconds.get(scored[k]).truePercent();
      double off = Math.abs(reading.get(Field.SOC_PERCENT).orElseThrow() - truth);
      bounds[k] = reading.get(Field.SOC_ERROR_PERCENT).orElseThrow();
      withinBound += off <= bounds[k] ? 1 : 0;
      worst = truth <= below ? Math.max(worst, off) : worst;
    }
    return new Score(worst, Arrays.stream(bounds).sorted().boxed().toList(), withinBound);
  }

  private String model(CellsRating cell) {
    if (!cell.equals(NMC)) {
      return cell.equals(LFP) ? "a123-26650" : "panasonic-18650pf";
    }
    Path model = folder.resolve("nmc.yaml");
    Stream<Path> logs =
        Stream.of("slow", "half-c", "2c")
            .map(log -> Prerequisites.data("nmc-pouch/25c-" + log + ".csv"));
    Cli.run(Stream.concat(Stream.of("fit", "--out", model), logs).toArray()).lines();
    return model.toString();
  }

  @Test
  void isWithinItsLimitsAndThePageSaysSo() throws IOException {
    StringBuilder table =
        new StringBuilder(
            """
            | Log | Counting | From full | Biased sensor | Woken at 60 % | Median bound | Within the bound |
            |---|---|---|---|---|---|---|
            """);
    SoftAssertions softly = new SoftAssertions();
    List<Double> medians = new ArrayList<>();
    for (Case log : CASES) {
      String model = model(log.cell());
      List<Second> seconds = seconds(Prerequisites.data(log.log()), log.cell());
      int wake = 0;
      while (!(seconds.get(wake).truePercent() <= 60
          && seconds.get(wake).amps() < -log.cell().capacityMah() / 30_000)) {
        wake++;
      }
      List<Score> scores =
          List.of(
              score(model, log, seconds, 0, 100),
              score(model, log, seconds, 0.01, 100),
              score(model, log, seconds, -0.01, 100),
              score(model, log, seconds.subList(wake, seconds.size()), 0, 30));
      double biased = Math.max(scores.get(1).worst(), scores.get(2).worst());
      List<Double> bounds = scores.get(0).bounds();
      double median = bounds.get(bounds.size() / 2);
      medians.add(median);
      long covered =
          scores.stream()
              .mapToLong(score -> 100 * score.withinBound() / score.bounds().size())
              .min()
              .orElseThrow();
      softly.assertThat(scores.get(0).worst()).as(log.log()).isBetween(0.4, log.full());
      softly.assertThat(biased).as(log.log() + " biased").isBetween(0.4, log.biased());
      softly.assertThat(scores.get(3).worst()).as(log.log() + " woken").isBetween(0.4, log.woken());
      softly.assertThat(covered).as(log.log() + " within the bound").isGreaterThanOrEqualTo(95);
      double deliveredMah =
          seconds.stream().filter(each -> each.truePercent() >= 0).mapToDouble(Second::amps).sum()
              / -3.6;
      table.append(
          "| `%s` | %s | %s | %s | %s | %s | %d %% |\n"
              .formatted(
                  log.log().replaceFirst("\\.csv.*", ""),
                  Numbers.fixed(100 * Math.abs(deliveredMah / log.cell().capacityMah() - 1), 1),
                  Numbers.fixed(scores.get(0).worst(), 1),
                  Numbers.fixed(biased, 1),
                  Numbers.fixed(scores.get(3).worst(), 1),
                  Numbers.plain(median),
                  covered));
    }
    Path page = Path.of("docs/reference/accuracy.md");
    DocsTest.assertCurrent(
        page, Files.readString(page).replaceFirst("(?s)\\| Log \\| Counting.*?\n\n", table + "\n"));
    softly
        .assertThat(medians.stream().sorted().toList().get(CASES.size() / 2))
        .isLessThanOrEqualTo(5);
    softly.assertAll();
  }

  /** The tester measured 2356 mAh at 1C, of the nameplate's 2900. */
  @Test
  void findsTheHealthOfAnAgedCell() {
    List<String> logs =
        Stream.of("aged-1-discharge", "aged-2-charge", "aged-3-discharge")
            .map(log -> "'" + Prerequisites.log(log) + "'")
            .toList();

    List<Reading> readings = replay("panasonic-18650pf", logs.toString());

    assertThat(readings.get(readings.size() - 1).get(Field.HEALTH_PERCENT).orElseThrow())
        .isCloseTo(100 * 2356 / 2900.0, within(3.0));
  }
}
