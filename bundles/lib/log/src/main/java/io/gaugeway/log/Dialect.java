package io.gaugeway.log;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * All that turns a file's fields into values.
 *
 * @param units the unit of each quantity that the log has
 * @param sign what the current is multiplied by
 * @param byMode whether the mode column gives each row's sign
 * @param turns the rows, counted from 0, at which a current with no sign changes direction
 */
record Dialect(
    Container container,
    LogOptions options,
    Map<Quantity, String> units,
    int sign,
    boolean byMode,
    List<Long> turns) {
  Layout layout() {
    return container.layout;
  }

  String unit(Quantity quantity) {
    return units.getOrDefault(quantity, "");
  }

  Dialect withUnit(Quantity quantity, String unit) {
    Map<Quantity, String> changed = new EnumMap<>(units);
    changed.put(quantity, unit);
    return new Dialect(container, options, changed, sign, byMode, turns);
  }

  Dialect withSign(int sign, boolean byMode, List<Long> turns) {
    return new Dialect(container, options, units, sign, byMode, turns);
  }
}
