package io.gaugeway.log;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Measures how columns of numbers, taken at the same rows, bear on each other. */
final class Physics {
  /** A current's step is this share of its range, and half this share of its peak. */
  private static final double STEP = 0.2;

  /** A voltage has answered in full if it moves this many times as far as it usually does. */
  private static final double CLEAR = 3;

  /** Answers below the first share come by chance, and those above the second are sure. */
  private static final double CHANCE = 0.35;

  private static final double SURE = 0.75;

  /** Fewer steps than this may meet the voltage's by chance, and count for less. */
  private static final int SURE_STEPS = 4;

  private static final int FEWEST_COUNTS = 5;
  private static final int STRETCHES = 16;

  private Physics() {}

  /**
   * Returns from 0 to 1 how surely a voltage steps when a current does; 0 for a steady current.
   * Rows are also compared further apart, for a sensor that lags and a current that changes slowly.
   */
  static double answer(double[] volts, double[] amps) {
    double peak = Math.max(Sample.quantile(amps, 0.995), -Sample.quantile(amps, 0.005));
    double range = Sample.quantile(amps, 0.995) - Sample.quantile(amps, 0.005);
    double step = STEP * Math.max(range, peak / 2);
    double best = 0;
    for (int apart = 1; apart == 1 || apart < amps.length / STRETCHES; apart *= 4) {
      best = Math.max(best, answer(changes(volts, apart), changes(amps, apart), step, apart == 1));
    }
    return best;
  }

  private static double answer(double[] volts, double[] amps, double step, boolean atOnce) {
    double drift = Sample.quantile(volts, 0.5);
    double usual = 0;
    int calm = 0;
    for (int row = 0; row < amps.length; row++) {
      if (Math.abs(amps[row]) <= step) {
        usual += Math.abs(volts[row] - drift);
        calm++;
      }
    }
    if (calm == amps.length || calm < 2) {
      return 0;
    }
    usual = usual / calm + 1e-9;
    // Steps up and steps down are judged apart: a mere trend follows only one kind.
    DoubleSummaryStatistics up = new DoubleSummaryStatistics();
    DoubleSummaryStatistics down = new DoubleSummaryStatistics();
    double jumps = 0;
    int steps = 0;
    for (int row = 0; row < amps.length; row++) {
      if (Math.abs(amps[row]) > step) {
        // Rows in a run that see the current move one way see one step.
        steps += row > 0 && amps[row - 1] * Math.signum(amps[row]) > step / 2 ? 0 : 1;
        double moved = (volts[row] - drift) / (CLEAR * usual);
        (amps[row] > 0 ? up : down).accept(Math.max(-1, Math.min(1, moved)));
        // Under a current with no sign, the voltage jumps either way.
        jumps += atOnce && Math.abs(moved) > 2 && calm > amps.length / 2 ? 1 : 0;
      }
    }
    double rise = up.getCount() > 0 || !atOnce ? up.getAverage() : -down.getAverage();
    double fall = down.getCount() > 0 || !atOnce ? down.getAverage() : -rise;
    double along = rise * fall < 0 ? Math.min(Math.abs(rise), Math.abs(fall)) : 0;
    double share = Math.max(along, jumps / (amps.length - calm));
    return Math.max(0, Math.min(1, (share - CHANCE) / (SURE - CHANCE)))
        * Math.min(1, (double) steps / SURE_STEPS);
  }

  private static double[] changes(double[] values, int apart) {
    return IntStream.range(apart, values.length)
        .mapToDouble(row -> values[row] - values[row - apart])
        .toArray();
  }

  /**
   * Returns how far a counter moves for each ampere-hour in one direction of the current, or NaN if
   * it hardly does.
   */
  static double countPerAmpHour(double[] count, double[] amps, double[] seconds, int direction) {
    double counted = 0;
    double ampHours = 0;
    int moves = 0;
    for (int row = 1; row < count.length; row++) {
      // A count may start anew at each step.
      if (seconds[row] > seconds[row - 1]
          && direction * amps[row] > 0
          && direction * amps[row - 1] > 0
          && Math.abs(count[row]) >= Math.abs(count[row - 1]) / 2) {
        counted += Math.abs(count[row] - count[row - 1]);
        ampHours += Math.abs(amps[row] + amps[row - 1]) / 2 * (seconds[row] - seconds[row - 1]);
        moves += count[row] == count[row - 1] ? 0 : 1;
      }
    }
    return moves < FEWEST_COUNTS ? Double.NaN : 3600 * counted / ampHours;
  }

  /** Returns whether a column does as a counter does: it grows from little, and never falls. */
  static boolean onlyGrows(double[] values) {
    double[] changes = changes(values, 1);
    return Arrays.stream(changes).noneMatch(change -> change < 0)
        && Arrays.stream(changes).filter(change -> change > 0).count() >= 2 * FEWEST_COUNTS
        && values[0] >= 0
        && values[0] < values[values.length - 1] / 2;
  }

  /** Returns how far two columns lie apart, whatever their signs, as a share of their size. */
  static double mismatch(double[] one, double[] other, double factor) {
    double apart = 0;
    double size = 0;
    for (int row = 0; row < one.length; row++) {
      apart += Math.abs(Math.abs(one[row]) - Math.abs(factor * other[row]));
      size += Math.max(Math.abs(one[row]), Math.abs(factor * other[row]));
    }
    return size == 0 ? 0 : apart / size;
  }

  /** Returns the quotients of two columns, in the rows where both are above 0. */
  static double[] ratios(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .filter(row -> one[row] > 0 && other[row] > 0)
        .mapToDouble(row -> one[row] / other[row])
        .toArray();
  }

  /** Returns how far a time moves in each of some equal stretches of the rows. */
  static double[] strides(double[] times) {
    int stretches = Math.max(0, Math.min(STRETCHES, times.length - 1));
    return IntStream.range(0, stretches)
        .mapToDouble(
            i ->
                times[(i + 1) * (times.length - 1) / stretches]
                    - times[i * (times.length - 1) / stretches])
        .toArray();
  }

  /** Returns whether a time falls to half or less, and not for one row only or at midnight. */
  static boolean restarts(double[] seconds, boolean isClock) {
    return IntStream.range(1, seconds.length - 1)
        .anyMatch(
            row ->
                seconds[row] < seconds[row - 1]
                    && seconds[row] <= seconds[row - 1] / 2
                    && seconds[row + 1] <= seconds[row - 1]
                    && !(isClock && seconds[row - 1] > 23 * 3600 && seconds[row - 1] < 24 * 3600));
  }

  /** Returns whether three quarters of some values lie within a share of a wanted one. */
  static boolean mostlyNear(double[] values, double wanted, double share) {
    return values.length > 0
        && Arrays.stream(values).filter(value -> Math.abs(value / wanted - 1) <= share).count()
            >= 0.75 * values.length;
  }
}
