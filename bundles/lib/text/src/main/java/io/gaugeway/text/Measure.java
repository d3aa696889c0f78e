package io.gaugeway.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number and its unit as a person types them: {@code 2A}, {@code 1,5 A}, {@code 10 000 Ω} or
 * {@code 0x0B}. A single point is always the decimal mark.
 *
 * @param unit as it was typed, or the empty string
 */
public record Measure(BigDecimal number, String unit) {
  private static final int LONGEST = 100;
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<sign>[+-]?)(?:0x(?<hex>\\p{XDigit}{1,12}+)|0b(?<bits>[01]{1,48}+)"
              + "|(?<digits>[\\d.,]++(?:[ '’_]\\d{3}[\\d.,]*+)*+)(?<exponent>e[+-]?\\d{1,3}+)?+)"
              + "(?: ?(?<unit>[^\\d\\s.,].*)| (?<reciprocal>1/.+))?");
  private static final Pattern UNGROUPED = Pattern.compile("\\d+[.,]?\\d*|[.,]\\d+");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,'’_ ])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

  /**
   * Returns the measure in a text, if that is what it holds.
   *
   * @throws IllegalArgumentException saying how to fix it, if a comma could be either mark
   */
  public static Optional<Measure> parse(String text) {
    Matcher parts =
        FORM.matcher(text.length() > LONGEST ? "" : Names.spaced(text).replace('−', '-'));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String unit = parts.group(parts.group("unit") == null ? "reciprocal" : "unit");
    return magnitude(parts)
        .map(number -> parts.group("sign").equals("-") ? number.negate() : number)
        .map(number -> new Measure(number, unit == null ? "" : unit));
  }

  private static Optional<BigDecimal> magnitude(Matcher parts) {
    if (parts.group("hex") != null) {
      return Optional.of(new BigDecimal(new BigInteger(parts.group("hex"), 16)));
    }
    if (parts.group("bits") != null) {
      return Optional.of(new BigDecimal(new BigInteger(parts.group("bits"), 2)));
    }
    String digits = parts.group("digits");
    if (EITHER_WAY.matcher(digits).matches()) {
      throw new IllegalArgumentException(
          "the comma in "
              + digits
              + " could be a decimal or a thousands mark. Write "
              + new BigDecimal(digits.replace(',', '.')).stripTrailingZeros().toPlainString()
              + " or "
              + digits.replace(",", "")
              + ".");
    }
    if (!UNGROUPED.matcher(digits).matches()) {
      Matcher grouped = GROUPED.matcher(digits);
      if (!grouped.matches()) {
        return Optional.empty();
      }
      digits = digits.replace(grouped.group(1), "");
    }
    String exponent = parts.group("exponent");
    return Optional.of(
        new BigDecimal(digits.replace(',', '.') + (exponent == null ? "" : exponent)));
  }

  /**
   * Returns the number in a unit, or NaN if it is of another quantity. With no unit of its own, it
   * is taken to be in that one.
   */
  public double in(String wanted) {
    return converted(wanted, false);
  }

  /** As {@link #in}, for a difference: 9 °F more are 5 °C more. */
  public double asDifferenceIn(String wanted) {
    return converted(wanted, true);
  }

  private double converted(String wanted, boolean isDifference) {
    if (unit.isEmpty() || unit.equals(wanted)) {
      return number.doubleValue();
    }
    Scale to = Scale.of(wanted);
    // Resistors are marked 10k.
    boolean isKilo = to.quantity().equals("Ω") && unit.equalsIgnoreCase("k");
    Scale from = Scale.of(isKilo ? "kΩ" : unit);
    return from.quantity().equals(to.quantity())
        ? from.convert(number, to, isDifference).doubleValue()
        : Double.NaN;
  }
}
