package io.gaugeway.runtime;

import io.gaugeway.api.RunException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a pack, so that transfers and swaps fall between steps. It is
 * fair, or a pack at full speed would shut its readers out. No one waits for a hung part.
 */
final class PackLock extends ReentrantLock {
  private static final long serialVersionUID = 1;
  private static final long POLL_MILLIS = 50;

  private volatile @Nullable String hang;

  PackLock() {
    super(true);
  }

  /**
   * Does some work under the lock.
   *
   * @throws RunException if a part hangs with the lock held
   */
  <T> T call(Supplier<T> work) {
    acquire();
    try {
      return work.get();
    } finally {
      hang = null;
      unlock();
    }
  }

  void run(Runnable work) {
    acquire();
    try {
      work.run();
    } finally {
      hang = null;
      unlock();
    }
  }

  /** Goes on waiting when interrupted, since closing a pack must still save it. */
  private void acquire() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          String reason = hang;
          if (tryLock(reason == null ? POLL_MILLIS : 0, TimeUnit.MILLISECONDS)) {
            return;
          }
          if (reason != null) {
            throw new RunException(reason);
          }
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

  void declareHung(String reason) {
    hang = reason;
  }

  boolean isHung() {
    return hang != null && isLocked();
  }

  /** Returns the stack of the thread that holds the lock. */
  StackTraceElement[] holderStack() {
    Thread holder = getOwner();
    return holder == null ? new StackTraceElement[0] : holder.getStackTrace();
  }
}
