package io.gaugeway.gauge.firmware;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Converts between stored numbers and what TI's tools display, where that is certain. */
final class GgValues {
  private static final int FIRST_YEAR = 1980;
  private static final int HOTTEST_CELSIUS = 200;
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[uuuu-M-d][d-MMM-uuuu]")
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);

  /** The tools display these through formulas of their own, such as CC Gain in mΩ. */
  private static final String CALIBRATION = ".*-(gain|offset|vref)|cc-delta";

  /** Numbers that one tool displays in hex and another in decimal. */
  private static final String EITHER_BASE = "serial-number|manufacturer-info-.|.*-lsb";

  /** Displayed with decimals, which tells them from the stored number. */
  private static final Set<Unit> WITH_DECIMALS =
      EnumSet.of(
          Unit.DECICELSIUS,
          Unit.DECICELSIUS_DIFFERENCE,
          Unit.PERCENT_IN_256THS,
          Unit.PERCENT_IN_256THS_LESS_1,
          Unit.PERCENT_IN_65536THS);

  // spotless:off
  private static final Map<String, String> SPELLINGS = Map.of(
      "degc", "°c", "sec", "s", "seconds", "s", "msec", "ms", "mohm", "mω", "mohms", "mω",
      "num", "-", "count", "-", "flg", "hex", "flags", "hex");
  // spotless:on

  /** Says why a value is left alone. */
  static final class Uncertain extends Exception {
    private static final long serialVersionUID = 1;

    Uncertain(String reason) {
      super(reason);
    }
  }

  private GgValues() {}

  /** Returns the number to store. The unit is empty if the file has none. */
  static int stored(FlashLayout.Entry entry, String value, String displayedUnit) throws Uncertain {
    String key = FlashLayout.key(entry.parameter);
    String spelled = displayedUnit.toLowerCase(Locale.ROOT).replace(" ", "");
    String unit = SPELLINGS.getOrDefault(spelled, spelled).replace("degc", "°c");
    if (key.matches(CALIBRATION) || entry.encoding == Encoding.F4) {
      throw new Uncertain("TI's tools display calibration in units of their own");
    } else if (key.matches(EITHER_BASE) && unit.isEmpty()) {
      throw new Uncertain("it may be hex or decimal");
    }
    double stored;
    if (entry.unit == Unit.DATE) {
      stored = date(value);
    } else if (entry.unit == Unit.BITS || (entry.unit == Unit.COUNT && unit.equals("hex"))) {
      stored = hex(value, unit);
    } else {
      stored = decimal(entry.unit, value, unit);
    }
    if (stored < entry.encoding.min || stored > entry.encoding.max) {
      throw new Uncertain("it is beyond what the chip can hold");
    }
    return (int) stored;
  }

  private static int date(String value) throws Uncertain {
    try {
      LocalDate date = LocalDate.parse(value, DATE);
      int years = Math.max(-1, Math.min(128, date.getYear() - FIRST_YEAR));
      return years * 512 + date.getMonthValue() * 32 + date.getDayOfMonth();
    } catch (DateTimeException e) {
      throw new Uncertain("it is no date like 2024-3-31");
    }
  }

  private static long hex(String value, String unit) throws Uncertain {
    if (!(unit.isEmpty() || unit.equals("hex")) || !value.matches("(0[xX])?\\p{XDigit}{1,8}")) {
      throw new Uncertain("it is not given in hex");
    }
    return Long.parseLong(value.replaceFirst("0[xX]", ""), 16);
  }

  private static double decimal(Unit ours, String value, String unit) throws Uncertain {
    if (!value.matches("-?(0|[1-9]\\d{0,8})(\\.\\d{1,9})?")) {
      throw new Uncertain("it is no plain decimal number");
    }
    double number = Double.parseDouble(value);
    String symbol = ours.symbol.toLowerCase(Locale.ROOT);
    String step = BigDecimal.valueOf(ours.step).stripTrailingZeros().toPlainString() + symbol;
    boolean unstated = unit.isEmpty() || unit.equals("-");
    double stored;
    if (unit.equals(step) && ours.plain(0) == 0) {
      stored = number;
    } else if (!unstated && !unit.equals(symbol)) {
      throw new Uncertain("its unit is not " + (symbol.isEmpty() ? "a count" : ours.symbol));
    } else if (ours.step != 1 && !WITH_DECIMALS.contains(ours)) {
      throw new Uncertain("it may be in " + ours.symbol + " or in the chip's steps");
    } else if (ours.step != 1 && unstated && number != 0 && !value.contains(".")) {
      throw new Uncertain("it may be in the chip's steps; if it is in " + ours.symbol + ", add .0");
    } else {
      stored = ours.stored(number);
    }
    if (ours.symbol.equals("°C") && Math.abs(ours.plain(stored)) > HOTTEST_CELSIUS) {
      throw new Uncertain("it cannot be in °C");
    }
    boolean isRounded = ours.step != 1 && ours.symbol.equals("%");
    if (!isRounded && Math.abs(stored - Math.rint(stored)) > 1e-6) {
      throw new Uncertain("it is finer than the chip's steps");
    }
    return Math.rint(stored);
  }

  /** Returns a value as a .gg has it. */
  static String displayed(FlashLayout.Entry entry, Flash<?> flash) {
    double plain = flash.plain(entry);
    if (entry.unit == Unit.BITS) {
      return String.format("%0" + 2 * entry.encoding.bytes + "X", (int) plain);
    } else if (WITH_DECIMALS.contains(entry.unit)) {
      int decimals = entry.unit.symbol.equals("%") ? 3 : 1;
      return BigDecimal.valueOf(plain).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    return FlashOverrides.written(entry, plain);
  }
}
