package io.gaugeway.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a unit's spelling means. A value in it is {@code (value + zero) × size} of its quantity.
 * Sizes are decimal fractions, so that a conversion is exact.
 *
 * @param quantity the same for all units that can be converted into each other
 */
record Scale(String quantity, BigDecimal size, BigDecimal zero) {
  private static final Pattern PREFIXED =
      Pattern.compile(
          "(n|nano|u|μ|micro|m|milli|k|kilo|mega|)"
              + "(?:(a(?:mps?|mperes?)?)|(v(?:olts?)?)|(w(?:atts?)?)|(ω|ohms?))"
              + "(h|hr|hours?)?");

  /**
   * Letter case is free, except that MΩ is not mΩ. A unit that is not known is its own quantity.
   */
  static Scale of(String unit) {
    String name =
        Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
            .replaceFirst("^M(?=Ω|(?i:ohm))", "mega")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[ ·-]", "");
    Matcher prefixed = PREFIXED.matcher(name);
    if (prefixed.matches()) {
      return electrical(prefixed);
    }
    return switch (name.replaceFirst("^(?:°|deg(?:rees?)?\\.?)(?=[cfk])", "")) {
      case "c", "celsius" -> of("K", "9", "273.15");
      case "f", "fahrenheit" -> of("K", "5", "459.67");
      case "k", "kelvin" -> of("K", "9", "0");
      case "%", "percent" -> of("%", "1", "0");
      case "us", "μs", "microsecond", "microseconds" -> time("0.000001");
      case "ms", "msec", "millisecond", "milliseconds" -> time("0.001");
      case "s", "sec", "secs", "second", "seconds" -> time("1");
      case "m", "min", "mins", "minute", "minutes" -> time("60");
      case "h", "hr", "hrs", "hour", "hours" -> time("3600");
      case "d", "day", "days" -> time("86400");
      case "week", "weeks" -> time("604800");
      case "month", "months" -> time("2592000");
      case "y", "year", "years" -> time("31536000");
      default -> of(name, "1", "0");
    };
  }

  private static Scale electrical(Matcher parts) {
    String base =
        parts.group(2) != null
            ? "A"
            : parts.group(3) != null ? "V" : parts.group(4) != null ? "W" : "Ω";
    String size =
        switch (parts.group(1)) {
          case "n", "nano" -> "1e-9";
          case "u", "μ", "micro" -> "1e-6";
          case "m", "milli" -> "1e-3";
          case "k", "kilo" -> "1e3";
          case "mega" -> "1e6";
          default -> "1";
        };
    return of(parts.group(6) == null ? base : base + "h", size, "0");
  }

  private static Scale time(String seconds) {
    return of("s", seconds, "0");
  }

  private static Scale of(String quantity, String size, String zero) {
    return new Scale(quantity, new BigDecimal(size), new BigDecimal(zero));
  }

  BigDecimal convert(BigDecimal value, Scale to, boolean isDifference) {
    BigDecimal scaled =
        (isDifference ? value : value.add(zero))
            .multiply(size)
            .divide(to.size, MathContext.DECIMAL128);
    return isDifference ? scaled : scaled.subtract(to.zero);
  }
}
