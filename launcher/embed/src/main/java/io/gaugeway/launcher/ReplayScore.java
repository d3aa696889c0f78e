package io.gaugeway.launcher;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RecordedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Listens to a pack that replays logs, and scores its gauge in each. Thread-safe. */
public final class ReplayScore implements BatteryListener {
  private final List<RecordedLog> logs;
  private final Map<Integer, Tally> tallies = new TreeMap<>();
  private Duration interval = Duration.ofSeconds(1);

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
    interval = Duration.ofSeconds(1);
    if (reading.quality() != Quality.GOOD || reading.get(Field.LOG).isEmpty()) {
      return;
    }
    Tally tally =
        tallies.computeIfAbsent(
            (int) reading.get(Field.LOG).getAsDouble(), log -> new Tally(reading));
    tally.last = reading;
    long unscored = secondsUntilWanted(reading);
    if (unscored > 1) {
      // Readings come at the multiples of an interval, so the first of these is the moment wanted.
      interval = Duration.ofSeconds(reading.timeSeconds() + unscored);
    }
    double error =
        reading.get(Field.SOC_PERCENT).orElse(Double.NaN)
            - reading.get(Field.TRUE_SOC_PERCENT).orElse(Double.NaN);
    if (!Double.isNaN(error)) {
      tally.worst = Math.max(tally.worst, Math.abs(error));
      tally.squares += error * error;
      tally.count++;
    }
  }

  /**
   * Reading the gauge is most of a replay's work. It is wanted only in the scored discharge, and at
   * a log's end.
   */
  private long secondsUntilWanted(Reading reading) {
    RecordedLog log = logs.get((int) reading.get(Field.LOG).orElseThrow() - 1);
    long now = (long) reading.get(Field.LOG_TIME_S).orElse(Double.MAX_VALUE);
    return log.toEmpty()
            .filter(span -> now <= span.toSeconds())
            .map(RecordedLog.Span::fromSeconds)
            .orElse(log.duration().toSeconds())
        - now;
  }

  @Override
  public synchronized Duration interval() {
    return interval;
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
