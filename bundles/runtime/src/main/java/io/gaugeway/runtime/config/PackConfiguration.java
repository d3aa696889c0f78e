package io.gaugeway.runtime.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.PackDefinition;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.supervision.WantedPack;
import java.util.Comparator;
import java.util.Map;

/**
 * Reads what a Configuration Admin dictionary says. Each key but {@code file}, {@code state},
 * {@code speed} and {@code loop} is a key of the pack file, as for {@code --set}.
 */
final class PackConfiguration {
  private PackConfiguration() {}

  static WantedPack of(Map<String, Object> properties) {
    Map<String, String> values = Configurations.values(properties);
    String pid = String.valueOf(properties.getOrDefault("service.pid", "")).strip();
    String file = values.remove("file");
    String state = values.remove("state");
    double speed =
        WantedPack.speed(requireNonNullElse(values.remove("speed"), "1"), Origin.typed("speed"));
    boolean loop =
        WantedPack.loop(requireNonNullElse(values.remove("loop"), "false"), Origin.typed("loop"));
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
    PackDefinition whole =
        state == null ? definition : definition.withStateIn(Origin.typed("state").resolve(state));
    return new WantedPack(() -> whole, speed, loop);
  }
}
