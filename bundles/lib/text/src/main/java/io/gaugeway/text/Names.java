package io.gaugeway.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Helps a user who mistyped a name. */
public final class Names {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_QUOTED = 70;
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

  private Names() {}

  /** Returns a sentence that suggests the nearest known name, or else lists them. */
  public static String suggest(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none: leave it out.";
    }
    String name = shortened(typed).toLowerCase(Locale.ROOT);
    String nearest =
        Collections.min(
            known,
            Comparator.comparingInt(
                candidate -> distance(name, candidate.toLowerCase(Locale.ROOT))));
    String question = "Did you mean '" + nearest + "'?";
    boolean close =
        distance(name, nearest.toLowerCase(Locale.ROOT)) <= Math.max(2, name.length() / 3);
    return close || known.size() > MOST_LISTED
        ? question
        : "Choose from " + String.join(", ", known) + ".";
  }

  /** Returns a user's text in quotes, on one line, and cut if it is long. */
  public static String quoted(String text) {
    return "'" + shortened(text).replaceAll("[\\p{Cc}\\v]", " ") + "'";
  }

  /** Returns a text with one plain space for each run of spaces of any kind, and none around it. */
  public static String spaced(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_QUOTED ? text : text.substring(0, LONGEST_QUOTED) + "...";
  }

  /** Levenshtein's distance, except that a name is close to each name that contains it. */
  private static int distance(String typed, String known) {
    int[] row = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 1; i <= typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= known.length(); j++) {
        int replaced = diagonal + (typed.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    int edits = row[known.length()];
    return typed.length() > 2 && known.contains(typed) ? Math.min(edits, 2) : edits;
  }
}
