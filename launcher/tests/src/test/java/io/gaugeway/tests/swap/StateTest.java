package io.gaugeway.tests.swap;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("laptop-4s.state");
  }

  private Cli run(String... more) {
    return Cli.run(
        Stream.concat(
                Stream.of("run", LAPTOP, "--state", folder, "--format", "csv", "--every", "1s"),
                Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "laptop-4s, cells.parallel=3, 4S3P",
    "laptop-4s, cells.capacity-mah=3500, 7000 mAh",
    "drill-6s, cells.parallel=2, 6S2P"
  })
  void theStateOfOtherCellsIsRefusedAndKept(String id, String change, String named)
      throws IOException {
    String pack = "launcher/packs/" + id + ".yaml";
    Cli.run("run", pack, "--state", folder, "--for", "5s").lines();
    byte[] saved = Files.readAllBytes(folder.resolve(id + ".state"));

    Cli other = Cli.run("run", pack, "--state", folder, "--for", "5s", "--set", change);

    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains(id + ".state", named);
    assertThat(folder.resolve(id + ".state")).hasBinaryContent(saved);
  }

  @Test
  void aMissingStateBesideItsPreviousOneIsNoNewStart() throws IOException {
    run("--for", "5s").lines();
    Path previous =
        Files.move(
            file(),
            folder.resolve("laptop-4s.state.previous"),
            StandardCopyOption.REPLACE_EXISTING);
    byte[] saved = Files.readAllBytes(previous);

    Cli again = run("--for", "5s");

    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("is missing", "Copy the last good one");
    assertThat(previous).hasBinaryContent(saved);
    assertThat(file()).doesNotExist();
  }

  @Test
  void stoppingAndResumingGivesTheSameReadingsAsRunningThrough() {
    String[] restless = {
      "--loop",
      "--set",
      "afe.sense-noise-uv=30",
      "--set",
      "cells.spread=3",
      "--set",
      "scenario=[Set ambient to 20, Inject bus-nack for 1s, {repeat: 2, steps: [Discharge at 1C for 20m]}, Discharge at 1C until empty, Charge until full]",
      "--for",
      ""
    };
    Set<String> resumed = new LinkedHashSet<>();
    for (String stretch : List.of("1500s", "1701s", "7500s", "3299s")) {
      restless[restless.length - 1] = stretch;
      resumed.addAll(run(restless).lines());
    }
    folder = folder.resolve("through");
    restless[restless.length - 1] = "14000s";

    assertThat(String.join("\n", resumed).equals(String.join("\n", run(restless).lines())))
        .isTrue();
    assertThat(resumed).hasSize(14_002);
  }

  @Test
  void theCellsAndTheFlashResumeWhateverTheFileSaysOfTheStart() {
    run(
            "--set",
            "cells.soc=50",
            "--set",
            "gauge.flash.serial-number=77",
            "--step",
            "Discharge at 2 A for 30 minutes")
        .lines();
    Cli.run("bus", LAPTOP, "--state", folder, "w3@0x0b 0x02 42 0").lines();

    Map<String, String> read =
        Cli.json(Cli.run("read", LAPTOP, "--state", folder, "--format", "jsonl").lines().get(0));

    assertThat(read)
        .containsEntry("time_s", "1800")
        .containsEntry("remaining_mah", "1900")
        .containsEntry("serial_number", "77")
        .containsEntry("time_alarm_s", "2520");
    assertThat(Double.parseDouble(read.get("true_soc_percent"))).isCloseTo(33.3, within(0.1));
  }

  /** Each release's sample must open for good. It was saved after five hours of the example. */
  @Test
  void format1Opens() throws IOException {
    Files.copy(Path.of("launcher/tests/src/test/resources/state/format-1.state"), file());

    assertThat(
            Cli.json(
                Cli.run("read", LAPTOP, "--state", folder, "--format", "jsonl").lines().get(0)))
        .containsEntry("time_s", "18000")
        .containsEntry("full_mah", "5544")
        .containsEntry("cycles", "2")
        .containsEntry("current_ma", "-5800");
    assertThat(run("--for", "1h").err())
        .containsSubsequence("Discharge at 1C until empty", "Capacity learned", "Rest for 1 hour");
  }

  /** Each was saved after 20 minutes of its scenario's discharge. */
  @ParameterizedTest
  @ValueSource(strings = {"notebook-3s", "handheld-1s", "drill-6s"})
  void format1OfTheOtherGaugesOpens(String id) throws IOException {
    Files.copy(
        Path.of("launcher/tests/src/test/resources/state/format-1-" + id + ".state"),
        folder.resolve(id + ".state"));

    Map<String, String> reading =
        Cli.json(
            Cli.run(
                    "read",
                    "launcher/packs/" + id + ".yaml",
                    "--state",
                    folder,
                    "--format",
                    "jsonl")
                .lines()
                .get(0));
    assertThat(reading).containsEntry("time_s", "1200");
    assertThat(Double.valueOf(reading.get("true_soc_percent")))
        .isBetween(60.0, 90.0)
        .isCloseTo(Double.valueOf(reading.get("soc_percent")), within(5.0));
  }

  private void assertRefused(byte[] bytes, String... message) throws IOException {
    Files.write(file(), bytes);
    Cli run = run();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(file().toString()).contains(message).hasLineCount(1);
    assertThat(file()).hasBinaryContent(bytes);
  }

  private byte[] saved() throws IOException {
    run("--for", "1s").lines();
    run("--for", "1s").lines();
    return Files.readAllBytes(file());
  }

  private static byte[] resealed(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue()).array();
  }

  @Test
  void anyDamageIsNoticedAndTheLastGoodFileIsNamed() throws IOException {
    byte[] good = saved();
    Random random = new Random(1);
    for (int i = 0; i < 8; i++) {
      byte[] flipped = good.clone();
      flipped[random.nextInt(good.length)] ^= (byte) (1 << i);
      assertRefused(
          i % 2 == 0 ? flipped : Arrays.copyOf(good, i / 2 * 200),
          "damaged",
          "laptop-4s.state.previous");
    }

    Files.copy(
        folder.resolve("laptop-4s.state.previous"), file(), StandardCopyOption.REPLACE_EXISTING);
    assertThat(run("--for", "1s").lines().get(1)).startsWith("laptop-4s,1,");
  }

  @Test
  void aNewerFormatAndAnotherGaugeAreRefused() throws IOException {
    byte[] good = saved();

    assertRefused(
        resealed(ByteBuffer.wrap(good.clone()).putInt(15, 2).array()), "newer version", "format 2");
    assertRefused(
        resealed(
            new String(good, ISO_8859_1).replaceFirst("bq2084", "bq2012").getBytes(ISO_8859_1)),
        "gauge bq2012, and the pack has bq2084");
  }

  @Test
  void aFullDiskIsReportedAndTheOldStateKept() throws IOException {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    byte[] good = saved();
    Files.createSymbolicLink(folder.resolve("laptop-4s.state.new"), Path.of("/dev/full"));

    Cli run = run("--for", "1s");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("laptop-4s.state: cannot save the state");
    assertThat(file()).hasBinaryContent(good);
  }

  @Test
  void aFolderServesOneGaugewayAtATime() {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      gaugeway.add(ExamplePacks.laptop().withStateIn(folder));
      gaugeway.add(ExamplePacks.laptop("id=second").withStateIn(folder)).close();

      assertThat(run().err()).contains("in use");
    }
    assertThat(run("--for", "1s").status()).isZero();
  }
}
