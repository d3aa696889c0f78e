package io.gaugeway.api.part;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How a gauge controls its analog front end (AFE). A gauge that knows the front end's {@link
 * #registers} works through them; any other uses the plain methods. A front end ignores calls for
 * features that it lacks.
 */
@ConsumerType
public interface AfeControl {
  /** What a front end may be able to do besides measuring. */
  enum Capability {
    FETS,
    BALANCING,
    FUSE
  }

  /** Decides, eight times a second, whether the charge FET stays on. */
  @ConsumerType
  @FunctionalInterface
  interface ChargeGate {
    /** Takes the highest cell's voltage, and returns the FET's state for the next 125 ms. */
    boolean isOpen(double highestCellMv);
  }

  default Set<Capability> capabilities() {
    return Set.of();
  }

  /**
   * Returns the registers of the front end's chip, if a gauge can reach them. Must not allocate.
   */
  default @Nullable AfeRegisters registers() {
    return null;
  }

  /** Turns the charge and discharge FETs on or off. */
  default void setFets(boolean charge, boolean discharge) {}

  /** Bleeds the cells whose bits are set, with bit 0 for the bottom one. */
  default void setBalancing(int cells) {}

  /** Sets what pulses the charge FET within the next step, or null for nothing. */
  default void setChargeGate(@Nullable ChargeGate gate) {}

  /** Blows the pack's fuse, which cannot be undone. */
  default void blowFuse() {}
}
