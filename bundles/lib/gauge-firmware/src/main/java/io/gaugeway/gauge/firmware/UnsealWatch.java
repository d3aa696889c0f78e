package io.gaugeway.gauge.firmware;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows the words written to a gauge's key register, where two keys must come in a row. */
public final class UnsealWatch {
  /** The two words that raise a gauge's access from its present level. */
  public record Keys(int level, int first, int second) {}

  private @Nullable Keys begun;

  /**
   * Takes a word that the gauge has taken, and returns which key it is, if any.
   *
   * @param keys those that the gauge wants now, or null if it has no higher level
   */
  public Optional<String> take(int word, @Nullable Keys keys, Mistakes mistakes) {
    Keys awaited = begun;
    begun = null;
    if (awaited != null && word == awaited.second()) {
      if (awaited.equals(keys)) {
        mistakes.unsealInterrupted("the gauge lost the first key, as in a reset; send both again");
      }
      return Optional.of("second key");
    }
    if (awaited != null) {
      mistakes.unsealInterrupted("this word came in place of the second key; send both in a row");
    }
    if (keys == null || word != keys.first()) {
      return Optional.empty();
    }
    begun = keys;
    return Optional.of("first key");
  }
}
