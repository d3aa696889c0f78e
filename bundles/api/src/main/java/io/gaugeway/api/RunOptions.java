package io.gaugeway.api;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a pack's clock runs. Immutable. */
public final class RunOptions {
  /** The speed of a pack that never waits for the real clock. */
  public static final double MAX_SPEED = Double.POSITIVE_INFINITY;

  private final double speed;
  private final @Nullable Duration limit;
  private final AtEnd atEnd;

  /** What follows a scenario's last step. */
  public enum AtEnd {
    STOP,
    LOOP,
    REST
  }

  private RunOptions(double speed, @Nullable Duration limit, AtEnd atEnd) {
    this.speed = speed;
    this.limit = limit;
    this.atEnd = atEnd;
  }

  /** Returns options that play the scenario once, at this many pack seconds per real second. */
  public static RunOptions atSpeed(double speed) {
    if (Double.isNaN(speed) || speed <= 0) {
      throw new IllegalArgumentException("A speed must be above 0, not " + speed);
    }
    return new RunOptions(speed, null, AtEnd.STOP);
  }

  /**
   * Returns options whose speed is 0: the pack's scenario is not played, and time moves only by the
   * steps of {@link Pack#play} and {@link Pack#steer}, at full speed. Hardware still runs at 1.
   *
   * @since 1.1
   */
  public static RunOptions byStepsAlone() {
    return new RunOptions(0, null, AtEnd.REST);
  }

  /** Returns these options with an end after so much pack time. */
  public RunOptions withLimit(Duration limit) {
    return new RunOptions(speed, limit, atEnd);
  }

  /** Returns these options with another choice of what follows the scenario. */
  public RunOptions withAtEnd(AtEnd atEnd) {
    return new RunOptions(speed, limit, atEnd);
  }

  public double speed() {
    return speed;
  }

  public Optional<Duration> limit() {
    return Optional.ofNullable(limit);
  }

  public AtEnd atEnd() {
    return atEnd;
  }
}
