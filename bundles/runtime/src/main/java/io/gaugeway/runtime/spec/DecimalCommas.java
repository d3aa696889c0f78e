package io.gaugeway.runtime.spec;

import io.gaugeway.text.Names;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Watches the values of one list or map for a decimal comma, at which YAML cuts a value in brackets
 * in two.
 */
final class DecimalCommas {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");

  private @Nullable ScalarEvent last;
  private boolean hasWideComma;
  private @Nullable String suspect;

  /** Returns whether nothing but a comma stands between the last value's digit and this one's. */
  boolean isCut(Event event) {
    return last != null
        && last.isPlain()
        && event instanceof ScalarEvent next
        && next.isPlain()
        && isDigit(last.getValue(), last.getValue().length() - 1)
        && isDigit(next.getValue(), 0)
        && gap(last, next) == 1;
  }

  /** Takes note of a value. */
  void pass(Event event) {
    last = event instanceof ScalarEvent scalar ? scalar : null;
  }

  /**
   * Takes note of a list's next item. {@code [0,25,60]} are three numbers, but {@code [1,5, 2,5]}
   * may be two or four.
   *
   * @throws io.gaugeway.api.InputException if the list leaves that open
   */
  void checkItem(Event event, Origin origin) {
    if (last != null && event instanceof ScalarEvent next) {
      hasWideComma |= gap(last, next) > 1;
      if (suspect == null && isCut(next) && WHOLE.matcher(last.getValue()).matches()) {
        suspect = last.getValue() + "," + next.getValue();
      }
    }
    if (hasWideComma && suspect != null) {
      throw origin.problem(
          Names.quoted(suspect)
              + " in this list could be one number or two. Write a decimal point, or a space after each comma.");
    }
  }

  private static boolean isDigit(String text, int index) {
    return !text.isEmpty() && Character.isDigit(text.charAt(index));
  }

  private static int gap(Event before, Event after) {
    return after.getStartMark().map(Mark::getIndex).orElse(0)
        - before.getEndMark().map(Mark::getIndex).orElse(0);
  }
}
