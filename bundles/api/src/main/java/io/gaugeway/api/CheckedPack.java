package io.gaugeway.api;

import java.util.List;

/**
 * A definition that was found sound.
 *
 * @param id the id that the pack would have
 * @param parts the parts that it would be made of
 */
public record CheckedPack(String id, List<PartInfo> parts) {
  public CheckedPack {
    parts = List.copyOf(parts);
  }
}
