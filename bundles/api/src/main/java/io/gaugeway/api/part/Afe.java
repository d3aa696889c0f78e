package io.gaugeway.api.part;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** An analog front end: it turns cells, real or not, into what a gauge's pins see. */
@ConsumerType
public interface Afe extends Part, AfeControl {
  /** Returns the sense resistor's value, to which a pack maker calibrates the gauge. */
  double senseMilliohms();

  /**
   * Returns how much of a current the FETs let through in the next step. It is positive in a
   * charge.
   */
  default double conduct(double amps) {
    return amps;
  }

  /** Fills a sample whose {@link Sample#seconds} are set. */
  void measure(Sample sample);

  /** Returns a simulated chip's end of the pack's bus, if it lies on that bus; or null. */
  default @Nullable Port port() {
    return null;
  }
}
