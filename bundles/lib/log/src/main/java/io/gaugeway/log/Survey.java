package io.gaugeway.log;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One pass over a log: its totals, and what it shows of its units and its sign. */
final class Survey {
  /** A change of current by this share is a step, and no drift or noise. */
  private static final double STEP = 0.2;

  long rows;
  double seconds;
  double inMah;
  double outMah;
  double minVolts = Double.NaN;
  double maxVolts = Double.NaN;
  double minAmps;
  double maxAmps;
  boolean wholeAmps = true;
  double longestGap;
  long longestGapLine;

  /** The longest stretch of a steady current, and how far the voltage moved in it. */
  double longestLoadSeconds;

  double longestLoadVolts;

  /** The range of the net charge. */
  double swingMah;

  /**
   * How far the voltage moved with the current, weighted by it. Positive if positive current
   * charges.
   */
  double voltsWithAmps;

  /** The charge in rows that the mode column calls a charge, and a discharge. */
  double modeChargeAmps;

  double modeDischargeAmps;

  final List<String> oddities = new ArrayList<>();
  long skipped;
  long unreadable;
  long firstUnreadable;

  private double stepsAnswered;
  private double stepsSquared;
  private double movesSquared;
  private double sumVolts;
  private double netMah;
  private double highestMah;
  private double lowestMah;
  private double volts;
  private double amps;
  private double loadStartSeconds;
  private double loadStartVolts = Double.NaN;

  Survey(Dialect dialect, Consumer<LogRows> observer) {
    try (LogRows log = new LogRows(dialect)) {
      while (log.next()) {
        see(log);
        observer.accept(log);
      }
      for (Oddity oddity : Oddity.values()) {
        long count = log.reader.oddities[oddity.ordinal()];
        if (count > 0) {
          oddities.add(oddity.note(count, log.reader.firstLines[oddity.ordinal()]));
          skipped += oddity.skips ? count : 0;
        }
      }
      unreadable = log.reader.oddities[Oddity.UNREADABLE.ordinal()];
      firstUnreadable = log.reader.firstLines[Oddity.UNREADABLE.ordinal()];
    }
    swingMah = highestMah - lowestMah;
  }

  private void see(LogRows row) {
    double nextAmps = row.amps();
    double nextVolts = row.volts();
    if (rows++ > 0) {
      double gap = row.seconds() - seconds;
      double mah = (amps + nextAmps) / 2 * gap / 3.6;
      inMah += Math.max(0, mah);
      outMah += Math.max(0, -mah);
      netMah += mah;
      highestMah = Math.max(highestMah, netMah);
      lowestMah = Math.min(lowestMah, netMah);
      if (gap > longestGap) {
        longestGap = gap;
        longestGapLine = row.line();
      }
      boolean isStep =
          Math.abs(nextAmps - amps) > STEP * Math.max(Math.abs(amps), Math.abs(nextAmps));
      voltsWithAmps +=
          ((amps + nextAmps) / 2 + (isStep ? nextAmps - amps : 0)) * (nextVolts - volts);
      stepsAnswered += (nextAmps - amps) * (nextVolts - volts);
      stepsSquared += (nextAmps - amps) * (nextAmps - amps);
      movesSquared += (nextVolts - volts) * (nextVolts - volts);
      followLoad(row, isStep);
    }
    minVolts = nextVolts >= minVolts ? minVolts : nextVolts;
    maxVolts = nextVolts <= maxVolts ? maxVolts : nextVolts;
    sumVolts += Math.abs(nextVolts);
    minAmps = Math.min(minAmps, nextAmps);
    maxAmps = Math.max(maxAmps, nextAmps);
    wholeAmps &= nextAmps == Math.rint(nextAmps);
    modeChargeAmps += row.mode() > 0 ? nextAmps : 0;
    modeDischargeAmps += row.mode() < 0 ? nextAmps : 0;
    seconds = row.seconds();
    amps = nextAmps;
    volts = nextVolts;
  }

  private void followLoad(LogRows row, boolean isStep) {
    if (isStep || row.amps() == 0 || Double.isNaN(loadStartVolts)) {
      loadStartSeconds = row.seconds();
      loadStartVolts = row.volts();
    } else if (row.seconds() - loadStartSeconds > longestLoadSeconds) {
      longestLoadSeconds = row.seconds() - loadStartSeconds;
      longestLoadVolts = Math.abs(row.volts() - loadStartVolts);
    }
  }

  /** Returns the correlation of the voltage's changes with the current's, from -1 to 1. */
  double correlation() {
    return stepsSquared * movesSquared > 0
        ? stepsAnswered / Math.sqrt(stepsSquared * movesSquared)
        : 0;
  }

  double meanVolts() {
    return sumVolts / (double) rows;
  }

  double peakAmps() {
    return Math.max(maxAmps, -minAmps);
  }
}
