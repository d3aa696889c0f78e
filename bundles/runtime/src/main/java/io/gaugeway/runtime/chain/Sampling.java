package io.gaugeway.runtime.chain;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How the last attempt to take a sample went. Only a sample changes it, so that no change of parts
 * makes an old value good. It is mutable so that a step allocates nothing.
 */
final class Sampling {
  /** A sample of real cells that is older makes no reading good. */
  private static final long OLDEST_SECONDS = 5;

  private @Nullable String missing;
  private long measuredNanos;

  /** Notes why the attempt gave no sample, or null if it gave one. */
  void setMissing(@Nullable String reason) {
    missing = reason;
  }

  /** Notes that real cells were measured just now. */
  void markMeasured() {
    measuredNanos = System.nanoTime();
  }

  /**
   * Returns why there is no fresh sample, or null if there is one. Only real cells' samples age.
   */
  @Nullable String missing(boolean ofRealCells) {
    if (missing == null
        && ofRealCells
        && System.nanoTime() - measuredNanos > TimeUnit.SECONDS.toNanos(OLDEST_SECONDS)) {
      return "the pack has taken none for over " + OLDEST_SECONDS + " seconds";
    }
    return missing;
  }

  Sampling copy() {
    Sampling copy = new Sampling();
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Sampling other) {
    missing = other.missing;
    measuredNanos = other.measuredNanos;
  }
}
