package io.gaugeway.api;

import java.util.List;

/**
 * A type of part, and where it comes from.
 *
 * @param kind its place in the chain
 * @param type its name in a pack file
 * @param description what it is, in a line
 * @param settings the keys that it takes
 * @param faults what can be injected into it
 * @param bundle its bundle's symbolic name
 * @param bundleId its bundle's id in this framework
 * @param version its bundle's version
 * @param file its bundle's jar, or the container's own name for the bundle's location
 */
public record PartInfo(
    Kind kind,
    String type,
    String description,
    List<Setting> settings,
    List<Fault> faults,
    String bundle,
    long bundleId,
    String version,
    String file) {
  public PartInfo {
    settings = List.copyOf(settings);
    faults = List.copyOf(faults);
  }
}
