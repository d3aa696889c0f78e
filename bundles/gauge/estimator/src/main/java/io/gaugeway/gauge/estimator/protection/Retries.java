package io.gaugeway.gauge.estimator.protection;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Counts one direction's overcurrent trips. An open FET removes the current, so only a retry can
 * tell whether the fault has gone, and each retry into a fault strains the FET.
 */
final class Retries {
  private static final int MOST_RETRIES = 3;

  /** Trips are forgotten once the current has been allowed for this long without another. */
  private static final double FORGET_SECONDS = 600;

  /** A pack that can pass no current either way would otherwise stay locked for ever. */
  private static final double LOCKOUT_SECONDS = 86_400;

  private int trips;
  private double allowedSeconds;
  private double sinceTripSeconds;

  void tripped() {
    trips = Math.min(trips + 1, MOST_RETRIES + 1);
    allowedSeconds = 0;
    sinceTripSeconds = 0;
  }

  void step(double seconds, boolean allowed) {
    sinceTripSeconds += seconds;
    allowedSeconds += allowed ? seconds : 0;
    if (allowedSeconds >= FORGET_SECONDS) {
      trips = 0;
    }
  }

  boolean areUsedUp() {
    return trips > MOST_RETRIES;
  }

  boolean hasWaitedOut() {
    return sinceTripSeconds >= LOCKOUT_SECONDS;
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(trips);
    out.writeDouble(allowedSeconds);
    out.writeDouble(sinceTripSeconds);
  }

  void restore(DataInput in) throws IOException {
    trips = in.readUnsignedByte();
    allowedSeconds = in.readDouble();
    sinceTripSeconds = in.readDouble();
  }
}
