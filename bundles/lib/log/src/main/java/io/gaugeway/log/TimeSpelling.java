package io.gaugeway.log;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows the rarer spellings of a time, and gives them the usual one. */
final class TimeSpelling {
  private static final int LONGEST = 80;
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)-?(0[1-9]|1[0-2])-?([0-2]\\d|3[01])[T_ -]?([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)?(\\D.*)?");
  private static final Pattern PARTED =
      Pattern.compile(
          "(\\d{1,4}[-./]\\w{1,3}[-./]\\d{1,4})[T_ -](\\d\\d?)[-._](\\d\\d)[-._](\\d\\d)(\\D.*)?");
  private static final Pattern LETTERED =
      Pattern.compile(
          "(?i)(?=\\d)(?:(\\d+) ?d ?)?(?:(\\d+) ?h ?)?(?:(\\d+) ?m(?:in)? ?)?(?:(\\d+(?:[.,]\\d+)?) ?s(?:ec)?)?");

  private static final Pattern FOUR_PARTS =
      Pattern.compile("(\\d+):((?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d([.,]\\d+)?)");
  private static final Pattern PACKED = Pattern.compile("(?:[01]?\\d|2[0-3])[0-5]\\d[0-5]\\d");

  private TimeSpelling() {}

  /** Returns whether times such as 0:01:02:03 start with days, and do not end in milliseconds. */
  static boolean startsWithDays(List<String> times) {
    return times.stream().allMatch(FOUR_PARTS.asMatchPredicate())
        && times.stream().anyMatch(time -> !time.endsWith(":00"));
  }

  /** Rewrites a time of four parts as one with days. */
  static String withDays(String field) {
    return FOUR_PARTS.matcher(field).replaceFirst("$1d $2");
  }

  /** Returns whether numbers are times of day: over some minutes, none ends in 60 to 99. */
  static boolean isPackedClock(List<String> times) {
    return times.stream().allMatch(PACKED.asMatchPredicate())
        && times.stream().map(time -> Integer.parseInt(time) / 100).distinct().count() >= 3
        && times.stream().map(time -> Integer.parseInt(time) % 100 / 10).distinct().count() >= 3;
  }

  /**
   * Rewrites {@code 20240331T143000}, {@code 31.03.2024 14.30.00} and {@code 1h 02m 03s}. What is
   * too long to be a time becomes the empty string.
   */
  static String withColons(String text) {
    String field = NumberColumn.shortened(text);
    if (field.length() > LONGEST) {
      return "";
    }
    if (field.indexOf(':') >= 0) {
      // With a fraction, the fourth part can only be seconds.
      return field.indexOf('.', field.lastIndexOf(':')) > 0 && FOUR_PARTS.matcher(field).matches()
          ? withDays(field)
          : field;
    }
    Matcher compact = COMPACT.matcher(field);
    if (compact.matches()) {
      return compact.replaceFirst(
          "$1-$2-$3 $4:$5:" + (compact.group(6) == null ? "00" : "$6") + "$7");
    }
    Matcher parted = PARTED.matcher(field);
    if (parted.matches()) {
      return parted.replaceFirst("$1 $2:$3:$4$5");
    }
    Matcher lettered = LETTERED.matcher(field);
    return lettered.matches()
        ? part(lettered, 1)
            + "d "
            + part(lettered, 2)
            + ":"
            + part(lettered, 3)
            + ":"
            + part(lettered, 4)
        : field;
  }

  private static String part(Matcher parts, int group) {
    return requireNonNullElse(parts.group(group), "0");
  }
}
