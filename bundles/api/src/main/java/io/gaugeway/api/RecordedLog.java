package io.gaugeway.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A log that a pack replays. Charges are scaled to the pack.
 *
 * @param file the log
 * @param duration from its first row to its last
 * @param chargeInMah the charge that it puts in
 * @param chargeOutMah the charge that it takes out
 * @param toEmpty the last discharge that ends at the cut-off, if one does. Only within it is there
 *     a true state of charge.
 */
public record RecordedLog(
    Path file, Duration duration, double chargeInMah, double chargeOutMah, Optional<Span> toEmpty) {

  /** A stretch of the log, counted from its first row. Both ends belong to it. */
  public record Span(long fromSeconds, long toSeconds) {}

  /** Returns whether a discharge ends at the cut-off. */
  public boolean reachesEmpty() {
    return toEmpty.isPresent();
  }
}
