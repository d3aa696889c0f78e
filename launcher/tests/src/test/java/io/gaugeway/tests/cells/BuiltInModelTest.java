package io.gaugeway.tests.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.junit.GaugewayExtension;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogOptions;
import io.gaugeway.log.LogPlayer;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.tests.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInModelTest {
  static final Path FILE =
      Path.of(
          "bundles/cell/lithium-ion/src/main/resources/io/gaugeway/cell/lithiumion/panasonic-18650pf.yaml");
  private static final CellsRating ONE_CELL = new CellsRating("LION", 1, 1, 2900, 3600, 4200, 2500);

  @RegisterExtension final GaugewayExtension packs = new GaugewayExtension();

  /** The shipped model is an earlier fit of the same logs, without hysteresis. */
  @Test
  void aNewFitOfThePanasonicIsNoWorse(@TempDir Path folder) {
    Path model = folder.resolve("model.yaml");
    Stream<Path> logs =
        Stream.of("25c-slow", "25c-mixed", "new-1-discharge", "0c-us06", "25c-pulses", "0c-pulses")
            .map(Prerequisites::log);
    Cli.run(
            Stream.concat(Stream.of("fit", "--nameplate-mah", "2900", "--out", model), logs)
                .toArray())
        .lines();

    assertThat(rmsMv("10c-hwfet", "ambient=10", "cells.model=" + model))
        .isLessThan(rmsMv("10c-hwfet", "ambient=10") + 2);
  }

  /** The last digits may differ from one processor to another, so the voltages are compared. */
  @Test
  void theA123IsWhatFitMakesOfTheMeasurements(@TempDir Path folder) {
    Path model = folder.resolve("model.yaml");
    Stream<Path> logs =
        Stream.of(
                "25c-slow-discharge.csv",
                "25c-slow-charge.csv",
                "25c-dynamic.csv.gz",
                "25c-highway.csv",
                "n5c-slow-discharge.csv",
                "n5c-dynamic.csv.gz")
            .map(BuiltInModelTest::a123);
    Cli.run(Stream.concat(Stream.of("fit", "--out", model), logs).toArray()).lines();

    assertThat(rmsMv(a123("25c-udds.csv"), "cells.model=" + model))
        .isCloseTo(rmsMv(a123("25c-udds.csv"), "cells.model=a123-26650"), within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"25c-udds.csv, 30", "25c-racing.csv, 60"})
  void theA123FollowsDriveCyclesThatItWasNotFittedTo(String name, double limitMv) {
    double rmsMv = rmsMv(a123(name), "cells.model=a123-26650");

    System.out.printf("%s: %.1f mV RMS%n", name, rmsMv);
    assertThat(rmsMv).isBetween(1.0, limitMv);
  }

  private static Path a123(String file) {
    return Prerequisites.data("a123-26650/" + file);
  }

  @ParameterizedTest
  @CsvSource({"25c-us06, 25, 25", "10c-hwfet, 10, 40"})
  void followsDriveCyclesThatItWasNotFittedTo(String name, int ambient, double limitMv) {
    double rmsMv = rmsMv(name, "ambient=" + ambient);

    System.out.printf("%s: %.1f mV RMS%n", name, rmsMv);
    assertThat(rmsMv).isBetween(1.0, limitMv);
  }

  private double rmsMv(String name, String... changes) {
    return rmsMv(Prerequisites.log(name), changes);
  }

  private double rmsMv(Path log, String... changes) {
    Pack pack = packs.add(ExamplePacks.pack(ExamplePacks.HANDHELD, changes));
    Recorder heard = Recorder.on(pack);
    pack.run("Follow " + log);
    double squares = 0;
    try (LogPlayer measured = Log.scan(log, LogOptions.NONE, ONE_CELL, 2500).play()) {
      for (Reading reading : heard.readings.subList(1, heard.readings.size())) {
        measured.step();
        squares +=
            Math.pow(reading.get(Field.VOLTAGE_MV).orElseThrow() - measured.volts() * 1000, 2);
      }
      assertThat(measured.ended()).isTrue();
    }
    return Math.sqrt(squares / (heard.readings.size() - 1));
  }
}
