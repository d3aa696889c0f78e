package io.gaugeway.launcher;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RecordedLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Listens to a pack that replays logs, and scores its gauge in each. Thread-safe. */
public final class ReplayScore implements BatteryListener {
  private final List<RecordedLog> logs;
  private final Map<Integer, Tally> tallies = new TreeMap<>();

  /**
   * How a gauge did in one log. Errors are the gauge's state of charge against the true one, in
   * points, and exist only where the log reaches empty.
   *
   * @param log the log
   * @param worstPoints the largest error, with no sign
   * @param rmsPoints the root of the mean squared error
   * @param last the last reading in the log
   */
  public record Result(
      RecordedLog log, OptionalDouble worstPoints, OptionalDouble rmsPoints, Reading last) {}

  private static final class Tally {
    Reading last;
    double worst;
    double squares;
    long count;

    Tally(Reading first) {
      last = first;
    }
  }

  /** Makes a score for a pack's logs. Add it to that pack as a listener. */
  public ReplayScore(List<RecordedLog> logs) {
    this.logs = List.copyOf(logs);
  }

  @Override
  public synchronized void onReading(Reading reading) {
    if (reading.quality() != Quality.GOOD || reading.get(Field.LOG).isEmpty()) {
      return;
    }
    Tally tally =
        tallies.computeIfAbsent(
            (int) reading.get(Field.LOG).getAsDouble(), log -> new Tally(reading));
    tally.last = reading;
    double error =
        reading.get(Field.SOC_PERCENT).orElse(Double.NaN)
            - reading.get(Field.TRUE_SOC_PERCENT).orElse(Double.NaN);
    if (!Double.isNaN(error)) {
      tally.worst = Math.max(tally.worst, Math.abs(error));
      tally.squares += error * error;
      tally.count++;
    }
  }

  /** Returns a result for each log that has been reached, in order. */
  public synchronized List<Result> results() {
    List<Result> results = new ArrayList<>();
    tallies.forEach(
        (log, tally) ->
            results.add(
                new Result(
                    logs.get(log - 1),
                    tally.count == 0 ? OptionalDouble.empty() : OptionalDouble.of(tally.worst),
                    tally.count == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Math.sqrt(tally.squares / (double) tally.count)),
                    tally.last)));
    return results;
  }
}
