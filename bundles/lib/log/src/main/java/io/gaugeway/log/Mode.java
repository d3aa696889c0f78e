package io.gaugeway.log;

import java.util.regex.Pattern;

/** The words by which testers say what a row does. */
final class Mode {
  private static final Pattern DISCHARGE =
      Pattern.compile(
          "(?i)d|.*(?:disch|dchg|dsg|dischg|entlad|d[eé]charg|разряд|Разряд|放电).*|(?:.*[^a-z])?(?:dch|dis|ela)(?:[^a-z].*)?|cc[ _-]?d|d[ _-]c[cvpr].*");
  private static final Pattern CHARGE =
      Pattern.compile(
          "(?i)c|.*(?:charg|chg|chrg|laden|заряд|Заряд|充电).*|(?:.*[^a-z])?(?:cha|ch|lad)(?:[^a-z].*)?|cc[ _-]?c|c[ _-]c[cvpr].*");
  private static final Pattern REST = Pattern.compile("(?i)r|rest|pau|pause|idle|ocv|搁置|静置");
  private static final int LONGEST = 60;

  private Mode() {}

  static boolean isRest(String word) {
    return REST.matcher(word).matches();
  }

  /** Returns 1 for a charge, -1 for a discharge, and 0 for any other word. */
  static int direction(String word) {
    return word.length() > LONGEST
        ? 0
        : DISCHARGE.matcher(word).matches() ? -1 : CHARGE.matcher(word).matches() ? 1 : 0;
  }
}
