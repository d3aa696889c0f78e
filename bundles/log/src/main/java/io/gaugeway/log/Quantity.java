package io.gaugeway.log;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What a log's column can hold, with the words and units by which its header says so. */
enum Quantity {
  // spotless:off
  TIME("time_s", Set.of("time"), Map.of("s", 1.0, "sec", 1.0, "second", 1.0, "seconds", 1.0, "ms", 0.001, "min", 60.0, "h", 3600.0)),
  VOLTAGE("voltage_V", Set.of("voltage"), Map.of("v", 1.0, "volt", 1.0, "volts", 1.0, "mv", 0.001)),
  CURRENT("current_A", Set.of("current"), Map.of("a", 1.0, "ampere", 1.0, "amps", 1.0, "ma", 0.001)),
  TEMPERATURE("temperature_C", Set.of("temperature", "temp"), Map.of("c", 1.0, "degc", 1.0, "celsius", 1.0));
  // spotless:on

  final String example;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> names;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, Double> units;

  Quantity(String example, Set<String> names, Map<String, Double> units) {
    this.example = example;
    this.names = names;
    this.units = units;
  }

  static List<String> words(String header) {
    return Pattern.compile("[^a-z0-9]+")
        .splitAsStream(header.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  boolean isNamedBy(List<String> words) {
    return !Collections.disjoint(words, names);
  }

  /** Returns the factor to seconds, volts, amperes or °C, or NaN if the header ends in no unit. */
  double factor(List<String> words) {
    return units.getOrDefault(words.get(words.size() - 1), Double.NaN);
  }
}
