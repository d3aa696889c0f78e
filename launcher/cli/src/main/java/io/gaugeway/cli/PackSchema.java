package io.gaugeway.cli;

import static io.gaugeway.cli.SettingSchemas.anyCase;
import static io.gaugeway.cli.SettingSchemas.choice;
import static io.gaugeway.cli.SettingSchemas.definition;
import static io.gaugeway.cli.SettingSchemas.hasKey;
import static io.gaugeway.cli.SettingSchemas.object;
import static io.gaugeway.cli.SettingSchemas.reference;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The JSON Schema of pack files, for the parts that are installed. */
final class PackSchema {
  private static final String TYPE = "type";
  private static final String STEP = "step";
  private static final String STEPS = "steps";

  private static final Setting AMBIENT =
      Setting.number("ambient", "°C", -60, 150, "The temperature around the pack")
          .asAbsolute()
          .withDefault("25");
  private static final Setting REPEAT =
      Setting.integer("repeat", "", 1, 1_000_000_000, "How often its steps are played")
          .asRequired();

  private PackSchema() {}

  static Map<String, Object> of(List<PartInfo> parts) {
    Map<String, Object> definitions = new LinkedHashMap<>();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(
        "id",
        object(
            "description", "The pack's name. The default is made from the file's name.",
            "type", List.of("string", "number", "boolean"),
            "pattern", "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$"));
    for (Kind kind : Kind.values()) {
      List<PartInfo> ofKind = parts.stream().filter(part -> part.kind() == kind).toList();
      ofKind.forEach(part -> definitions.put(name(part), settings(part)));
      keys.put(kind.key(), section(kind, ofKind));
    }
    keys.put("scenario", steps("The steps that are played, such as 'Rest for 1 hour'."));
    definitions.put(STEP, step());

    Map<String, Object> root = SettingSchemas.map("#", List.of(AMBIENT), keys);
    root.put(TYPE, "object");
    root.putAll(hasKey(Stream.of(Kind.values()).map(Kind::key).toList()));
    return SettingSchemas.document("Gaugeway pack file", root, definitions);
  }

  private static String name(PartInfo part) {
    return part.kind().key() + "." + part.type();
  }

  private static Map<String, Object> settings(PartInfo part) {
    return SettingSchemas.map(
        definition(name(part)),
        part.settings(),
        object(TYPE, object("description", part.description() + ".")));
  }

  /** A part is a map with its type and settings, or its type alone if it needs no setting. */
  private static Map<String, Object> section(Kind kind, List<PartInfo> parts) {
    List<Object> rules = new ArrayList<>();
    List<PartInfo> needingNoSetting =
        parts.stream()
            .filter(part -> part.settings().stream().noneMatch(Setting::required))
            .toList();
    rules.add(object("if", object(TYPE, "string"), "then", types(needingNoSetting)));
    for (PartInfo part : parts) {
      Map<String, Object> isOfThisType = isMapWithType();
      isOfThisType.put(
          "patternProperties", object(anyCase(List.of(TYPE)), choice(List.of(part.type()))));
      rules.add(object("if", isOfThisType, "then", reference(definition(name(part)))));
    }
    boolean gaugeBringsDefault = kind == Kind.TRANSPORT || kind == Kind.DRIVER;
    Map<String, Object> withoutType =
        gaugeBringsDefault
            ? object(
                "anyOf", parts.stream().map(part -> reference(definition(name(part)))).toList())
            : object("required", List.of(TYPE));
    rules.add(object("if", object(TYPE, "object", "not", isMapWithType()), "then", withoutType));
    return object(
        "description",
        "The pack's " + kind.key() + ": a type, with its settings.",
        TYPE,
        gaugeBringsDefault ? List.of("object", "string", "null") : List.of("object", "string"),
        "properties",
        object(TYPE, types(parts)),
        "patternProperties",
        object("(?!type$)" + anyCase(List.of(TYPE)), types(parts)),
        "allOf",
        rules);
  }

  private static Map<String, Object> types(List<PartInfo> parts) {
    return choice(parts.stream().map(PartInfo::type).toList());
  }

  private static Map<String, Object> isMapWithType() {
    Map<String, Object> schema = object(TYPE, "object");
    schema.putAll(hasKey(List.of(TYPE)));
    return schema;
  }

  private static Map<String, Object> steps(String description) {
    Map<String, Object> schema = object("description", description);
    schema.putAll(SettingSchemas.oneOrList(reference(definition(STEP)), 0));
    return schema;
  }

  /** A step is a line of text, or a repeat. */
  private static Map<String, Object> step() {
    Map<String, Object> schema =
        SettingSchemas.map(
            definition(STEP), List.of(REPEAT), object(STEPS, steps("The steps to repeat.")));
    schema.putAll(hasKey(List.of(STEPS)));
    schema.put(TYPE, List.of("string", "number", "null", "object"));
    return schema;
  }
}
