package io.gaugeway.runtime.pack;

import io.gaugeway.api.RunException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a pack, so that transfers and swaps fall between steps. It is
 * fair, or a pack at full speed would shut its readers out.
 *
 * <p>No one waits for a part that hangs. A part hangs if the lock's holder has made no progress,
 * and has been inside that part at each look, for {@link #HUNG_SECONDS}. A slow listener, or a
 * caller that makes transfer after transfer, is therefore no hang.
 */
final class PackLock {
  static final int HUNG_SECONDS = 5;
  private static final long POLL_MILLIS = 100;
  private static final long PAUSE_MILLIS = 2000;

  private static final class FairLock extends ReentrantLock {
    private static final long serialVersionUID = 1;

    FairLock() {
      super(true);
    }

    StackTraceElement[] holderStack() {
      Thread holder = getOwner();
      return holder == null ? new StackTraceElement[0] : holder.getStackTrace();
    }
  }

  private final FairLock lock = new FairLock();
  private final Function<StackTraceElement[], Optional<String>> partOnStack;
  private final Consumer<RunException> onHang;

  /** Counts up as the holder gets on. Written by the holder alone. */
  private final AtomicLong progress = new AtomicLong();

  private volatile boolean inCallersCode;
  private volatile @Nullable RunException hang;
  private volatile @Nullable Runnable afterHang;

  // What the last look saw. Guarded by this object.
  private long seenProgress = -1;
  private Optional<String> seenPart = Optional.empty();
  private long seenSinceNanos;
  private long lookedNanos = System.nanoTime();

  /**
   * Makes a lock.
   *
   * @param partOnStack names the innermost part on a stack, if there is one
   * @param onHang hears of a hang, on a thread that does not hold the lock
   */
  PackLock(
      Function<StackTraceElement[], Optional<String>> partOnStack, Consumer<RunException> onHang) {
    this.partOnStack = partOnStack;
    this.onHang = onHang;
  }

  /**
   * Does some work under the lock.
   *
   * @throws RunException if a part hangs with the lock held
   */
  <T> T call(Supplier<T> work) {
    acquire();
    noteProgress();
    try {
      return work.get();
    } finally {
      noteProgress();
      release();
    }
  }

  private void release() {
    try {
      Runnable leftOver = afterHang;
      if (leftOver != null && lock.getHoldCount() == 1) {
        afterHang = null;
        leftOver.run();
      }
    } finally {
      hang = null;
      lock.unlock();
    }
  }

  /** Leaves work that needs the lock to the thread that hangs, in case its part ever returns. */
  void whenHangEnds(Runnable work) {
    afterHang = work;
  }

  void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** Goes on waiting when interrupted, since closing a pack must still save it. */
  private void acquire() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          RunException known = hang;
          if (lock.tryLock(known == null ? POLL_MILLIS : 0, TimeUnit.MILLISECONDS)) {
            return;
          }
          if (known != null) {
            throw new RunException(String.valueOf(known.getMessage()), known);
          }
          checkForHang();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Says that the holder has got on. It uses no fence, since it happens in each step. */
  void noteProgress() {
    progress.lazySet(progress.getPlain() + 1);
  }

  /**
   * Says whether the holder runs a caller's work on the bus, and is between two of its transfers.
   *
   * @return what was said before
   */
  boolean setInCallersCode(boolean inCallersCode) {
    boolean before = this.inCallersCode;
    this.inCallersCode = inCallersCode;
    noteProgress();
    return before;
  }

  /** Looks at the holder. Those who wait call this, and so does the scheduler's watchdog. */
  void checkForHang() {
    findHang().ifPresent(onHang);
  }

  private synchronized Optional<RunException> findHang() {
    long now = System.nanoTime();
    long sinceLookMillis = TimeUnit.NANOSECONDS.toMillis(now - lookedNanos);
    if (isHung() || sinceLookMillis < POLL_MILLIS / 2) {
      return Optional.empty();
    }
    lookedNanos = now;
    long before = seenProgress;
    seenProgress = progress.get();
    // After a pause of the whole JVM, the holder has had no time either.
    boolean stands = seenProgress == before && !inCallersCode && sinceLookMillis < PAUSE_MILLIS;
    StackTraceElement[] stack = stands ? lock.holderStack() : new StackTraceElement[0];
    // A driver that retries without end is in and out of its transport, so the outermost counts.
    StackTraceElement[] outermostFirst = stack.clone();
    Collections.reverse(Arrays.asList(outermostFirst));
    Optional<String> part = partOnStack.apply(outermostFirst);
    if (part.isEmpty() || !part.equals(seenPart) || progress.get() != before) {
      seenPart = part;
      seenSinceNanos = now;
      return Optional.empty();
    }
    if (now - seenSinceNanos < TimeUnit.SECONDS.toNanos(HUNG_SECONDS)) {
      return Optional.empty();
    }
    RunException failure =
        new RunException(
            "The "
                + partOnStack.apply(stack).orElse(part.get())
                + " hangs: it has not returned for "
                + HUNG_SECONDS
                + " seconds");
    failure.setStackTrace(stack);
    hang = failure;
    return Optional.of(failure);
  }

  boolean isHung() {
    return hang != null && lock.isLocked();
  }

  boolean isHeldByCurrentThread() {
    return lock.isHeldByCurrentThread();
  }
}
