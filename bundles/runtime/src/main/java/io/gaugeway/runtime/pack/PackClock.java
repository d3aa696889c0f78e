package io.gaugeway.runtime.pack;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** A pack's own time. It is set under the pack's lock, and read by any thread. */
final class PackClock {
  private final AtomicLong seconds = new AtomicLong();
  private volatile Supplier<Optional<Instant>> timeOfDay = Optional::empty;

  /** Returns the time of day that readings and events carry now, if they carry one. */
  Optional<Instant> timeOfDay() {
    return timeOfDay.get();
  }

  void takeTimeOfDayFrom(Supplier<Optional<Instant>> source) {
    timeOfDay = source;
  }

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
