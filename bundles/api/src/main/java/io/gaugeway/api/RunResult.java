package io.gaugeway.api;

import java.time.Duration;
import java.util.Optional;

/**
 * How a run went.
 *
 * @param duration the pack time that passed
 * @param chargeInMah the charge that went into simulated cells
 * @param chargeOutMah the charge that came out of them
 * @param failure why the run ended early, if it failed
 */
public record RunResult(
    Duration duration, double chargeInMah, double chargeOutMah, Optional<RunException> failure) {}
