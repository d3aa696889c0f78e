package io.gaugeway.cli;

import static io.gaugeway.cli.SettingSchemas.anyCase;
import static io.gaugeway.cli.SettingSchemas.definition;
import static io.gaugeway.cli.SettingSchemas.hasKey;
import static io.gaugeway.cli.SettingSchemas.object;
import static io.gaugeway.cli.SettingSchemas.property;
import static io.gaugeway.cli.SettingSchemas.reference;

import io.gaugeway.api.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON Schema of gateway files, for the outputs that are installed. */
final class GatewaySchema {
  private static final String PACK = "pack";
  private static final Setting LOOP =
      Setting.choice("loop", List.of("false", "true"), "Whether its scenario is repeated");

  private GatewaySchema() {}

  static Map<String, Object> of(Map<String, List<Setting>> settingsByOutput) {
    Map<String, Object> keys =
        object(
            "packs",
            object(
                "description", "The packs: each a file, or a map with its file.",
                "type", List.of("array", "null"),
                "items", reference(definition(PACK))),
            "state",
            text("The folder that keeps state and history across restarts."),
            "deploy",
            text("A folder that is watched for bundles."),
            "outputs",
            outputs(settingsByOutput));
    Map<String, Object> root = SettingSchemas.map("#", List.of(), keys);
    root.put("type", "object");
    root.putAll(hasKey(List.of("packs")));
    return SettingSchemas.document("Gaugeway gateway file", root, object(PACK, pack()));
  }

  private static Map<String, Object> pack() {
    Map<String, Object> keys =
        object(
            "file",
            text("The pack file, relative to this file."),
            "id",
            text("A name in the place of the pack file's own."),
            "speed",
            object(
                "description",
                "Pack seconds per real second, or max. Default: 1.",
                "type",
                List.of("number", "string"),
                "exclusiveMinimum",
                0,
                "anyOf",
                List.of(
                    reference(definition("number")), object("pattern", anyCase(List.of("max"))))));
    Map<String, Object> schema = SettingSchemas.map(definition(PACK), List.of(LOOP), keys);
    schema.put("type", List.of("string", "number", "object"));
    schema.putAll(hasKey(List.of("file")));
    return schema;
  }

  private static Map<String, Object> outputs(Map<String, List<Setting>> settingsByOutput) {
    String at = property("#", "outputs");
    Map<String, Object> types = new LinkedHashMap<>();
    settingsByOutput.forEach(
        (type, settings) ->
            types.put(type, SettingSchemas.map(property(at, type), settings, Map.of())));
    Map<String, Object> schema =
        object("description", "The servers and publishers, each with its settings.");
    schema.putAll(SettingSchemas.map(at, List.of(), types));
    return schema;
  }

  private static Map<String, Object> text(String description) {
    return object("description", description, "type", List.of("string", "number"));
  }
}
