package io.gaugeway.runtime.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;

/**
 * What a Configuration Admin dictionary says. Each key but {@code file}, {@code state}, {@code
 * speed} and {@code loop} is a key of the pack file, as for {@code --set}.
 */
record PackConfiguration(PackDefinition definition, double speed, boolean loop) {
  static PackConfiguration of(Map<String, Object> properties) {
    Map<String, String> values = Configurations.values(properties);
    String pid = String.valueOf(properties.getOrDefault("service.pid", "")).strip();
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
}
