package io.gaugeway.tests;

import static io.gaugeway.testkit.ExamplePacks.CELL;
import static io.gaugeway.testkit.ExamplePacks.DRILL;
import static io.gaugeway.testkit.ExamplePacks.HANDHELD;
import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.ExamplePacks.NOTEBOOK;
import static io.gaugeway.testkit.ExamplePacks.SOLAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code run} writes, {@code replay} plays. */
class OwnLogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    CELL + ", csv, ",
    CELL + ", jsonl, 1s",
    HANDHELD + ", csv, 1m",
    HANDHELD + ", jsonl, ",
    LAPTOP + ", csv, ",
    LAPTOP + ", jsonl, 1m",
    NOTEBOOK + ", csv, 1s",
    NOTEBOOK + ", jsonl, ",
    SOLAR + ", csv, 30s",
    SOLAR + ", jsonl, "
  })
  void aRunReplaysWithItsTimesAndCurrents(String pack, String format, String every)
      throws IOException {
    Path log =
        save(
            pack,
            format,
            "--set=cells.soc=60",
            "--step=Discharge at 1 A for 5m",
            "--step=Charge at 0.5 A for 5m",
            every == null ? null : "--every=" + every);

    List<Map<String, String>> readings = replay(pack, log, "1m");

    assertThat(readings.get(readings.size() - 1)).containsEntry("log_time_s", "600");
    assertThat(number(readings.get(4), "current_ma")).isCloseTo(-1000, withinPercentage(2));
    assertThat(number(readings.get(9), "current_ma")).isCloseTo(500, withinPercentage(2));
    assertThat(number(readings.get(9), "voltage_mv"))
        .isGreaterThan(number(readings.get(4), "voltage_mv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void aRunInRealTimeReplaysThoughItHasTwoTimes(String format) throws IOException {
    Path log = save(LAPTOP, format, "--speed=1", "--every=1s", "--step=Discharge at 2 A for 1s");

    assertThat(Files.readString(log)).containsPattern("T\\d\\d:\\d\\d:\\d\\d");
    List<Map<String, String>> readings = replay(LAPTOP, log, "1s");
    assertThat(readings).map(reading -> reading.get("log_time_s")).containsExactly("0", "1");
    assertThat(number(readings.get(1), "current_ma")).isCloseTo(-1000, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void aGaugeThatReportsNoCurrentGivesNoLog(String format) throws IOException {
    Cli replay = Cli.run("replay", DRILL, save(DRILL, format, "--for=1m"));

    assertThat(replay.status()).isEqualTo(2);
    assertThat(replay.err()).contains("no column holds the current");
  }

  private Path save(String pack, String format, String... options) throws IOException {
    Stream<String> command =
        Stream.concat(Stream.of("run", pack, "--format", format), Stream.of(options));
    return Files.write(
        folder.resolve("run." + format),
        Cli.run(command.filter(word -> word != null).toArray()).lines());
  }

  private static List<Map<String, String>> replay(String pack, Path log, String every) {
    return Cli.run("replay", pack, log, "--format=jsonl", "--every", every).lines().stream()
        .map(Cli::json)
        .toList();
  }

  private static double number(Map<String, String> reading, String key) {
    return Double.parseDouble(reading.get(key));
  }
}
