package io.gaugeway.runtime.pack;

import java.util.concurrent.atomic.AtomicLong;

/** A pack's own time. It is set under the pack's lock, and read by any thread. */
final class PackClock {
  private final AtomicLong seconds = new AtomicLong();

  long seconds() {
    return seconds.get();
  }

  void set(long timeSeconds) {
    seconds.set(timeSeconds);
  }

  /** Adds a second and returns the new time. It uses no fence, since it happens in each step. */
  long tick() {
    long now = seconds.getPlain() + 1;
    seconds.lazySet(now);
    return now;
  }
}
