package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The percentage that users see. It follows the count, and is drawn towards the estimate at a
 * limited speed, so that it neither jumps nor runs against the current.
 */
final class ReportedCharge {
  /** What the cells' voltage has shown. */
  enum End {
    NEITHER,
    FULL,
    EMPTY
  }

  /** With a bound of at most so many points, the gauge is sure. */
  static final double SURE_POINTS = 10;

  // The fastest correction in points a second: while it is sure, and while it is not or at an end.
  private static final double SLOW_POINTS = 0.005;
  private static final double FAST_POINTS = 0.2;

  /** While it is sure, a correction may also be so many times the count. */
  private static final double OF_THE_COUNT = 2;

  private static final double SMOOTHING_SECONDS = 10;

  /** Nearer to an end than this, the value goes there at once when the voltage says so. */
  private static final double NEAR_POINTS = 4;

  /** A charge shows no more than this until it has ended. */
  private static final double ALMOST_FULL = 99;

  double percent;

  /**
   * Moves on by one sample.
   *
   * @param counted the points that the sample's current has added
   * @param direction below 0 in a discharge, above 0 in a charge, and 0 at rest
   */
  void follow(
      double seconds, double counted, int direction, double estimate, double bound, End end) {
    if (end != End.NEITHER) {
      double goal = end == End.FULL ? 100 : 0;
      double most =
          Math.abs(goal - percent) <= NEAR_POINTS ? NEAR_POINTS : 5 * FAST_POINTS * seconds;
      percent += CellTables.clamp(goal - percent, -most, most);
      return;
    }
    boolean sure = bound <= SURE_POINTS;
    double most = (sure ? SLOW_POINTS : FAST_POINTS) * seconds + OF_THE_COUNT * Math.abs(counted);
    double gap = (estimate - percent - counted) * Math.min(1, seconds / SMOOTHING_SECONDS);
    double change = counted + CellTables.clamp(gap, -most, most);
    if (sure && change * direction < 0) {
      change = 0;
    }
    percent =
        CellTables.clamp(percent + change, 0, direction > 0 ? Math.max(ALMOST_FULL, percent) : 100);
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, percent);
  }

  void restore(DataInput in) throws IOException {
    percent = Doubles.read(in);
  }
}
