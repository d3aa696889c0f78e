package io.gaugeway.api;

/**
 * What a pack may do to real hardware.
 *
 * @since 1.1
 */
public enum Access {
  /** It programs its front end, and switches the FETs. */
  RUN,
  /** It changes nothing in a chip, and saves no state. */
  LOOK,
  /** As {@link #LOOK}, but it may start a chip's converters where that switches no FET. */
  PROBE
}
