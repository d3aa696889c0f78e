package io.gaugeway.runtime.spec;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A map that has been checked, whole, against the settings that its part describes. */
public final class CheckedSettings implements Settings {
  private final String prefix;
  private final Node.Mapping map;
  private final Map<String, Setting> schema = new LinkedHashMap<>();
  private final Map<String, Node> given = new HashMap<>();
  private final Map<String, Object> values = new HashMap<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Checks a map. The prefix goes before each key in messages, as in {@code cells.}. */
  public CheckedSettings(String prefix, Node.Mapping map, List<Setting> settings) {
    this.prefix = prefix;
    this.map = map;
    settings.forEach(setting -> schema.put(setting.name(), setting));
    map.entries().forEach(this::take);
    for (Setting setting : settings) {
      if (setting.required() && !has(setting.name())) {
        throw problem(setting.name(), "it is missing. Add it: " + setting.description() + ".");
      }
    }
  }

  /** Checks a part's section. */
  public static CheckedSettings of(Section section, List<Setting> settings) {
    Node.Mapping values = section.values().with("type", null);
    return new CheckedSettings(
        section.kind().key() + ".",
        new Node.Mapping(values.entries(), values.inherited(), section.origin()),
        settings);
  }

  private void take(String key, Node node) {
    Setting setting =
        schema.containsKey(key)
            ? schema.get(key)
            : schema.values().stream()
                .filter(other -> other.aliases().contains(key))
                .findFirst()
                .orElse(null);
    if (setting == null && map.inherited().contains(key)) {
      leftOut.add(prefix + key);
    } else if (setting == null) {
      throw node.origin()
          .problem(
              "unknown key "
                  + Names.quoted(prefix + key)
                  + ". "
                  + Names.suggest(key, schema.keySet()));
    } else if (given.put(setting.name(), node) != null) {
      throw node.origin()
          .problem(prefix + setting.name() + " is given under two names. Remove one.");
    } else {
      Object value = Values.read(prefix + key, setting, node);
      values.put(setting.name(), value);
      if (value instanceof CheckedSettings group) {
        leftOut.addAll(group.leftOut);
      }
    }
  }

  /**
   * Returns the keys that were written for the part's former type, and mean nothing to this one.
   */
  public List<String> leftOut() {
    return leftOut;
  }

  private Object value(String name) {
    Object value = values.get(name);
    if (value != null) {
      return value;
    }
    Setting setting = schema.get(name);
    if (setting == null
        || (setting.defaultValue().isEmpty() && setting.type() != Setting.Type.GROUP)) {
      throw new IllegalArgumentException(
          "The setting " + prefix + name + " has no value and no default");
    }
    return Values.read(
        prefix + name, setting, YamlReader.value(setting.defaultValue().orElse(""), map.origin()));
  }

  @Override
  public boolean has(String name) {
    return given.containsKey(name);
  }

  @Override
  public int integer(String name) {
    return Math.toIntExact(Math.round(number(name)));
  }

  @Override
  public double number(String name) {
    return (Double) value(name);
  }

  @Override
  public double[] numbers(String name) {
    return ((double[]) value(name)).clone();
  }

  @Override
  public String text(String name) {
    return (String) value(name);
  }

  @Override
  public Path path(String name) {
    return origin(name).resolve(text(name));
  }

  @Override
  public List<Path> files(String name) {
    return List.of((Path[]) value(name));
  }

  @Override
  public Settings group(String name) {
    return (Settings) value(name);
  }

  @Override
  public InputException problem(String name, String causeAndFix) {
    return origin(name)
        .problem(name.equals("type") ? causeAndFix : prefix + name + ": " + causeAndFix);
  }

  private Origin origin(String name) {
    return given.getOrDefault(name, map).origin();
  }
}
