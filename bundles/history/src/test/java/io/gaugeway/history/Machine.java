package io.gaugeway.history;

import io.gaugeway.api.Field;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.StoredHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A gateway whose clocks the test moves. */
final class Machine {
  static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  final List<String> problems = new ArrayList<>();
  final Path folder;

  /** The true time. The machine's clock is off by {@link #error}, or unset. */
  Instant now = START;

  Duration error = Duration.ZERO;
  boolean unset;
  PackRecorder recorder;
  private long uptime;

  Machine(Path folder) throws IOException {
    this.folder = folder;
    boot();
  }

  /** Starts anew from the files, as after a kill. */
  void boot() throws IOException {
    uptime = -12_345;
    recorder =
        new PackRecorder(
            new HistoryFiles(folder, "shed", problems::add),
            () -> unset ? Optional.empty() : Optional.of(now.plus(error)),
            () -> uptime,
            problems::add,
            closed -> {});
  }

  void restartAfter(Duration off) throws IOException {
    recorder.close();
    now = now.plus(off);
    boot();
  }

  void read(Reading reading, int thenSeconds) {
    recorder.onReading(reading);
    now = now.plusSeconds(thenSeconds);
    uptime += thenSeconds * 1000L;
  }

  /** Takes a reading each minute. */
  void run(long minutes, double millivolts) {
    for (long i = 0; i < minutes; i++) {
      read(reading(Quality.GOOD, millivolts), 60);
    }
  }

  static Reading reading(Quality quality, double millivolts, Integer... cellsMv) {
    return Reading.builder()
        .set(Field.VOLTAGE_MV, millivolts)
        .cellsMv(List.of(cellsMv))
        .build("shed", 0, Source.HARDWARE, quality);
  }

  void tell(PackEvent.Type type, String message) {
    recorder.onEvent(new PackEvent("shed", 7, type, message));
  }

  /** Reads the minutes from one after {@link #START} to before another. */
  StoredHistory history(long first, long end) {
    return recorder.read(START.plusSeconds(first * 60), START.plusSeconds(end * 60 - 1));
  }

  /** Returns the known voltages, by their minutes after {@link #START}. */
  Map<Long, Double> voltages(long first, long end) {
    StoredHistory history = history(first, end);
    Map<Long, Double> known = new TreeMap<>();
    for (int i = 0; i < history.times().size(); i++) {
      double value = history.values().get("voltage_mv").get(i);
      if (!Double.isNaN(value)) {
        known.put(Duration.between(START, history.times().get(i)).toMinutes(), value);
      }
    }
    return known;
  }

  /** Returns the minutes in which the voltage had a value. */
  List<Long> minutesAt(double millivolts, long first, long end) {
    Map<Long, Double> known = voltages(first, end);
    known.values().removeIf(value -> value != millivolts);
    return List.copyOf(known.keySet());
  }
}
