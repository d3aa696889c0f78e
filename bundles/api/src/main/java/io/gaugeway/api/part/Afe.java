package io.gaugeway.api.part;

import io.gaugeway.api.Flag;
import java.util.List;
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

  /**
   * Describes the flags that the front end adds to a reading, after the driver's.
   *
   * @since 1.1
   */
  default List<Flag> flags() {
    return List.of();
  }

  /**
   * Names those of its {@link #flags} that are set now.
   *
   * @since 1.1
   */
  default List<String> flagsSet() {
    return List.of();
  }
}
