package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "arbin.csv, 0, 603",
    "maccor.078, 35084, 33382",
    "biologic.txt, 32.4, 0",
    "neware.bdf.csv, 36176, 33058",
    "analyser.csv, 1098, 0",
    "semicolon.csv, 1922, 0"
  })
  void realExportsGiveTheirTotalsAndSoDoTheirCleanCopies(String name, double outMah, double inMah) {
    Path clean = folder.resolve("clean.bdf.csv");
    for (Cli log :
        List.of(
            Cli.run(
                "log",
                Prerequisites.data("log-formats/" + name),
                "--format",
                "json",
                "--out",
                clean),
            Cli.run("log", clean, "--format", "json"))) {
      Map<String, String> totals = Cli.json(log.lines().get(0));
      assertThat(Double.parseDouble(totals.get("charge_out_mah")))
          .isCloseTo(outMah, within(0.1 + outMah / 100));
      assertThat(Double.parseDouble(totals.get("charge_in_mah")))
          .isCloseTo(inMah, within(0.1 + inMah / 100));
    }
    assertThat(Cli.run("log", clean).out()).doesNotContain("Note");
  }

  @Test
  void aWorkbookPlaysInsideTheFramework() throws IOException {
    Path file = folder.resolve("test ünï.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Info").value(0, 0, "Operator");
      org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Channel");
      List.of(0, 1, 2)
          .forEach(
              column ->
                  sheet.value(
                      0, column, List.of("Test_Time(s)", "Current(A)", "Voltage(V)").get(column)));
      for (int row = 1; row <= 11; row++) {
        sheet.value(row, 0, 36 * row);
        sheet.value(row, 1, -1.125);
        sheet.value(row, 2, 4.1 - row / 100.0);
      }
    }
    assertThat(Cli.run("replay", ExamplePacks.HANDHELD, file).lines().get(1))
        .contains("0:06:00", " 113 ");
    assertThat(Cli.run("run", ExamplePacks.HANDHELD, "--step", "Follow " + file).out())
        .contains("113 mAh out");
  }

  @Test
  void optionsReachAReplayAndWhatWasInferredIsSaid() throws IOException {
    Path file =
        Files.writeString(folder.resolve("bare.txt"), "0 4.10 120.5\n3600 4.05 120.5\nstopped\n");

    assertThat(Cli.run("replay", ExamplePacks.HANDHELD, file).err()).contains("--column time=1");
    Cli replay =
        Cli.run(
            "replay",
            ExamplePacks.HANDHELD,
            file,
            "--column",
            "time=1",
            "--column",
            "voltage=2",
            "--column",
            "current=3",
            "--unit",
            "current=mA");
    assertThat(replay.lines().get(1)).containsPattern("1:00:00 +0 +12[01] ");
    assertThat(replay.err()).contains("sign is turned round", "Skipped 1 row");
  }

  @Test
  void eachCellsColumnReachesTheGauge() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("pack.csv"),
            "time_s,current_A,cell 2 (mV),cell 1 (mV),cell 3 (mV)\n0,-1,3900,3800,4000\n10,-1,3890,3790,3990\n");

    assertThat(Cli.run("replay", ExamplePacks.NOTEBOOK, file, "--format", "jsonl").lines().get(0))
        .contains("\"voltage_mv\":11700", "[3800,3900,4000]");
  }

  @ParameterizedTest
  @CsvSource({"Ambient Temperature / degC, Ambient", "chamber_temp_C, Ambient", "temp_C, Surface"})
  void aTemperatureIsWrittenAsWhatItIs(String heading, String place) throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time_s,voltage_V,current_A,"
                + heading
                + "\n0,4.1,-1,25\n10,4.0,-1,25\n20,3.9,-1,26\n");
    Cli.run("log", log, "--out", folder.resolve("out.csv")).lines();
    assertThat(Files.readAllLines(folder.resolve("out.csv")).get(0))
        .endsWith("," + place + " Temperature / degC");
  }
}
