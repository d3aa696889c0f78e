package io.gaugeway.history;

import static io.gaugeway.history.Machine.START;
import static io.gaugeway.history.Machine.reading;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.StoredHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is stored of readings and events, and at which step it is read. */
class ValuesTest {
  private static final int DAY = 24 * 60;

  @Test
  void onlyGoodReadingsCountAndAGapIsAGap(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    machine.read(reading(Quality.GOOD, 7000, 3400, 3600), 20);
    machine.read(reading(Quality.STALE, 1, 1, 9999), 20);
    machine.read(reading(Quality.GOOD, 7100, 3500, 3650), 20);
    machine.read(reading(Quality.STALE, 7100, 3500, 3650), 120);
    machine.read(reading(Quality.GOOD, 7200), 1);

    StoredHistory history = machine.history(0, 5);

    assertThat(history.times()).startsWith(START, START.plusSeconds(60));
    assertThat(history.values().get("voltage_mv"))
        .isEqualTo(List.of(7050.0, NaN, NaN, 7200.0, NaN));
    assertThat(history.values().get("lowest_cell_mv"))
        .isEqualTo(List.of(3400.0, NaN, NaN, NaN, NaN));
    assertThat(history.values().get("highest_cell_mv"))
        .isEqualTo(List.of(3650.0, NaN, NaN, NaN, NaN));
    assertThat(history.values().get("soc_percent")).isEqualTo(Collections.nCopies(5, NaN));
  }

  @Test
  void aCoarseStepKeepsTheExtremeCellsAndOldDataIsReadCoarsely(@TempDir Path folder)
      throws IOException {
    Machine machine = new Machine(folder);
    machine.read(reading(Quality.GOOD, 7000, 2500, 4300), 60);
    machine.read(reading(Quality.GOOD, 7200, 3600, 3600), 60);
    for (int i = 0; i < 40 * 4; i++) {
      machine.read(reading(Quality.ABSENT, NaN), 6 * 3600);
    }

    StoredHistory history = machine.history(0, 60);

    assertThat(history.step()).hasHours(6);
    assertThat(history.values().get("voltage_mv")).containsExactly(7100.0);
    assertThat(history.values().get("lowest_cell_mv")).containsExactly(2500.0);
    assertThat(history.values().get("highest_cell_mv")).containsExactly(4300.0);
    assertThat(machine.history(38 * DAY, 39 * DAY).step()).hasMinutes(1);
    assertThat(machine.history(32 * DAY, 39 * DAY).step()).hasMinutes(10);
    assertThat(machine.history(8 * DAY, 39 * DAY).step()).hasHours(1);
    assertThat(machine.recorder.read(Instant.MIN, Instant.MAX).times()).hasSize(160);
  }

  @Test
  void aYearIsKeptInAFixedSize() {
    Journal journal = new Journal();
    long first = START.getEpochSecond() / 60;
    for (long minute = 0; minute < 400 * DAY; minute += 360) {
      journal.minutes.add(new Journal.Minute(first + minute, Collections.nCopies(7, 5f)));
    }

    Archive archive = Archive.empty().with(journal);

    List<Double> values =
        Query.read(archive, START.plus(Duration.ofDays(34)), START.plus(Duration.ofDays(399)))
            .values()
            .get("current_ma");
    assertThat(values).hasSize(365 * 4 + 1).containsOnly(5.0);
    assertThat(Query.read(archive, START, START).values().get("current_ma"))
        .isEqualTo(List.of(NaN));
    assertThat(archive.databases().get(0)).hasSameSizeAs(Archive.empty().databases().get(0));
  }

  @Property(tries = 30, seed = "1")
  void eachStepIsTheMeanOfItsMinutesWhateverTheGaps(
      @ForAll @Size(min = 1, max = 25) List<@IntRange(min = 1, max = 2000) Integer> gaps,
      @ForAll @IntRange(max = 400) int daysAsked) {
    TreeMap<Long, Float> stored = new TreeMap<>();
    Journal journal = new Journal();
    long minute = START.getEpochSecond() / 60;
    for (int gap : gaps) {
      minute += gap;
      stored.put(minute, (float) gap);
      journal.minutes.add(new Journal.Minute(minute, Collections.nCopies(7, (float) gap)));
    }
    Instant end = Instant.ofEpochSecond(minute * 60);

    StoredHistory history =
        Query.read(Archive.empty().with(journal), end.minus(Duration.ofDays(daysAsked)), end);

    assertThat(history.times()).hasSizeBetween(1, 1500);
    for (int i = 0; i < history.times().size(); i++) {
      long from = history.times().get(i).getEpochSecond() / 60;
      DoubleSummaryStatistics truth =
          stored.subMap(from, from + history.step().toMinutes()).values().stream()
              .mapToDouble(value -> value)
              .summaryStatistics();
      assertThat(history.values().get("voltage_mv").get(i))
          .isCloseTo(truth.getCount() == 0 ? NaN : truth.getAverage(), within(1e-6));
    }
  }

  @Test
  void stepsCrowdOutNoTripAndTransfersAreNotKept(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    machine.tell(PackEvent.Type.NOTICE, "Tripped");
    for (int i = 0; i < 1100; i++) {
      machine.tell(PackEvent.Type.STEP, "Rest " + i);
    }
    machine.tell(PackEvent.Type.TRANSFER, "ack");
    machine.tell(PackEvent.Type.PROBLEM, "x".repeat(70_000));
    machine.restartAfter(Duration.ZERO);

    List<String> kept = machine.history(0, 1).events().stream().map(PackEvent::message).toList();

    assertThat(kept)
        .hasSize(1000)
        .startsWith("Tripped", "Rest 102")
        .endsWith("Rest 1099", "x".repeat(499) + "...");
    assertThat(machine.history(1, 2).events()).isEmpty();
  }
}
