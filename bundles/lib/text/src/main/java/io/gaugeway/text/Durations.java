package io.gaugeway.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes spans of pack time, which has whole seconds. */
public final class Durations {
  private static final Pattern TERM =
      Pattern.compile("([\\d.,][\\d.,'’_ ]*+(?:e[+-]?\\d++)?+) ?([a-z]++)(?:,? (?:and )?)?");
  private static final double MAX_SECONDS = 1000 * 365 * 86_400.0;

  private Durations() {}

  /**
   * Returns the seconds in a text such as {@code 90s}, {@code 1.5 hours} or {@code 1h 30min}.
   *
   * @throws IllegalArgumentException saying how to fix it, if the text is not a duration or is
   *     under a second
   */
  public static long seconds(String text) {
    Matcher term = TERM.matcher(Names.spaced(text).toLowerCase(Locale.ROOT));
    double seconds = 0;
    do {
      if (!term.lookingAt()) {
        throw notADuration(text);
      }
      // Only here is a w no watt.
      String unit = term.group(2).equals("w") ? "week" : term.group(2);
      seconds += Measure.parse(term.group(1) + unit).map(part -> part.in("s")).orElse(Double.NaN);
      if (Double.isNaN(seconds)) {
        throw notADuration(text);
      }
      term.region(term.end(), term.regionEnd());
    } while (term.regionStart() < term.regionEnd());
    if (seconds < 1 || seconds > MAX_SECONDS) {
      throw new IllegalArgumentException(
          Names.quoted(text)
              + " is out of range. A pack steps once a second: give 1 s to 1000 years.");
    }
    return Math.round(seconds);
  }

  private static IllegalArgumentException notADuration(String text) {
    return new IllegalArgumentException(
        Names.quoted(text)
            + " is not a duration. Write a number and a unit, as in 10s, 30 minutes, 2h or 7d.");
  }

  /** Writes seconds as {@code 1:02:03}, or from a day on as {@code 2d 01:02:03}. */
  public static String clock(long seconds) {
    long hours = seconds / 3600;
    String rest = ":" + twoDigits(seconds / 60 % 60) + ":" + twoDigits(seconds % 60);
    return hours < 24 ? hours + rest : hours / 24 + "d " + twoDigits(hours % 24) + rest;
  }

  private static String twoDigits(long value) {
    return value < 10 ? "0" + value : Long.toString(value);
  }
}
