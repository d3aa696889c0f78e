package io.gaugeway.runtime.schedule;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Makes an attempt on the scheduler, after a delay that doubles each time. An attempt that fails
 * calls {@link #later}. Two attempts may overlap, so they need a lock of their own. Thread-safe.
 */
public final class Retry {
  private static final long FIRST_DELAY_NANOS = Duration.ofMillis(250).toNanos();
  private static final long LONGEST_DELAY_NANOS = Duration.ofSeconds(10).toNanos();

  private final Scheduler scheduler;
  private final Runnable attempt;
  private long delayNanos = FIRST_DELAY_NANOS;
  private @Nullable Future<?> next;
  private boolean cancelled;

  public Retry(Scheduler scheduler, Runnable attempt) {
    this.scheduler = scheduler;
    this.attempt = attempt;
  }

  /** Makes an attempt at once, in place of one that was to come. */
  public synchronized void now() {
    dropNext();
    schedule(0);
  }

  /** Makes an attempt after the present delay, unless one is to come already. */
  public synchronized void later() {
    if (next == null) {
      schedule(delayNanos);
      delayNanos = Math.min(2 * delayNanos, LONGEST_DELAY_NANOS);
    }
  }

  /** Goes back to the shortest delay. */
  public synchronized void reset() {
    delayNanos = FIRST_DELAY_NANOS;
  }

  /** Makes no further attempt. It does not wait for one that is under way. */
  public synchronized void cancel() {
    cancelled = true;
    dropNext();
  }

  private void schedule(long nanos) {
    if (!cancelled) {
      next = scheduler.schedule(this::run, () -> {}, nanos);
    }
  }

  private void dropNext() {
    if (next != null) {
      next.cancel(false);
      next = null;
    }
  }

  private void run() {
    synchronized (this) {
      next = null;
    }
    attempt.run();
  }
}
