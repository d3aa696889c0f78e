package io.gaugeway.cli;

import io.gaugeway.api.Setting;
import io.gaugeway.json.Json;
import io.gaugeway.launcher.Gaugeway;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "schema",
    description = "Print the JSON Schema of pack or gateway files, for an editor.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway schema > pack.schema.json"})
final class SchemaCommand extends BaseCommand {
  /** The files that have a schema. */
  enum Subject {
    PACK,
    GATEWAY
  }

  @Parameters(
      paramLabel = "pack|gateway",
      arity = "0..1",
      description = "The kind of file. Default: pack.")
  Subject subject = Subject.PACK;

  @Override
  int execute(Gaugeway gaugeway) {
    Map<String, Object> schema =
        switch (subject) {
          case PACK -> PackSchema.of(gaugeway.packs().parts());
          case GATEWAY -> GatewaySchema.of(outputs(gaugeway));
        };
    terminal().out(Json.write(schema));
    return 0;
  }

  private static Map<String, List<Setting>> outputs(Gaugeway gaugeway) {
    Map<String, List<Setting>> outputs = new TreeMap<>();
    gaugeway.outputTypes().forEach(type -> outputs.put(type, gaugeway.outputSettings(type)));
    return outputs;
  }
}
