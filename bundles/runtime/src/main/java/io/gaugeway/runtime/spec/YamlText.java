package io.gaugeway.runtime.spec;

import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of a text what editors and pasting leave in it. Each line keeps its number. */
final class YamlText {
  /** NULs, and the end mark of DOS. */
  private static final Pattern PADDING = Pattern.compile("[\\x00\\x1a]");

  /** Markdown's fences, and the comments that people put into JSON. */
  private static final Pattern NO_CONTENT = Pattern.compile("(?md)^(?:```\\w*+\\h*+|\\h*+// .*+)$");

  /** Tabs and no-break spaces where any space will do, and no-break spaces that indent. */
  private static final Pattern ODD_SPACES =
      Pattern.compile("(?md)(?<=[:,\\[{-])\\h++|(?<!\\h)\\h++(?=[#\\]}]|$)|^[ \\xa0]++");

  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}&&[^\\t\\n\\x85]]");

  private YamlText() {}

  /**
   * Returns the text as the parser can take it.
   *
   * @param lines gives the place that has so many lines before it
   * @throws io.gaugeway.api.InputException if it has a character that no text has
   */
  static String tidied(String text, LongFunction<Origin> lines) {
    String tidy = PADDING.matcher(text).replaceAll("").replace("\r\n", "\n").replace('\r', '\n');
    Matcher odd = UNPRINTABLE.matcher(tidy);
    if (odd.find()) {
      throw lines
          .apply(tidy.chars().limit(odd.start()).filter(c -> c == '\n').count())
          .problem(
              String.format(
                  "this is not YAML text: it has the character U+%04X. Remove it, or save the file as UTF-8.",
                  tidy.codePointAt(odd.start())));
    }
    tidy = NO_CONTENT.matcher(tidy).replaceAll("");
    tidy = ODD_SPACES.matcher(tidy).replaceAll(spaces -> " ".repeat(spaces.group().length()));
    return JSON.matcher(tidy).lookingAt() ? tidy.replace('\t', ' ') : tidy;
  }
}
