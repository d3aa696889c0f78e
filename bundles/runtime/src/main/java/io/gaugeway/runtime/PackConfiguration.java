package io.gaugeway.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What a Configuration Admin dictionary says. Each key but {@code file}, {@code state}, {@code
 * speed} and {@code loop} is a key of the pack file, as for {@code --set}.
 */
record PackConfiguration(PackDefinition definition, double speed, boolean loop) {
  private static final Pattern CONTAINERS_OWN =
      Pattern.compile("(service|component|osgi|felix|org|karaf)\\..*|[.:].*");

  /** Returns a configuration's own keys, in lower case. */
  static Map<String, String> values(Map<String, Object> properties) {
    Map<String, String> values = new TreeMap<>();
    properties.forEach((key, value) -> values.put(key.toLowerCase(Locale.ROOT), text(value)));
    values.keySet().removeIf(key -> CONTAINERS_OWN.matcher(key).matches());
    return values;
  }

  static PackConfiguration of(Map<String, Object> properties) {
    Map<String, String> values = values(properties);
    String pid = text(properties.getOrDefault("service.pid", ""));
    String file = values.remove("file");
    String state = values.remove("state");
    double speed = speed(requireNonNullElse(values.remove("speed"), "1"));
    String loop = requireNonNullElse(values.remove("loop"), "false").toLowerCase(Locale.ROOT);
    if (!loop.equals("true") && !loop.equals("false")) {
      throw new InputException("loop cannot be " + Names.quoted(loop) + ". Give true or false.");
    }
    if (pid.contains("~") && file == null) {
      values.putIfAbsent("id", pid.substring(pid.indexOf('~') + 1));
    }
    PackDefinition definition =
        file == null
            ? PackDefinition.ofYaml("")
            : PackDefinition.ofFile(Origin.typed("file").resolve(file)).withWatching();
    // A type comes before its settings, or they would count as the former type's.
    for (String key :
        values.keySet().stream()
            .sorted(Comparator.comparing(name -> name.contains(".") && !name.endsWith(".type")))
            .toList()) {
      definition = definition.with(key, requireNonNull(values.get(key)));
    }
    return new PackConfiguration(
        state == null ? definition : definition.withStateIn(Origin.typed("state").resolve(state)),
        speed,
        loop.equals("true"));
  }

  private static double speed(String text) {
    double speed = text.equalsIgnoreCase("max") ? RunOptions.MAX_SPEED : Numbers.parse(text);
    if (Double.isNaN(speed) || speed <= 0) {
      throw new InputException(
          "speed cannot be " + Names.quoted(text) + ". Give a number above 0, or max.");
    }
    return speed;
  }

  /** Writes an array or a collection as a YAML list. */
  private static String text(Object value) {
    Collection<?> items =
        value instanceof Object[] array
            ? List.of(array)
            : value instanceof Collection<?> collection ? collection : null;
    return items == null
        ? value.toString().strip()
        : items.stream()
            .map(String::valueOf)
            .map(item -> item.startsWith("{") ? item : "'" + item.replace("'", "''") + "'")
            .collect(joining(", ", "[", "]"));
  }
}
