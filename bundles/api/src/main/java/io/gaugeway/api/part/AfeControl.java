package io.gaugeway.api.part;

import org.osgi.annotation.versioning.ConsumerType;

/** The lines by which a gauge commands its front end. */
@ConsumerType
public interface AfeControl {
  /** Turns the charge and discharge FETs on or off. A front end that has none ignores this. */
  default void setFets(boolean charge, boolean discharge) {}
}
