package io.gaugeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The checklist on read-outs that need hardware to come about. */
class ChecklistTest {
  private static List<String> results(Reading.Builder values, String... details) {
    Reading reading = values.build("real", 2, Source.HARDWARE, Quality.GOOD);
    List<Detail> parsed =
        Arrays.stream(details)
            .map(detail -> detail.split("=", 2))
            .map(pair -> new Detail(pair[0], pair[0], Long.valueOf(pair[1]), ""))
            .toList();
    return Checklist.of(new ReadOut(reading, parsed, List.of())).stream()
        .map(item -> item.result() + " " + item.subject())
        .toList();
  }

  @Test
  void aRealGaugeIsJudgedByWhatItTells() {
    Reading.Builder values =
        Reading.builder()
            .set(Field.VOLTAGE_MV, 8400)
            .set(Field.CURRENT_MA, -5)
            .set(Field.FULL_MAH, 2000)
            .set(Field.TEMPERATURE_C, -55)
            .cellsMv(List.of(3700, 4700));

    assertThat(results(values, "design_mv=7200"))
        .containsExactly(
            "OK Chip",
            "OK Voltage",
            "SKIPPED Cell count",
            "OK Cell 1",
            "FAILED Cell 2",
            "FAILED Spread",
            "FAILED Temperature",
            "OK Current",
            "SKIPPED Limits");
    assertThat(results(values, "design_mv=14400")).contains("FAILED Voltage");
  }

  @Test
  void whatAGaugeDoesNotTellIsNotCalledOk() {
    assertThat(results(Reading.builder()))
        .filteredOn(line -> !line.startsWith("SKIPPED"))
        .containsExactly("OK Chip");
  }

  @Test
  void oneOpenThermistorFailsAndSoDoesALimitThatWouldTripAtOnce() {
    assertThat(
            results(
                Reading.builder(),
                "rated_series=1",
                "rated_mah=2900",
                "rated_cutoff_mv=2500",
                "rated_full_mv=4200",
                "sample_cell_1_mv=4150",
                "sense_microohm=1000",
                "sample_ma=8",
                "coldest_millicelsius=-273150",
                "hottest_millicelsius=25000",
                "overvoltage_mv=4100"))
        .containsExactly(
            "OK Chip",
            "OK Cell count",
            "OK Cell 1",
            "FAILED Temperature",
            "OK Temperature",
            "OK Current",
            "FAILED Limits");
  }
}
