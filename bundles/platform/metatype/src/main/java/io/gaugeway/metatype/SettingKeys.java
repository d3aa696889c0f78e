package io.gaugeway.metatype;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import io.gaugeway.api.Setting;
import io.gaugeway.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers the settings of several types as flat keys. Metatype cannot make a key depend on the
 * chosen type, so each key's description names the types that take it.
 */
final class SettingKeys {
  private record Use(String type, Setting setting) {}

  private final Map<String, List<Use>> uses = new LinkedHashMap<>();

  void add(String prefix, String type, List<Setting> settings) {
    for (Setting setting : settings) {
      String key = prefix + setting.name();
      if (setting.type() == Setting.Type.GROUP) {
        add(key + ".", type, setting.children());
      } else {
        uses.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Use(type, setting));
      }
    }
  }

  List<Attribute> attributes() {
    return uses.entrySet().stream()
        .map(key -> new Attribute(key.getKey(), describe(key.getValue()), choices(key.getValue())))
        .toList();
  }

  private static List<String> choices(List<Use> uses) {
    return uses.stream().allMatch(use -> use.setting().type() == Setting.Type.CHOICE)
        ? uses.stream().flatMap(use -> use.setting().choices().stream()).distinct().toList()
        : List.of();
  }

  private static String describe(List<Use> uses) {
    Map<String, String> typesByText =
        uses.stream()
            .collect(
                groupingBy(
                    use -> describe(use.setting()),
                    LinkedHashMap::new,
                    mapping(Use::type, joining(", "))));
    return typesByText.entrySet().stream()
        .map(text -> "For " + text.getValue() + ": " + text.getKey())
        .collect(joining(" "));
  }

  private static String describe(Setting setting) {
    String text = setting.description().replaceFirst("\\.?$", ".");
    if (Double.isFinite(setting.min()) && Double.isFinite(setting.max())) {
      String upTo = Numbers.plain(setting.max()) + " " + setting.unit();
      text += " From " + Numbers.plain(setting.min()) + " to " + upTo.strip() + ".";
    } else if (!setting.unit().isEmpty()) {
      text += " In " + setting.unit() + ".";
    }
    return text
        + setting.defaultValue().map(value -> " Default: " + value + ".").orElse("")
        + (setting.required() ? " Required." : "");
  }
}
