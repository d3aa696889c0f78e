package io.gaugeway.api;

import java.time.Instant;
import java.util.Optional;

/**
 * Something that happened to a pack.
 *
 * @param pack the pack's id
 * @param timeSeconds the time on the pack's clock
 * @param type what sort of thing happened
 * @param message a line for people; for {@link Type#TRANSFER}, the answer alone
 * @param time the time of day, as in {@link Reading#time}; since 1.1
 */
public record PackEvent(
    String pack, long timeSeconds, Type type, String message, Optional<Instant> time) {
  /** Makes an event with no time of day. */
  public PackEvent(String pack, long timeSeconds, Type type, String message) {
    this(pack, timeSeconds, type, message, Optional.empty());
  }

  /** The sorts of event. Later releases may add some. */
  public enum Type {
    /** A scenario step began. */
    STEP,
    /** A part has news: a charge ended, a threshold was reached, a capacity was learned. */
    NOTICE,
    /** A bus transfer in a scenario was answered. */
    TRANSFER,
    /** A part was replaced. */
    SWAP,
    /** The pack stands still until a part arrives. */
    WAITING,
    /** A change was refused, state could not be saved, or a listener threw. The pack goes on. */
    PROBLEM
  }
}
