package io.gaugeway.api;

import java.nio.file.Path;
import java.time.Duration;

/**
 * A log that a pack replays. Charges are scaled to the pack.
 *
 * @param file the log
 * @param duration from its first row to its last
 * @param chargeInMah the charge that it puts in
 * @param chargeOutMah the charge that it takes out
 * @param reachesEmpty whether a discharge ends at the cut-off, which gives a true state of charge
 */
public record RecordedLog(
    Path file, Duration duration, double chargeInMah, double chargeOutMah, boolean reachesEmpty) {}
