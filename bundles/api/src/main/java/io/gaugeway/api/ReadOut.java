package io.gaugeway.api;

import java.util.List;

/**
 * Everything that a battery reports.
 *
 * <p>The runtime adds the findings of its own rules to a driver's. They use the reading and, where
 * the driver gives them, the details {@code design_mah}, {@code design_mv}, {@code chemistry},
 * {@code series_cells}, {@code permanent_failure} (its causes as text, or true with those in {@code
 * failure_causes}), {@code in_system} and {@code learned} (both true or false).
 *
 * @param reading the values that each reading has
 * @param details identity, design values and predictions
 * @param warnings what looks wrong, each explained in a sentence. The runtime adds the messages of
 *     the findings that are more than a note.
 * @param findings the same with ids, the gravest first
 */
public record ReadOut(
    Reading reading, List<Detail> details, List<String> warnings, List<Finding> findings) {
  public ReadOut {
    details = List.copyOf(details);
    warnings = List.copyOf(warnings);
    findings = List.copyOf(findings);
  }

  /** Makes a read-out with no findings of the driver's own. */
  public ReadOut(Reading reading, List<Detail> details, List<String> warnings) {
    this(reading, details, warnings, List.of());
  }
}
