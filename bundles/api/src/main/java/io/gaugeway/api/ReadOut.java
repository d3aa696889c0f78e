package io.gaugeway.api;

import java.util.List;

/**
 * Everything that a battery reports.
 *
 * @param reading the values that each reading has
 * @param details identity, design values and predictions
 * @param warnings what looks wrong, each explained in a sentence
 */
public record ReadOut(Reading reading, List<Detail> details, List<String> warnings) {
  public ReadOut {
    details = List.copyOf(details);
    warnings = List.copyOf(warnings);
  }
}
