package io.gaugeway.tests.cells;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
  private static final int AT_60_PERCENT = 21;

  @TempDir Path folder;

  /**
   * Another cell than the built-in one: smaller, of a higher voltage, and with other time
   * constants.
   */
  private Path knownModel() throws IOException {
    return Files.writeString(
        folder.resolve("known.yaml"),
        """
        format: 1
        nameplate-mah: 1500
        capacity-mah: 1550
        nominal-mv: 3700
        full-mv: 4200
        cutoff-mv: 3000
        soc-percent: [0, 2, 6, 10, 20, 40, 60, 80, 100]
        ocv-mv: [3000, 3380, 3620, 3680, 3740, 3800, 3880, 4020, 4180]
        r0-milliohm: [130, 118, 100, 91, 80, 75, 75, 75, 75]
        r1-milliohm: [50, 45, 38, 35, 31, 30, 30, 30, 30]
        r2-milliohm: [30, 28, 24, 22, 20, 20, 20, 20, 20]
        tau1-s: 10
        lag1-s: 20
        tau2-s: 200
        lag2-s: 100
        r0-activation-k: 3000
        rc-activation-k: 3500
        lag-activation-k: 2500
        empty-activation-k: 1000
        heat-capacity-j-per-k: 30
        cooling-w-per-k: 0.05
        """);
  }

  private Path simulate(Path model, String name, int ambient, String every, String scenario)
      throws IOException {
    Cli run =
        Cli.run(
            "run",
            ExamplePacks.HANDHELD,
            "--set",
            "cells.model=" + model,
            "--set",
            "gauge.flash={terminate-voltage: 2000, operation-configuration: 0x0959}",
            "--set",
            "cells.self-discharge=0",
            "--set",
            "ambient=" + ambient,
            "--set",
            "scenario=[" + scenario + "]",
            "--format",
            "csv",
            "--every",
            every);
    return Files.write(folder.resolve(name + ".csv"), run.lines());
  }

  private static double[] values(Path model, String key) throws IOException {
    String line =
        Files.readAllLines(model).stream()
            .filter(text -> text.startsWith(key + ":"))
            .findFirst()
            .orElseThrow();
    return Pattern.compile("[\\d.]+")
        .matcher(line.substring(key.length()))
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  @Test
  void recoversAKnownModelFromItsOwnLogs() throws IOException {
    Path known = knownModel();
    String pulses =
        "{repeat: 14, steps: [Discharge at 2C for 30 s, Rest for 2 min, Discharge at 1C for 2 min, Rest for 5 min]}";
    Path fitted = folder.resolve("fitted.yaml");
    Cli fit =
        Cli.run(
            "fit",
            "--out",
            fitted,
            "--plot",
            folder.resolve("fit.svg"),
            simulate(known, "slow", 25, "10s", "Rest for 1 min, Discharge at C/10 until 3 V"),
            simulate(
                known,
                "fast",
                25,
                "1s",
                "Rest for 1 min, Discharge at 1.5C until 3 V, Rest for 10 min"),
            simulate(known, "pulses", 25, "1s", pulses),
            simulate(known, "cold", 5, "1s", pulses));

    assertThat(fit.lines().subList(1, 5))
        .allSatisfy(
            line -> assertThat(Double.parseDouble(line.replaceAll(".* ", ""))).isLessThan(4));
    assertThat(values(fitted, "capacity-mah")[0]).isCloseTo(1550, withinPercentage(1));
    assertThat(values(fitted, "cutoff-mv")[0]).isEqualTo(3000);
    assertThat(
            values(fitted, "ocv-mv")[AT_60_PERCENT]
                - values(fitted, "hysteresis-mv")[AT_60_PERCENT])
        .as("in a discharge, at 60 %")
        .isCloseTo(3880, within(5.0));
    assertThat(values(fitted, "r0-milliohm")[AT_60_PERCENT]).isCloseTo(75, withinPercentage(7));
    assertThat(values(fitted, "tau1-s")[0]).isCloseTo(10, withinPercentage(25));
    assertThat(values(fitted, "r0-activation-k")[0]).isCloseTo(3000, withinPercentage(10));
    assertThat(values(fitted, "cooling-w-per-k")[0]).isCloseTo(0.05, withinPercentage(15));
    assertThat(folder.resolve("fit.svg")).content().contains("pulses.csv", "measured");
  }

  /** The gap is not the typical one, so only the charge can have shown it. */
  @Test
  void findsTheHysteresisInALogThatDischargesAndCharges() throws IOException {
    Path known = knownModel();
    Files.writeString(
        known,
        Files.readString(known).replace("format: 1", "format: 2")
            + "hysteresis-mv: [15, 15, 15, 15, 15, 15, 15, 15, 15]\nhysteresis-percent: 6\n");
    Path fitted = folder.resolve("fitted.yaml");
    Cli fit =
        Cli.run(
            "fit",
            "--out",
            fitted,
            simulate(
                known,
                "slow",
                25,
                "30s",
                "Rest for 1 min, Discharge at C/10 until 3 V, Rest for 1 hour, Charge at C/10 until 4.19 V"),
            simulate(
                known,
                "fast",
                25,
                "2s",
                "Rest for 1 min, Discharge at 1.5C until 3 V, Rest for 10 min"));

    assertThat(String.join(" ", fit.lines())).doesNotContain("No log has a long charge");
    assertThat(values(fitted, "hysteresis-mv")[AT_60_PERCENT]).isCloseTo(15, within(3.0));
    assertThat(values(fitted, "ocv-mv")[AT_60_PERCENT]).isCloseTo(3880, within(5.0));
  }

  @Test
  void aMeasuredLfpCellIsFollowedAndGetsItsRatings() throws IOException {
    Path fitted = folder.resolve("lfp.yaml");
    Cli fit =
        Cli.run(
            "fit",
            "--out",
            fitted,
            Prerequisites.data("a123-26650/25c-highway.csv"),
            Prerequisites.data("a123-26650/25c-slow-discharge.csv"),
            Prerequisites.data("a123-26650/25c-slow-charge.csv"));

    assertThat(fit.lines().subList(1, 4))
        .allSatisfy(
            line -> assertThat(Double.parseDouble(line.replaceAll(".* ", ""))).isLessThan(20));
    assertThat(fit.out()).doesNotContain("poorly");
    assertThat(values(fitted, "cutoff-mv")[0]).as("though one log goes to 1.9 V").isEqualTo(2000);
    assertThat(values(fitted, "full-mv")[0]).isEqualTo(3600);
    assertThat(values(fitted, "capacity-mah")[0]).isCloseTo(2580, withinPercentage(1));
    // At 60 % the logs have 3280 and 3325 mV, and their current explains some of that.
    assertThat(values(fitted, "hysteresis-mv")[AT_60_PERCENT]).isBetween(15.0, 22.5);
  }

  @Test
  void oneSlowDischargeGivesAModelThatRunsAndSaysWhatItLacks() throws IOException {
    Path fitted = folder.resolve("first.yaml");
    Cli fit =
        Cli.run(
            "fit",
            simulate(knownModel(), "slow", 25, "60s", "Discharge at C/10 until 3 V"),
            "--out",
            fitted);

    assertThat(String.join(" ", fit.lines()))
        .contains(
            "one load",
            "short loads",
            "temperature",
            "No log has a long charge",
            "1500 mAh",
            "EDV2");
    for (String pack : List.of(ExamplePacks.HANDHELD, ExamplePacks.LAPTOP)) {
      assertThat(
              Cli.run("run", pack, "--set", "cells.model=" + fitted, "--set", "gauge.flash={}")
                  .lines())
          .anyMatch(line -> line.contains("Charge ended"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3.3 | 4.2 | 1  | no log has a discharge",
        "4.1 | 3.7 | -1 | only to 3.70 V",
        "16  | 12  | -1 | --series 4",
        "1.3 | 1.0 | -1 | no lithium-ion cell",
        "4.1 | 4.1 | 0  | no current flows"
      })
  void logsThatCannotGiveAModelGetTheReason(double from, double to, double amps, String reason)
      throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            IntStream.rangeClosed(0, 100)
                .mapToObj(row -> 36 * row + "," + (from + (to - from) * row / 100) + "," + amps)
                .collect(joining("\n", "time_s,voltage_V,current_A\n", "\n")));
    Cli fit = Cli.run("fit", log, "--out", folder.resolve("model.yaml"));

    assertThat(fit.status()).isEqualTo(2);
    assertThat(fit.err()).contains(reason);
    assertThat(folder.resolve("model.yaml")).doesNotExist();
  }

  @Test
  void aLogIsNeverOverwritten() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "precious");

    assertThat(Cli.run("fit", log, "--out", log).err()).contains("would be lost");
    assertThat(log).hasContent("precious");
  }
}
