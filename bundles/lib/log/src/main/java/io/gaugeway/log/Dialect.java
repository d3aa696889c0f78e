package io.gaugeway.log;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * All that turns a file's fields into values.
 *
 * @param layout the table, with the columns that were chosen
 * @param units the unit of each quantity that the log has
 * @param sign what the current is multiplied by
 * @param byMode whether the mode column gives each row's sign
 * @param turns the rows, counted from 0, at which a current with no sign changes direction
 */
record Dialect(
    Container container,
    Layout layout,
    LogOptions options,
    Map<Quantity, String> units,
    int sign,
    boolean byMode,
    List<Long> turns) {
  /** Returns options that state the units found for the time and the current. */
  LogOptions withUnitsStated() {
    return new LogOptions(
        options.columns(),
        Map.of(Quantity.TIME, unit(Quantity.TIME), Quantity.CURRENT, unit(Quantity.CURRENT)),
        options.sign());
  }

  String unit(Quantity quantity) {
    return units.getOrDefault(quantity, "");
  }

  Dialect withUnit(Quantity quantity, String unit) {
    Map<Quantity, String> changed = new EnumMap<>(units);
    changed.put(quantity, unit);
    return new Dialect(container, layout, options, changed, sign, byMode, turns);
  }

  Dialect withSign(int sign, boolean byMode, List<Long> turns) {
    return new Dialect(container, layout, options, units, sign, byMode, turns);
  }
}
