package io.gaugeway.log;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of columns and units, and the checks of the result. */
class ChoiceTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir Path folder;

  private Path write(String header, int rows, IntFunction<List<Object>> row) throws IOException {
    return Files.writeString(
        folder.resolve("log.csv"),
        IntStream.range(0, rows)
            .mapToObj(i -> row.apply(i).stream().map(String::valueOf).collect(joining(",")))
            .collect(joining("\n", header + "\n", "\n")));
  }

  private LogFile read(String header, int rows, IntFunction<List<Object>> row) throws IOException {
    return LogFile.read(write(header, rows, row), LogOptions.NONE);
  }

  @Test
  void aDateCountsBesideAClockThatStartsAtMidnight() throws IOException {
    LogFile log =
        read(
            "Date,Time,Voltage (V),Current (A)",
            31,
            row ->
                List.of(
                    "2024-03-" + (10 + row / 3), row % 3 * 8 + ":00:00", 4.1 - row / 50.0, -0.01));
    assertThat(log.seconds()).isEqualTo(864_000);
  }

  private static String columns(LogFile log) {
    return log.columns().stream().map(c -> c.quantity() + c.number()).collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "cells-in-mv, 3, time1 voltage2 current3 temperature7 cell4 cell5 cell6, ''",
    "only-cells-in-mv, 3, time1 current2 cell3 cell4 cell5, ''",
    "radio-telemetry, 3, time2 voltage4 current5 charge6, turned round",
    "shunt-and-solar, 3, time1 voltage2 current4, ''",
    "numbered-voltages, 3, time1 voltage2 current3, ''",
    "step-time-and-total, 1, time4 voltage6 current5 mode2, ''",
    "coulombs, 1, time1 voltage2 current3 charge4, ''",
    "dead-probe, 1, time1 voltage2 current3 temperature5, not connected",
    "short-names, 3, time1 voltage2 current3 temperature5, ''"
  })
  void halfAnHourAtTwoAmperesIsFound(String name, int cells, String columns, String note) {
    LogFile log = LogFile.read(CASES.resolve(name + ".csv"), LogOptions.NONE);

    assertThat(columns(log)).isEqualTo(columns);
    assertThat(
            new double[] {
              log.seconds(), log.chargeOutMah(), log.chargeInMah(), log.maxVolts(), log.minVolts()
            })
        .containsExactly(new double[] {1800, 1000, 0, 4.1 * cells, 3.5 * cells}, within(1e-6));
    assertThat(String.join(" ", log.notes())).contains(note);
    try (LogRows rows = log.open()) {
      rows.next();
      assertThat(IntStream.range(0, rows.cells()).mapToDouble(rows::cellVolts))
          .allMatch(volts -> Math.abs(volts - 4.1) < 0.005);
    }
  }

  @Test
  void aVoltageThatNoBatteryHasIsRefusedWithTheUnitThatMendsIt() {
    Path file = CASES.resolve("wrong-unit.csv");

    assertThatThrownBy(() -> LogFile.read(file, LogOptions.NONE))
        .hasMessageContaining("--unit voltage=mV");
    assertThat(
            LogFile.read(file, LogOptions.of(Map.of(), Map.of("voltage", "mV"), "auto")).maxVolts())
        .isCloseTo(4.1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t (s),U (mV),I (A),T (C),Q (Ah) | 1 1 1 1 0 | --unit voltage=V",
        "t (s),U (V),I (A),T (C),Q (Ah) | 1 1 1000 1 0 | --unit current=mA",
        "t (s),U (V),I (mA),T (C),Q (Ah) | 1 1 1 1 1 | --unit current=A",
        "t (s),U (V),I (A),T (C),Q (Ah) | 1 1 1 12 1 | --unit temperature=K",
        "t (s),U (V),I (A),T (C),Q (Ah) | 1000 1 1 1 1 | --unit time=ms",
        "t (ms),U (V),I (A),T (C),Q (Ah) | 1 1 1 1 0 | --unit time=s",
        "t (s),U (V),I (A),T (C),Q (Ah) | 1 1 0 1 0 | 0 in every row"
      })
  void anUnlikelyValueGetsANoteWithTheLikelyUnit(String header, String scales, String note)
      throws IOException {
    double[] by = Arrays.stream(scales.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();

    LogFile log =
        read(
            header,
            31,
            i ->
                List.of(
                    by[0] * 60 * i,
                    by[1] * (4.1 - i / 50.0),
                    by[2] * -2,
                    by[3] * 25,
                    by[4] * i / 30));

    assertThat(String.join(" ", log.notes())).contains(note);
  }

  @Test
  void theNumbersOutweighTheNamesThoughTheFirstRowsAreAllRest() throws IOException {
    LogFile log =
        read(
            "time (s),Voltage (V),Bus 2 (V),Current (A)",
            20_000,
            i -> {
              int amps = i > 15_000 && i / 500 % 2 == 0 ? -2 : 0;
              return List.of(i, 8 - i / 1e5 + i % 3 / 100.0, 12.3 + amps / 10.0, amps);
            });

    assertThat(columns(log)).isEqualTo("time1 voltage3 current4");
    assertThat(log.evidence())
        .containsExactly(
            "The voltage is 'Bus 2 (V)' rather than 'Voltage (V)': the voltage answers the current.");
  }

  @ParameterizedTest
  @CsvSource({"Power (W), 0, power is voltage times current", "Used (mAh), 1, integral"})
  void aThirdColumnTellsSteadyCurrentsApart(String witness, int isCharge, String finding)
      throws IOException {
    LogFile log =
        read(
            "time (s),U (V),Left (A),Right (A)," + witness,
            31,
            i -> List.of(60 * i, 4 - i / 50.0, -1, -3, isCharge > 0 ? 50 * i : 12 - 0.06 * i));

    assertThat(log.chargeOutMah()).isCloseTo(1500, within(1e-6));
    assertThat(log.evidence()).singleElement().asString().contains(finding);
  }

  @Test
  void aCloseRivalStopsTheReadingOnlyIfTheTotalsDiffer() throws IOException {
    String header = "time (s),U (V),Left (A),Right (A)";

    assertThatThrownBy(() -> read(header, 31, i -> List.of(60 * i, 4 - i / 50.0, -1, -3)))
        .hasMessageContainingAll("'Left (A)' and 'Right (A)'", "current=3", "current=4");
    assertThat(read(header, 31, i -> List.of(60 * i, 4 - i / 50.0, -1, -1.001)).notes())
        .containsExactly(
            "The current is 'Left (A)', but could be 'Right (A)'. --column current=4 chooses that.");
  }

  @Test
  void aSolarControllersBatteryGetsTheChargeLessTheLoad() throws IOException {
    LogFile log =
        read(
            "time_s,battery V,PV current (A),charge current (A),load current (A)",
            31,
            i -> List.of(60 * i, 12.6, 2, 3, 1));

    assertThat(log.chargeInMah()).isCloseTo(1000, within(1e-6));
  }

  @Test
  void aRunningTotalIsNoCurrent() throws IOException {
    assertThat(
            columns(
                read(
                    "time_s,Volt,Curr,CurrTot",
                    31,
                    i -> List.of(60 * i, 4 - i / 50.0, 2, i / 30.0))))
        .isEqualTo("time1 voltage2 current3");
  }

  @ParameterizedTest
  @CsvSource({"1, 1000", "-1, 0"})
  void theStateOfChargeTellsTheSignWhereTheVoltageIsFlat(int rise, double inMah)
      throws IOException {
    LogFile log =
        read(
            "time_s,U_V,I_A,SOC(%)",
            31, i -> List.of(60 * i, 13.3 - rise * i / 1000.0, 2, 50 + rise * i));

    assertThat(log.chargeInMah()).isCloseTo(inMah, within(1e-6));
  }

  @Test
  void twoDevicesInOneLogAreRefused() {
    assertThatThrownBy(() -> read("time_s,DeviceName,I_A", 4, i -> List.of(i / 2, "b" + i % 2, 1)))
        .hasMessageContaining("mixes 'b0' and 'b1'");
  }

  @Test
  void aProbeThatStartsAtZeroAndThenMovesIsConnected() throws IOException {
    assertThat(
            read("time_s,I_A,temp_C", 900, i -> List.of(i, -1, i < 800 ? 0 : 1)).hasTemperature())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Температура (°С);Ток (мА);Напряжение (мВ);Время (мин)",
        "电池温度(℃);电池电流(mA);总电压(mV);测试时间(min)"
      })
  void namesAndUnitsMayBeRussianOrChinese(String header) throws IOException {
    LogFile log = read(header, 2, i -> List.of("25;-10;" + (4000 - 500 * i) + ";" + 60 * i));

    assertThat(log.columns().stream().map(column -> column.quantity() + " " + column.unit()))
        .containsExactly("time min", "voltage mV", "current mA", "temperature C");
  }
}
