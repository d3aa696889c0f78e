package io.gaugeway.runtime.pack;

import io.gaugeway.api.RunOptions;

/** Holds a pack's clock to the real one. */
final class Pace {
  private double speed = Double.NaN;
  private long startNanos;
  private long startSeconds;

  /** Starts anew at the next step, so that time spent standing still is not made up for. */
  void reset() {
    speed = Double.NaN;
  }

  /**
   * Returns how long the step after this pack time has yet to wait. It is negative for one that is
   * late.
   */
  long nanosEarly(long timeSeconds, double wantedSpeed) {
    if (wantedSpeed == RunOptions.MAX_SPEED) {
      speed = wantedSpeed;
      return 0;
    }
    long now = System.nanoTime();
    if (speed != wantedSpeed) {
      speed = wantedSpeed;
      startNanos = now;
      startSeconds = timeSeconds;
    }
    return (long) ((timeSeconds + 1 - startSeconds) * 1e9 / speed) - (now - startNanos);
  }
}
