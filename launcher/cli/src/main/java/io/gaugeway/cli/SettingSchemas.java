package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Setting;
import io.gaugeway.text.Numbers;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns settings into pieces of JSON Schema. Each piece offers an editor the usual spelling, and
 * also accepts the others that Gaugeway reads: any letter case, aliases, and numbers with units.
 */
final class SettingSchemas {
  /** Gaugeway reads each single value as text, whatever type YAML gives it. */
  private static final List<String> SINGLE_VALUE = List.of("string", "number", "boolean", "null");

  /** The draft that editors support best. */
  private static final String DRAFT = "http://json-schema.org/draft-07/schema#";

  private static final String NUMBER =
      "^\\s*[+−-]?(0[xX][0-9a-fA-F]+|0[bB][01]+"
          + "|[.,]?[0-9]([0-9.,'’_ \\u00a0\\u2009\\u202f]*)([eE][+-]?[0-9]+)?)";
  private static final String UNIT = "(\\s*[^0-9\\s.,].*|\\s+1/.+)?";

  /** YAML makes a key with no value of the 5 in <code>{soc: 1,5}</code>. */
  private static final String AFTER_DECIMAL_COMMA = "^[0-9]";

  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,9}");

  private SettingSchemas() {}

  /** Returns a whole schema: its root, with the definitions that it and the settings refer to. */
  static Map<String, Object> document(
      String title, Map<String, Object> root, Map<String, Object> definitions) {
    Map<String, Object> all = new LinkedHashMap<>(definitions);
    all.put("number", object("pattern", NUMBER + "\\s*$"));
    all.put("number-with-unit", object("pattern", NUMBER + UNIT + "\\s*$"));
    Map<String, Object> document = object("$schema", DRAFT, "title", title);
    document.putAll(root);
    document.put("definitions", all);
    return document;
  }

  /**
   * Returns the schema of a map that has no keys but these.
   *
   * @param at the JSON pointer at which the result will stand
   * @param others the schemas of further keys
   */
  static Map<String, Object> map(String at, List<Setting> settings, Map<String, Object> others) {
    Map<String, Object> properties = new LinkedHashMap<>();
    Map<String, Object> spellings = new LinkedHashMap<>();
    List<Object> required = new ArrayList<>();
    for (Setting setting : settings) {
      List<String> names =
          Stream.concat(Stream.of(setting.name()), setting.aliases().stream()).toList();
      properties.put(setting.name(), of(property(at, setting.name()), setting));
      spellings.put(otherSpellings(names), reference(property(at, setting.name())));
      if (setting.required()) {
        required.add(hasKey(names));
      }
    }
    properties.putAll(others);
    for (String name : others.keySet()) {
      spellings.put(otherSpellings(List.of(name)), reference(property(at, name)));
    }
    spellings.put(
        "(?!" + anyCase(List.copyOf(properties.keySet())) + ")" + AFTER_DECIMAL_COMMA,
        object("type", "null"));
    Map<String, Object> schema =
        object(
            "type",
            required.isEmpty() ? List.of("object", "null") : "object",
            "properties",
            properties,
            "patternProperties",
            spellings,
            "additionalProperties",
            false);
    if (!required.isEmpty()) {
      schema.put("allOf", required);
    }
    return schema;
  }

  private static Map<String, Object> of(String at, Setting setting) {
    Map<String, Object> schema = object("description", description(setting));
    setting.defaultValue().ifPresent(text -> schema.put("default", defaultOf(setting, text)));
    schema.putAll(
        switch (setting.type()) {
          case INTEGER, NUMBER -> number(setting);
          case NUMBERS -> oneOrList(number(setting), 0);
          case TEXT -> object("type", SINGLE_VALUE);
          case CHOICE -> choice(setting.choices());
          case FILES -> oneOrList(object("type", List.of("string", "number")), 1);
          case GROUP -> map(at, setting.children(), Map.of());
        });
    return schema;
  }

  /** An editor shows only the description, so the unit, range and default are in it too. */
  private static String description(Setting setting) {
    String unit = setting.unit().isEmpty() ? "" : " " + setting.unit();
    String range =
        Double.isFinite(setting.min()) && Double.isFinite(setting.max())
            ? " From " + decimal(setting.min()) + " to " + decimal(setting.max()) + unit + "."
            : unit.isEmpty() ? "" : " In" + unit + ".";
    return setting.description()
        + "."
        + range
        + setting
            .defaultValue()
            .filter(text -> !text.isEmpty())
            .map(text -> " Default: " + text + ".")
            .orElse("");
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static Object defaultOf(Setting setting, String text) {
    return switch (setting.type()) {
      case INTEGER, NUMBER -> numberOrText(text);
      case NUMBERS ->
          Stream.of(text.replaceAll("[\\[\\]]", "").split(",", -1))
              .filter(item -> !item.isBlank())
              .map(SettingSchemas::numberOrText)
              .toList();
      case CHOICE -> asYamlReads(text);
      case TEXT, FILES, GROUP -> text;
    };
  }

  private static Object numberOrText(String text) {
    double value = Numbers.parse(text);
    return Double.isNaN(value) ? text.strip() : new BigDecimal(decimal(value));
  }

  /** The range holds for a bare number, and the pattern for a text such as {@code 3.1 V}. */
  private static Map<String, Object> number(Setting setting) {
    Map<String, Object> schema =
        object(
            "type",
            List.of(setting.type() == Setting.Type.INTEGER ? "integer" : "number", "string"),
            "allOf",
            List.of(
                reference(definition(setting.unit().isEmpty() ? "number" : "number-with-unit"))));
    if (Double.isFinite(setting.min())) {
      schema.put("minimum", new BigDecimal(decimal(setting.min())));
    }
    if (Double.isFinite(setting.max())) {
      schema.put("maximum", new BigDecimal(decimal(setting.max())));
    }
    return schema;
  }

  static Map<String, Object> oneOrList(Map<String, Object> item, int fewest) {
    return object(
        "anyOf", List.of(item, object("type", "array", "items", item, "minItems", fewest)));
  }

  /** Returns the schema of one of some words. */
  static Map<String, Object> choice(List<String> words) {
    if (words.isEmpty()) {
      return object("not", object());
    }
    List<Object> forms = new ArrayList<>();
    forms.add(object("enum", words.stream().map(SettingSchemas::asYamlReads).toList()));
    forms.add(object("type", "string", "pattern", anyCase(words)));
    // YAML reads the word 03 as the number 3, which an editor must take but not offer.
    words.stream()
        .filter(word -> DIGITS.matcher(word).matches() && asYamlReads(word) instanceof String)
        .map(Integer::valueOf)
        .forEach(value -> forms.add(object("type", "integer", "minimum", value, "maximum", value)));
    return object("anyOf", forms);
  }

  private static Object asYamlReads(String word) {
    if (word.equals("true") || word.equals("false")) {
      return Boolean.valueOf(word);
    }
    return word.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?") ? new BigDecimal(word) : word;
  }

  /** Returns the schema of a map that has one of these keys. The first is the usual one. */
  static Map<String, Object> hasKey(List<String> names) {
    Map<String, Object> hasNone =
        object("propertyNames", object("not", object("pattern", anyCase(names))));
    return object(
        "anyOf", List.of(object("required", List.of(names.get(0))), object("not", hasNone)));
  }

  /** Returns a pattern for these words in any letter case. JSON Schema has no flag for that. */
  static String anyCase(List<String> words) {
    return words.stream()
        .map(word -> word.chars().mapToObj(SettingSchemas::eitherCase).collect(joining()))
        .collect(joining("|", "^(", ")$"));
  }

  private static String eitherCase(int letter) {
    int upper = Character.toUpperCase(letter);
    return upper == letter
        ? escaped(Character.toString(letter))
        : "[" + Character.toString(letter) + Character.toString(upper) + "]";
  }

  /** Leaves the usual spelling out, or an editor would report each mistake twice. */
  private static String otherSpellings(List<String> names) {
    return "(?!" + escaped(names.get(0)) + "$)" + anyCase(names);
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\^$.*+?()\\[\\]{}|]", "\\\\$0");
  }

  /** Returns the JSON pointer to a definition. */
  static String definition(String name) {
    return "#/definitions/" + inPointer(name);
  }

  /** Returns the JSON pointer to a key's schema, given that to its map's. */
  static String property(String map, String name) {
    return map + "/properties/" + inPointer(name);
  }

  private static String inPointer(String name) {
    return URLEncoder.encode(name.replace("~", "~0").replace("/", "~1"), UTF_8).replace("+", "%20");
  }

  static Map<String, Object> reference(String pointer) {
    return object("$ref", pointer);
  }

  /** Returns a JSON object that keeps its order, and can be added to. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int key = 0; key < keysAndValues.length; key += 2) {
      object.put((String) keysAndValues[key], keysAndValues[key + 1]);
    }
    return object;
  }
}
