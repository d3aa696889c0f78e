package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a user says of a log, in place of what would be inferred.
 *
 * @param columns a header's name, a number counted from 1, or {@code none}
 * @param units among {@link Quantity#unitNames}
 */
public record LogOptions(Map<Quantity, String> columns, Map<Quantity, String> units, Sign sign) {
  public static final LogOptions NONE = new LogOptions(Map.of(), Map.of(), Sign.AUTO);

  /** Which current is positive in the file. */
  public enum Sign {
    AUTO,
    CHARGE_POSITIVE,
    DISCHARGE_POSITIVE;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> keys() {
      return Arrays.stream(values()).map(Sign::key).toList();
    }
  }

  /**
   * Reads options as they are typed.
   *
   * @throws InputException for a name that is not known
   */
  public static LogOptions of(Map<String, String> columns, Map<String, String> units, String sign) {
    Map<Quantity, String> named = new EnumMap<>(Quantity.class);
    columns.forEach((quantity, column) -> named.put(quantity(quantity), column.strip()));
    Map<Quantity, String> measured = new EnumMap<>(Quantity.class);
    units.forEach(
        (quantity, unit) -> measured.put(quantity(quantity), unit(quantity(quantity), unit)));
    return new LogOptions(named, measured, Sign.values()[indexIn(Sign.keys(), sign, "sign")]);
  }

  private static Quantity quantity(String key) {
    return Quantity.values()[
        indexIn(Arrays.stream(Quantity.values()).map(Quantity::key).toList(), key, "quantity")];
  }

  private static int indexIn(List<String> known, String typed, String what) {
    int index = known.indexOf(typed.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          Names.quoted(typed)
              + " is not a known "
              + what
              + " of a log. "
              + Names.suggest(typed, known));
    }
    return index;
  }

  private static String unit(Quantity quantity, String typed) {
    String unit = Heading.of("(" + typed + ")").unit(quantity);
    if (unit == null) {
      throw new InputException(
          Names.quoted(typed)
              + " is not a unit of "
              + quantity.key()
              + ". "
              + Names.suggest(typed, quantity.unitNames()));
    }
    return unit;
  }
}
