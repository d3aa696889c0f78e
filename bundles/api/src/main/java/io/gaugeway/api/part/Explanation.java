package io.gaugeway.api.part;

import java.util.List;

/**
 * What an {@link Exchange} means to a chip. No text holds a key.
 *
 * @param meaning such as {@code RemainingCapacity -> 5712 mAh}
 * @param mistakes each rule that it broke, as a name, a colon and a sentence
 * @param secret whether the bytes after the command may hold a key
 * @since 1.1
 */
public record Explanation(String meaning, List<String> mistakes, boolean secret) {
  public Explanation {
    mistakes = List.copyOf(mistakes);
  }
}
