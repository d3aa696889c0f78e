package io.gaugeway.api;

import java.util.List;

/**
 * A definition that was found sound.
 *
 * @param id the id that the pack would have
 * @param parts the parts that it would be made of
 * @param notices what its parts have to say about each other
 */
public record CheckedPack(String id, List<PartInfo> parts, List<String> notices) {
  public CheckedPack {
    notices = List.copyOf(notices);
    parts = List.copyOf(parts);
  }
}
