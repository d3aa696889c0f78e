package io.gaugeway.log;

import io.gaugeway.text.Numbers;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's numbers, with either decimal mark, with thousands marks and with a unit
 * behind.
 */
final class NumberColumn {
  /** The decimal mark of a file whose first rows do not show it. */
  static final char UNKNOWN = '?';

  private static final int LONGEST = 60;
  private static final int MOST_DECIMALS = 25;
  private static final Pattern MANY_DECIMALS =
      Pattern.compile("([.,]\\d{" + MOST_DECIMALS + "})\\d+");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.,])\\s*([^\\d\\s.,]{1,12})");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’ ])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d*)?");
  private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SHAPE =
      Pattern.compile("[+-]?[\\d.,]*\\d[\\d.,]*(?:[eE][+-]?\\d+)?");
  private static final Pattern BOOKKEEPERS_MINUS =
      Pattern.compile("\\(([\\d.,]++)\\)|([\\d.,]++)-");
  private static final double[] TENS = DoubleStream.iterate(1, ten -> 10 * ten).limit(23).toArray();

  private final char decimalMark;
  private final Quantity quantity;
  private final String unit;
  private double last;

  /** Takes the unit that the column is in, or the empty string while that is not known. */
  NumberColumn(char decimalMark, Quantity quantity, String unit) {
    this.decimalMark = decimalMark;
    this.quantity = quantity;
    this.unit = unit;
  }

  /** Returns the decimal mark that a field proves, or {@link #UNKNOWN}. "1,234" proves none. */
  static char markShownBy(String field) {
    String number = withoutUnit(shortened(field));
    int at = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    if (at < 0 || !SHAPE.matcher(number).matches() || isEitherWay(number)) {
      return UNKNOWN;
    }
    char mark = number.charAt(at);
    return number.indexOf(mark) == at
        ? mark
        : !GROUPED.matcher(number).matches() ? UNKNOWN : mark == '.' ? ',' : '.';
  }

  static boolean isEitherWay(String field) {
    return ONE_GROUP.matcher(field).matches();
  }

  /** Adds a fourth decimal place where three would look like thousands. */
  static String withSurePoint(String number) {
    return number.indexOf('.') == number.length() - 4 && isEitherWay(number)
        ? number + "0"
        : number;
  }

  /** Drops the decimal places that are beyond any meter and any {@code double}. */
  static String shortened(String field) {
    return field.length() <= MOST_DECIMALS ? field : MANY_DECIMALS.matcher(field).replaceAll("$1");
  }

  private static String withoutUnit(String field) {
    Matcher match = WITH_UNIT.matcher(field.length() > LONGEST ? "" : field);
    return match.matches() ? match.group(1) : field.length() > LONGEST ? "" : field;
  }

  /** Returns the unit that stands behind a field's number, or null. */
  static @Nullable String unitIn(String text, Quantity quantity) {
    String field = shortened(text);
    String number = withoutUnit(field);
    return number.length() == field.length()
        ? null
        : Heading.of("(" + field.substring(number.length()) + ")").unit(quantity);
  }

  /** Returns a field's number, or NaN. */
  double read(Fields fields, int index) {
    if (fields.isEmpty(index)) {
      return Double.NaN;
    }
    double value = plain(fields.line, fields.starts[index], fields.ends[index]);
    value = Double.isNaN(value) ? read(fields.text(index)) : value;
    last = value == 0 || Double.isNaN(value) ? last : value;
    return value;
  }

  /** The usual form, read without making a string. Digits beyond the eighteenth are noise. */
  private double plain(char[] chars, int from, int to) {
    boolean negative = chars[from] == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    int at = negative ? from + 1 : from;
    for (; at < to; at++) {
      char c = chars[at];
      if (c >= '0' && c <= '9') {
        if (count < 18) {
          digits = 10 * digits + (c - '0');
          count++;
        } else if (point < 0 || digits < 1_000_000_000) {
          return Double.NaN;
        }
      } else if (c == decimalMark && point < 0) {
        point = count;
      } else {
        return Double.NaN;
      }
    }
    return count == 0
        ? Double.NaN
        : (double) (negative ? -digits : digits) / TENS[point < 0 ? 0 : count - point];
  }

  /** Gives wide digits, odd spaces, (1.5) and 1.5- their usual form. */
  private static String usual(String field) {
    String narrow = Normalizer.normalize(field, Normalizer.Form.NFKC).replace('−', '-');
    Matcher minus = BOOKKEEPERS_MINUS.matcher(narrow);
    return minus.matches() ? "-" + minus.group(minus.group(1) == null ? 2 : 1) : narrow;
  }

  double read(String text) {
    String field = shortened(usual(text));
    String number = withoutUnit(field);
    double scale = 1;
    if (number.length() < field.length()) {
      String written = unitIn(field, quantity);
      if (written == null) {
        return Double.NaN;
      }
      scale = unit.isEmpty() ? 1 : Quantity.factor(written) / Quantity.factor(unit);
    }
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches() && grouped.group(1).charAt(0) != decimalMark) {
      double whole = Numbers.parse(number.replace(grouped.group(1), "").replace(',', '.'));
      return scale
          * (decimalMark == UNKNOWN && isEitherWay(number) && !isThousands(whole)
              ? whole / 1000
              : whole);
    }
    char foreign = decimalMark == '.' ? ',' : decimalMark == ',' ? '.' : 'x';
    return number.indexOf(foreign) >= 0 || !SHAPE.matcher(number).matches()
        ? Double.NaN
        : scale * Numbers.parse(number.replace(',', '.'));
  }

  /** "1,234" is what lies nearer to the column's last value. At first, thousandths are whole. */
  private boolean isThousands(double whole) {
    return last == 0 ? Quantity.factor(unit) < 0.01 : Math.abs(whole / last) < Math.sqrt(1000);
  }
}
