package io.gaugeway.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Reads and writes numbers, the same in each locale. */
public final class Numbers {
  private static final Pattern HEX = Pattern.compile("0[xX][0-9a-fA-F]{1,12}");

  private Numbers() {}

  /** Returns the finite decimal or hex number in a text, or NaN if it holds anything else. */
  public static double parse(String text) {
    String number = text.strip();
    if (number.isEmpty()) {
      return Double.NaN;
    }
    if (number.indexOf('x') > 0 || number.indexOf('X') > 0) {
      return HEX.matcher(number).matches() ? (double) Long.decode(number) : Double.NaN;
    }
    // Java would also take "1d" and "1f".
    if (Character.isLetter(number.charAt(number.length() - 1))) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(number);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Writes a number with no exponent, no trailing zeros, and at most ten significant digits. */
  public static String plain(double value) {
    return new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
  }

  /** Writes a number with so many decimal places. */
  public static String fixed(double value, int decimals) {
    return decimals == 0
        ? Long.toString(Math.round(value))
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
