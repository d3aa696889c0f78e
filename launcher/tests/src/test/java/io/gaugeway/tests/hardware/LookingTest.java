package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that only look. Files stand in for Linux's channels. */
class LookingTest {
  private static final String EXAMPLE = "launcher/packs/hardware-bq769x0.yaml";

  @TempDir Path folder;

  private Path pack(int topMv, int milliamps, String moreKeys) throws IOException {
    Files.writeString(folder.resolve("in0_input"), "3700\n");
    Files.writeString(folder.resolve("in1_input"), 3700 + topMv + "\n");
    Files.writeString(folder.resolve("curr1_input"), milliamps + "\n");
    Files.writeString(folder.resolve("temp1_input"), "25000\n");
    return Files.writeString(
        folder.resolve("pack.yaml"),
        """
        cells: {type: lithium-ion, series: 2}
        afe: {type: iio, voltages: [in0_input, in1_input], current: curr1_input%s}
        thermistor: 103at
        gauge: estimator
        """
            .formatted(moreKeys));
  }

  private static List<String> lines(Cli cli, String result) {
    return Stream.of(cli.out().replaceAll("\n {3,}", " ").split("\n", -1))
        .map(line -> line.strip().replaceAll(" +", " "))
        .filter(line -> line.startsWith(result + " "))
        .map(line -> line.substring(result.length() + 1))
        .toList();
  }

  @Test
  void aSoundPackPassesAndItsLimitsAreListed() {
    Cli cli = Cli.run("check", EXAMPLE, "--probe", "--set", "afe.device=simulated");

    assertThat(cli.status()).as(cli.out()).isZero();
    assertThat(lines(cli, "ok"))
        .contains("Cell count 4 of 4 inputs have a cell")
        .anyMatch(line -> line.matches("Limits .*above 4\\d{3} mV.*at once at \\d+ mA"));
  }

  @Test
  void eachFaultOfTheWiringFailsItsLine() throws IOException {
    Cli cli = Cli.run("check", pack(0, -400, ""), "--probe");

    assertThat(cli.status()).isEqualTo(1);
    assertThat(lines(cli, "ok")).contains("Cell 1 3700 mV");
    assertThat(lines(cli, "failed"))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("Cell count 1 of 2").contains("cells.series"),
            line -> assertThat(line).startsWith("Cell 2 0 mV").contains("meter"),
            line -> assertThat(line).startsWith("Spread 3700 mV"),
            line -> assertThat(line).startsWith("Temperature").contains("afe.temperature"),
            line -> assertThat(line).startsWith("Current -400 mA").contains("Take off the load"));
  }

  @Test
  void onlyAProbeMeetsAMissingAdapter() {
    String device = "afe.device=" + folder.resolve("i2c-9");
    Cli probed = Cli.run("check", EXAMPLE, "--probe", "--set", device);

    assertThat(Cli.run("check", EXAMPLE, "--set", device).status()).isZero();
    assertThat(probed.status()).isEqualTo(1);
    assertThat(lines(probed, "failed")).singleElement().asString().startsWith("Chip");
  }

  @Test
  void aReadOfHardwareSavesNoState() throws IOException {
    Path state = folder.resolve("state");

    assertThat(
            Cli.run("read", pack(3710, 0, ", temperature: temp1_input"), "--state", state).lines())
        .anyMatch(line -> line.contains("3700, 3710"));
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files).noneMatch(file -> file.toString().endsWith(".state"));
    }
  }

  @Test
  void aSimulatedChipStillConductsUnderRead() {
    Cli cli =
        Cli.run(
            "read",
            EXAMPLE,
            "--set",
            "afe.device=simulated",
            "--step",
            "Discharge at 2 A for 1 minute",
            "--format",
            "jsonl");

    assertThat(Integer.parseInt(Cli.json(cli.lines().get(0)).get("current_ma")))
        .isBetween(-2005, -1995);
  }
}
