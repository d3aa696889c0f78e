package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Finds times in which the current is tiny and steady. What the sensor reads then is probably its
 * offset, though it may be a standby load.
 */
final class RestDetector {
  private static final double LARGEST_RATE = 0.015;
  private static final double STEADY_RATE = 0.002;
  private static final double SECONDS = T.p("rest", 60);

  /** A rest that reads within this of the last one used is no news: a standby load repeats too. */
  private static final double NEW_RATE = 0.001;

  // How far the offset may be from what a rest reads: at least, and as a share of that reading.
  private static final double LEAST_DEVIATION = T.p("rd0", 0.0003);
  private static final double STANDBY_SHARE = T.p("rd", 0.3);

  private double seconds;
  private double rateSeconds;
  private double usedRate = 1;

  /** Takes a window, and returns whether {@link #rate} is a new measurement of the offset. */
  boolean take(Window window, boolean mayBeCharging) {
    double rate = window.meanRate();
    boolean steady = seconds == 0 || Math.abs(rate - rateSeconds / seconds) < STEADY_RATE;
    if (mayBeCharging || !steady || Math.abs(rate) + window.rateDeviation() > LARGEST_RATE) {
      seconds = 0;
      rateSeconds = 0;
      return false;
    }
    seconds += window.seconds();
    rateSeconds += rate * window.seconds();
    double mean = rateSeconds / seconds;
    // Of two rests, the one nearer to the sensor's zero has less of a load in it.
    if (seconds < SECONDS || Math.abs(mean) > Math.abs(usedRate) - NEW_RATE) {
      return false;
    }
    usedRate = mean;
    return true;
  }

  double rate() {
    return usedRate;
  }

  double deviation() {
    return LEAST_DEVIATION + STANDBY_SHARE * Math.abs(usedRate);
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, seconds, rateSeconds, usedRate);
  }

  void restore(DataInput in) throws IOException {
    seconds = Doubles.read(in);
    rateSeconds = Doubles.read(in);
    usedRate = Doubles.read(in);
  }
}
