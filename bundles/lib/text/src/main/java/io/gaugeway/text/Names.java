package io.gaugeway.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Helps a user who mistyped a name. */
public final class Names {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_QUOTED = 70;
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

  private Names() {}

  /** Returns a sentence that suggests the nearest known names, or else lists them all. */
  public static String suggest(String typed, Collection<String> known) {
    List<String> names = known.stream().distinct().toList();
    if (names.isEmpty()) {
      return "There are none: leave it out.";
    }
    String name = shortened(typed).toLowerCase(Locale.ROOT);
    Map.Entry<Integer, List<String>> nearest =
        names.stream()
            .collect(
                groupingBy(
                    candidate -> distance(name, candidate.toLowerCase(Locale.ROOT)),
                    TreeMap::new,
                    toList()))
            .firstEntry();
    if (nearest.getKey() <= Math.max(2, name.length() / 3)) {
      return question(nearest.getValue());
    }
    return names.size() > MOST_LISTED
        ? question(nearest.getValue().stream().limit(MOST_LISTED).toList())
        : "Choose from " + String.join(", ", names) + ".";
  }

  private static String question(List<String> names) {
    int last = names.size() - 1;
    String others = last == 0 ? "" : String.join("', '", names.subList(0, last)) + "' or '";
    return "Did you mean '" + others + names.get(last) + "'?";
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

  /**
   * Counts the slips between two names: a letter added, left out or replaced, or two neighbours
   * swapped (the optimal string alignment distance). A name is also close to each that contains it.
   */
  private static int distance(String typed, String known) {
    int[][] slips = new int[typed.length() + 1][known.length() + 1];
    Arrays.setAll(slips[0], j -> j);
    for (int i = 1; i <= typed.length(); i++) {
      slips[i][0] = i;
      for (int j = 1; j <= known.length(); j++) {
        int replaced = slips[i - 1][j - 1] + (typed.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        slips[i][j] = Math.min(replaced, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == known.charAt(j - 2)
            && typed.charAt(i - 2) == known.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    int total = slips[typed.length()][known.length()];
    return typed.length() > 2 && known.contains(typed) ? Math.min(total, 2) : total;
  }
}
