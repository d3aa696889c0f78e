package io.gaugeway.gauge.estimator.charge;

import static io.gaugeway.gauge.estimator.charge.CellDynamics.square;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Predicts the charge that will be left in a cell when it reaches its cut-off, if the recent load
 * goes on. It keeps the hardest second of each recent stretch of discharge. Each of those would end
 * the discharge at some charge, and the more of them do, the sooner one is expected to come.
 */
final class CutoffPredictor {
  private static final int STRETCHES = 60;

  // A stretch ends after this much discharge, or this long a time of it.
  private static final double STRETCH_CHARGE = 0.01;
  private static final double STRETCH_SECONDS = 90;

  /** Pauses and regeneration count towards a stretch's mean load until it is this long. */
  private static final double LONGEST_STRETCH_SECONDS = 300;

  private static final int SLOW_PAIR_STEPS = 16;

  /** A smaller current is no load to plan for. */
  private static final double LEAST_RATE = 0.005;

  /** The load that is assumed until one has been seen. */
  private static final double USUAL_RATE = 0.2;

  /**
   * A load that varies this much is taken to draw a power, and so more current when nearly empty.
   */
  private static final double PEAK_OF_VARYING_LOAD = 1.3;

  /** The share of such a load that is taken to be of constant power. */
  private static final double CONSTANT_POWER_SHARE = 0.3;

  /** The load is judged at this charge, where cut-offs lie. */
  private static final double NEARLY_EMPTY = 0.1;

  private static final int BISECTIONS = 11;

  // A stretch's numbers.
  private static final int RATE = 0;
  private static final int FAST_RATE = 1;
  private static final int VOLTS = 2;
  private static final int STRESS = 3;
  private static final int CHARGE = 4;
  private static final int SECONDS = 5;
  private static final int NET_CHARGE = 6;
  private static final int ALL_SECONDS = 7;

  private final CellTables tables;
  private final double cutoffVolts;
  private final double[][] stretches = new double[STRETCHES][ALL_SECONDS + 1];
  private final double[] ends = new double[STRETCHES];
  private int newest;

  // The slow pair as it will be near the end.
  private double endSlowRate;
  private double endSlowVolts;

  // Of the last prediction.
  double expectedEnd;
  double endVariance;

  CutoffPredictor(CellTables tables, double cutoffVolts) {
    this.tables = tables;
    this.cutoffVolts = cutoffVolts;
  }

  /** Notes a sample, with the lowest cell's voltage. */
  void record(double seconds, double rate, double fastRate, double volts) {
    double[] stretch = stretches[newest];
    if (rate <= -LEAST_RATE
        || (stretch[SECONDS] > 0 && stretch[ALL_SECONDS] < LONGEST_STRETCH_SECONDS)) {
      stretch[NET_CHARGE] -= rate * seconds / CellTables.SECONDS_AN_HOUR;
      stretch[ALL_SECONDS] += seconds;
    }
    if (rate > -LEAST_RATE) {
      return;
    }
    if (stretch[CHARGE] >= STRETCH_CHARGE || stretch[SECONDS] >= STRETCH_SECONDS) {
      newest = (newest + 1) % STRETCHES;
      stretch = stretches[newest];
      Arrays.fill(stretch, 0);
    }
    stretch[CHARGE] -= rate * seconds / CellTables.SECONDS_AN_HOUR;
    stretch[SECONDS] += seconds;
    double stress = -tables.dropVolts(NEARLY_EMPTY, rate, fastRate, 0);
    if (stress > stretch[STRESS] || stretch[RATE] == 0) {
      stretch[RATE] = rate;
      stretch[FAST_RATE] = fastRate;
      stretch[VOLTS] = volts;
      stretch[STRESS] = stress;
    }
  }

  /** Sets {@link #expectedEnd} and {@link #endVariance} for a cell. */
  void predict(CellFilter cell, double slowRate) {
    double charge = cell.mean(CellDynamics.CHARGE);
    double wear = cell.mean(CellDynamics.WEAR);
    double resistance = cell.mean(CellDynamics.RESISTANCE);
    double cutoff = cutoffVolts - cell.mean(CellDynamics.BIAS);
    double totalCharge = 0;
    double totalSeconds = 0;
    double netCharge = 0;
    double allSeconds = 0;
    for (double[] stretch : stretches) {
      netCharge += stretch[NET_CHARGE];
      allSeconds += stretch[ALL_SECONDS];
      totalCharge += stretch[CHARGE];
      totalSeconds += stretch[SECONDS];
    }
    if (totalSeconds == 0) {
      expectedEnd = steadyEnd(USUAL_RATE, wear, resistance);
      endVariance = 0;
      return;
    }
    double meanRate = totalCharge * CellTables.SECONDS_AN_HOUR / totalSeconds;
    double netRate = Math.max(LEAST_RATE, netCharge * CellTables.SECONDS_AN_HOUR / allSeconds);
    endSlowRate = slowRate + cell.mean(CellDynamics.EARLIER_LOAD);
    endSlowVolts = cell.mean(CellDynamics.SLOW_VOLTS);
    playSlowPair(charge, expectedEnd, netRate, wear);
    int count = 0;
    for (double[] stretch : stretches) {
      if (stretch[SECONDS] > 0) {
        boolean varies = -stretch[RATE] > PEAK_OF_VARYING_LOAD * meanRate;
        double growth =
            varies ? 1 + CONSTANT_POWER_SHARE * Math.max(0, stretch[VOLTS] / cutoffVolts - 1) : 1;
        double end =
            end(
                stretch[RATE] * growth,
                stretch[FAST_RATE] * Math.sqrt(growth),
                wear,
                resistance,
                cutoff);
        insertFalling(end, count++);
      }
    }
    average(charge, count, totalCharge * wear);
  }

  private void insertFalling(double end, int count) {
    int place = count;
    for (; place > 0 && ends[place - 1] < end; place--) {
      ends[place] = ends[place - 1];
    }
    ends[place] = end;
  }

  /** Goes down from the present charge, past one end after another, with the chance of lasting. */
  private void average(double charge, int count, double period) {
    double lasting = 1;
    double sum = 0;
    double squares = 0;
    for (int passed = 1; passed < count; passed++) {
      double from = Math.min(charge, ends[passed - 1]);
      double span = from - ends[passed];
      if (span > 0) {
        double hazard = passed * count / (period * (count - passed));
        double kept = Math.exp(-hazard * span);
        double ending = lasting * (1 - kept);
        double at = from - span / (2 + hazard * span * (1 - kept));
        sum += ending * at;
        squares += ending * at * at;
        lasting *= kept;
      }
    }
    double last = Math.min(charge, ends[count - 1]);
    expectedEnd = sum + lasting * last;
    endVariance = Math.max(0, squares + lasting * square(last) - square(expectedEnd));
  }

  /** Returns the charge that a steady discharge leaves in a cell. */
  double steadyEnd(double rate, double wear, double resistance) {
    endSlowRate = 0;
    endSlowVolts = 0;
    playSlowPair(1, NEARLY_EMPTY / 2, rate, wear);
    return CellTables.clamp(end(-rate, -rate, wear, resistance, cutoffVolts), 0, 1);
  }

  /** Moves the slow pair on through a steady discharge. It may take longer to settle than that. */
  private void playSlowPair(double from, double to, double rate, double wear) {
    double step = Math.max(0, from - to) / SLOW_PAIR_STEPS;
    double kept = Math.exp(-step / (wear * rate) * CellTables.SECONDS_AN_HOUR / tables.slowSeconds);
    for (int i = 0; i < SLOW_PAIR_STEPS; i++) {
      double surface = from - (i + 0.5) * step + wear * tables.surfaceLead(-rate, endSlowRate);
      endSlowRate = kept * endSlowRate - (1 - kept) * rate;
      endSlowVolts = kept * endSlowVolts + (1 - kept) * tables.dropVolts(surface, 0, 0, -rate);
    }
  }

  private double end(double rate, double fast, double wear, double resistance, double cutoff) {
    double low = -0.02;
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double surface = (low + high) / 2;
      boolean above =
          tables.restingVolts(surface, -1)
                  + resistance * (tables.dropVolts(surface, rate, fast, 0) + endSlowVolts)
              > cutoff;
      low = above ? low : surface;
      high = above ? surface : high;
    }
    return (low + high) / 2 - wear * tables.surfaceLead(fast, endSlowRate);
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(newest);
    for (double[] stretch : stretches) {
      Doubles.write(out, stretch);
    }
    Doubles.write(out, expectedEnd);
  }

  void restore(DataInput in) throws IOException {
    newest = Doubles.readUpTo(in, STRETCHES - 1);
    for (double[] stretch : stretches) {
      Doubles.read(in, stretch);
    }
    expectedEnd = Doubles.read(in);
  }
}
