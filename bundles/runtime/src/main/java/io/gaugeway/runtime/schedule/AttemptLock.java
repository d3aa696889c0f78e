package io.gaugeway.runtime.schedule;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets one thread at a time open or close a pack or an output. An attempt to open may take long, so
 * a framework's callback waits for one only up to a limit.
 */
public final class AttemptLock {
  private static final long LIMIT_SECONDS = 5;

  private final ReentrantLock lock = new ReentrantLock();

  public void run(Runnable work) {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  /** Does the work and returns true, unless another thread keeps the lock past the limit. */
  public boolean runUnlessHeldUp(Runnable work) {
    try {
      // The first form also succeeds on a thread that was interrupted, which must still save.
      if (!lock.tryLock() && !lock.tryLock(LIMIT_SECONDS, TimeUnit.SECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    try {
      work.run();
      return true;
    } finally {
      lock.unlock();
    }
  }
}
