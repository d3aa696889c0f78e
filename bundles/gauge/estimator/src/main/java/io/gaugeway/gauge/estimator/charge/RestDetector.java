package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Finds times in which no current flows, so that the sensor reads its own offset. A tiny steady
 * current may as well be a standby load. So it counts only if it reads next to nothing, or if the
 * voltage stands still where that current would have moved it.
 */
final class RestDetector {
  static final double LARGEST_RATE = 0.015;
  private static final double STEADY_RATE = 0.002;

  /** The current of a charge at constant voltage falls by more than this share of itself. */
  private static final double STEADY_SHARE_WHEN_HELD = 0.01;

  private static final double SHORTEST_SECONDS = 120;

  /** A reading this small is a rest whatever the voltage does, and tells the offset within it. */
  static final double DEVIATION = 0.0003;

  // A real current would have moved the voltage by this much, and it has moved by less than a
  // share.
  private static final double TELLING_VOLTS = 0.008;
  private static final double STILL_SHARE = 0.3;

  private double seconds;
  private double rateSeconds;
  private double firstVolts;
  private boolean told;

  /**
   * Takes a window, and returns whether {@link #rate} is a new measurement of the offset.
   *
   * @param slope the volts that a cell gains for each unit of charge
   * @param heldByCharger whether a charger may be what keeps the voltage still
   */
  boolean take(Window window, double slope, boolean heldByCharger) {
    double rate = window.meanRate();
    double steady = heldByCharger ? STEADY_SHARE_WHEN_HELD * Math.abs(rate) : STEADY_RATE;
    if (Math.abs(rate) + window.rateDeviation() > LARGEST_RATE
        || (seconds > 0 && Math.abs(rate - rate()) > steady)) {
      seconds = 0;
      rateSeconds = 0;
      told = false;
      return false;
    }
    firstVolts = seconds == 0 ? window.meanVolts(0) : firstVolts;
    seconds += window.seconds();
    rateSeconds += rate * window.seconds();
    double expectedVolts = Math.abs(slope * rateSeconds / CellTables.SECONDS_AN_HOUR);
    boolean still =
        expectedVolts > TELLING_VOLTS
            && Math.abs(window.meanVolts(0) - firstVolts) < STILL_SHARE * expectedVolts;
    if (told || seconds < SHORTEST_SECONDS || !(still || Math.abs(rate()) < DEVIATION)) {
      return false;
    }
    told = true;
    return true;
  }

  double rate() {
    return rateSeconds / seconds;
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, seconds, rateSeconds, firstVolts);
    out.writeBoolean(told);
  }

  void restore(DataInput in) throws IOException {
    seconds = Doubles.read(in);
    rateSeconds = Doubles.read(in);
    firstVolts = Doubles.read(in);
    told = in.readBoolean();
  }
}
