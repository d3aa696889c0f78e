package io.gaugeway.api.part;

import java.util.Map;

/**
 * A chip that a driver has found.
 *
 * @param chip its name for people, with its address if it has one
 * @param settings the driver's keys that read it, as a pack file has them; none if the defaults do
 * @since 1.1
 */
public record Detection(String chip, Map<String, String> settings) {
  public Detection {
    settings = Map.copyOf(settings);
  }
}
