package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The samples of the last few seconds, as means. The filters take one window at a time, which saves
 * work and evens out a voltage and a current that were not measured at the same instant.
 */
final class Window {
  private static final int SECONDS = 0;
  private static final int RATE = 1;
  private static final int SQUARED_RATE = 2;
  private static final int ABSOLUTE_RATE = 3;
  private static final int FAST_RATE = 4;
  private static final int SLOW_RATE = 5;
  private static final int CHARGE_SO_FAR = 6;
  private static final int FIRST_CELL = 7;

  /** Each quantity's integral over the window. */
  private final double[] sums;

  /** The currents through the fast and the slow pair's resistors. They outlast a window. */
  double fastRate;

  double slowRate;

  Window(int cells) {
    sums = new double[FIRST_CELL + cells];
  }

  /** Adds a sample, whose rate is as it was measured. */
  void add(double seconds, double rate, double[] cellMv) {
    sums[SECONDS] += seconds;
    sums[RATE] += rate * seconds;
    sums[SQUARED_RATE] += rate * rate * seconds;
    sums[ABSOLUTE_RATE] += Math.abs(rate) * seconds;
    sums[FAST_RATE] += fastRate * seconds;
    sums[SLOW_RATE] += slowRate * seconds;
    sums[CHARGE_SO_FAR] += charge() * seconds;
    for (int cell = FIRST_CELL; cell < sums.length; cell++) {
      sums[cell] += cellMv[cell - FIRST_CELL] / 1000 * seconds;
    }
  }

  void clear() {
    Arrays.fill(sums, 0);
  }

  double seconds() {
    return sums[SECONDS];
  }

  double hours() {
    return seconds() / CellTables.SECONDS_AN_HOUR;
  }

  double charge() {
    return sums[RATE] / CellTables.SECONDS_AN_HOUR;
  }

  /** Returns the charge that has passed either way. */
  double throughput() {
    return sums[ABSOLUTE_RATE] / CellTables.SECONDS_AN_HOUR;
  }

  /** Returns the mean charge in the window, less the charge at its end. */
  double meanChargeBeforeEnd() {
    return mean(CHARGE_SO_FAR) - charge();
  }

  double meanRate() {
    return mean(RATE);
  }

  double rateDeviation() {
    return Math.sqrt(Math.max(0, mean(SQUARED_RATE) - mean(RATE) * mean(RATE)));
  }

  double meanFastRate() {
    return mean(FAST_RATE);
  }

  double meanSlowRate() {
    return mean(SLOW_RATE);
  }

  double meanVolts(int cell) {
    return mean(FIRST_CELL + cell);
  }

  private double mean(int quantity) {
    return sums[quantity] / sums[SECONDS];
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, sums);
    Doubles.write(out, fastRate, slowRate);
  }

  void restore(DataInput in) throws IOException {
    Doubles.read(in, sums);
    fastRate = Doubles.read(in);
    slowRate = Doubles.read(in);
  }
}
