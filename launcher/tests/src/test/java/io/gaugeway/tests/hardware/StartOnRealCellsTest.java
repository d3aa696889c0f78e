package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.Source;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.Recorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each chip on nearly empty real cells, which are files behind the iio front end. */
class StartOnRealCellsTest {
  private static Gaugeway gaugeway;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    gaugeway = Gaugeway.start();
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  static Stream<Arguments> chips() {
    return Stream.of(
        Arguments.of("bq27510", "{type: lithium-ion}", 3400),
        Arguments.of("bq2084", "{type: lithium-ion, series: 4}", 4 * 3400),
        Arguments.of("bq20851", "{type: lithium-ion, series: 3}", 3 * 3400),
        Arguments.of("bq2012", "{type: nickel, series: 6}", 6 * 1150));
  }

  private static PackDefinition simulated(String gauge, String cells) {
    return PackDefinition.ofYaml(
        "{id: test, cells: %s, thermistor: 103at, afe: {type: direct, sense-milliohm: 20}, gauge: %s}"
            .formatted(cells, gauge));
  }

  private String realAfe(int millivolts) throws IOException {
    return "{type: iio, sense-milliohm: 20, voltages: [%s], current: %s}"
        .formatted(
            Files.writeString(folder.resolve("in1_input"), millivolts + "\n"),
            Files.writeString(folder.resolve("curr1_input"), "0\n"));
  }

  private static double percent(Pack pack) {
    assertThat(pack.reading().source()).isEqualTo(Source.HARDWARE);
    return pack.reading().get(Field.SOC_PERCENT).orElseThrow();
  }

  @Test
  void realCellsAreStillWatchedAfterTheirScenarioHasFailed() throws IOException {
    PackDefinition real =
        simulated("bq27510", "{type: lithium-ion}")
            .with("afe", realAfe(3400))
            .with("scenario=[Expect cycles is 9]");
    try (Pack pack = gaugeway.add(real)) {
      RunResult result = pack.start(RunOptions.atSpeed(1).withLimit(Duration.ofSeconds(1))).join();

      assertThat(result.failure().orElseThrow()).hasMessageContaining("cycles is 0");
      assertThat(pack.timeSeconds()).isOne();
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void onlyAGivenChargeIsTold(String gauge, String cells, int millivolts) throws IOException {
    PackDefinition real = simulated(gauge, cells).with("afe", realAfe(millivolts));
    try (Pack pack = gaugeway.add(real)) {
      assertThat(percent(pack)).isLessThan(20);
      assertThat(pack.reading().flags()).doesNotContain("FC", "FULLY_CHARGED");
    }
    try (Pack pack = gaugeway.add(real.with("cells.soc=100"))) {
      assertThat(percent(pack)).isGreaterThan(95);
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void aSwapToRealCellsDropsASimulatedCount(String gauge, String cells, int millivolts)
      throws IOException {
    try (Pack pack = gaugeway.add(simulated(gauge, cells))) {
      Recorder heard = Recorder.ofEvents(pack);
      pack.run("Rest for 2 s");
      pack.set("afe", realAfe(millivolts));

      assertThat(percent(pack)).isLessThan(20);
      assertThat(
              heard.events.stream()
                  .map(PackEvent::message)
                  .filter(message -> message.contains("cannot find the charge")))
          .hasSize(gauge.equals("bq27510") ? 0 : 1);
    }
    try (Pack pack = gaugeway.add(simulated(gauge, cells).with("cells.soc=70"))) {
      pack.set("afe", realAfe(millivolts));
      assertThat(percent(pack)).isBetween(65.0, 75.0);
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void aSavedCountIsKeptOnlyIfItIsOfRealCells(String gauge, String cells, int millivolts)
      throws IOException {
    PackDefinition simulated = simulated(gauge, cells);
    PackDefinition real = simulated.with("afe", realAfe(millivolts));
    gaugeway.add(simulated.withStateIn(folder.resolve("simulated"))).close();
    gaugeway.add(real.with("cells.soc=70").withStateIn(folder.resolve("real"))).close();

    try (Pack pack = gaugeway.add(real.withStateIn(folder.resolve("simulated")))) {
      assertThat(percent(pack)).isLessThan(20);
    }
    try (Pack pack = gaugeway.add(real.withStateIn(folder.resolve("real")))) {
      assertThat(percent(pack)).isBetween(65.0, 75.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bq2084, 4, cells.series=8",
    "bq2084, 4, cells.parallel=30",
    "bq2084, 4, afe.sense-milliohm=0.5",
    "bq20851, 3, cells.series=16",
    "bq27510, 1, cells.series=2",
    "bq27510, 1, cells.parallel=30"
  })
  void aChipThatRefusesAPackNamesAGaugeThatTakesIt(String gauge, int series, String change) {
    PackDefinition pack =
        simulated(gauge, "{type: lithium-ion, series: " + series + "}").with(change);

    assertThatThrownBy(() -> gaugeway.add(pack)).hasMessageContaining("Use the gauge 'estimator'");
    gaugeway.add(pack.with("gauge", "{type: estimator}")).close();
  }
}
