package io.gaugeway.api;

import java.util.List;

/**
 * A definition that passed its checks.
 *
 * @param id the id that the pack would have
 * @param parts the parts that it would be made of
 * @param notices the parts' notices, such as settings that do not match
 */
public record CheckedPack(String id, List<PartInfo> parts, List<String> notices) {
  public CheckedPack {
    notices = List.copyOf(notices);
    parts = List.copyOf(parts);
  }
}
