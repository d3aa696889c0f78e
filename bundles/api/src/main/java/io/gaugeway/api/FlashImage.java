package io.gaugeway.api;

import java.util.List;
import java.util.Optional;

/**
 * A gauge's whole data flash.
 *
 * @param chip the gauge's type, as in a pack file
 * @param values each value that has a name, in the order of the chip's map
 * @param text the image as a file, with each byte
 * @param stream the image as a flash stream of TI's, for a chip that has them
 * @param gg the values by name as a .gg file of TI's, unless there is a doubt
 * @param doubt why the values may be wrong, such as a firmware whose map is not known. Such a gauge
 *     is not written.
 */
public record FlashImage(
    String chip,
    List<Value> values,
    String text,
    Optional<String> stream,
    Optional<String> gg,
    Optional<String> doubt) {
  /**
   * One value.
   *
   * @param key its name in a pack file
   * @param value as a pack file has it
   * @param unit its unit, or the empty string
   */
  public record Value(String key, String value, String unit) {}

  public FlashImage {
    values = List.copyOf(values);
  }

  /** Makes an image with no .gg and no doubt. */
  public FlashImage(String chip, List<Value> values, String text, Optional<String> stream) {
    this(chip, values, text, stream, Optional.empty(), Optional.empty());
  }
}
