package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Fault;
import io.gaugeway.api.InputException;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Setting;
import io.gaugeway.json.Json;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "parts",
    description = "List the installed parts, or show one's settings and faults.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway parts lithium-ion"})
final class PartsCommand extends BaseCommand {
  /** The forms of the list. */
  enum Format {
    TABLE,
    JSON,
    MARKDOWN
  }

  @Parameters(
      paramLabel = "TYPE",
      arity = "0..1",
      description = "A part's type, or a kind such as thermistor.")
  @Nullable String type;

  @Option(
      names = "--format",
      paramLabel = "table|json|markdown",
      order = 1,
      description = "The form of the output. Default: table.")
  Format format = Format.TABLE;

  @Override
  int execute(Gaugeway gaugeway) {
    List<PartInfo> all = gaugeway.packs().parts();
    List<PartInfo> parts =
        all.stream()
            .filter(
                part ->
                    type == null
                        || type.equalsIgnoreCase(part.type())
                        || type.equalsIgnoreCase(part.kind().key()))
            .toList();
    if (type != null && parts.isEmpty()) {
      throw new InputException(
          "there is no part "
              + Names.quoted(type)
              + ". "
              + Names.suggest(type, all.stream().map(PartInfo::type).toList()));
    }
    switch (format) {
      case JSON -> terminal().out(Json.of(parts));
      case MARKDOWN -> parts.forEach(this::printMarkdown);
      case TABLE -> parts.forEach(type == null ? this::printLine : this::printWhole);
    }
    if (format == Format.TABLE && type == null) {
      terminal().out("");
      terminal().out("'gaugeway parts TYPE' shows a part's settings and faults.");
    }
    return 0;
  }

  private void printLine(PartInfo part) {
    print(String.format("%-11s %-15s ", part.kind().key(), part.type()), part.description());
    if (!part.faults().isEmpty()) {
      print(
          " ".repeat(28),
          "Faults: " + part.faults().stream().map(Fault::name).collect(joining(", ")));
    }
  }

  private void printWhole(PartInfo part) {
    print(part.kind().key() + " " + part.type() + ": ", part.description());
    terminal().out("Bundle " + part.bundle() + " " + part.version());
    Map<String, Setting> settings = flattened("", part.settings());
    String lead =
        "  %-" + settings.keySet().stream().mapToInt(String::length).max().orElse(1) + "s  ";
    terminal().out(settings.isEmpty() ? "No settings." : "Settings:");
    settings.forEach(
        (key, setting) ->
            print(
                String.format(lead, key),
                Stream.of(
                        setting.description(),
                        values(setting),
                        defaultOf(setting).isEmpty() || setting.required()
                            ? defaultOf(setting)
                            : "default " + defaultOf(setting))
                    .filter(text -> !text.isEmpty())
                    .collect(joining("; "))));
    terminal().out(part.faults().isEmpty() ? "No faults." : "Faults:");
    part.faults()
        .forEach(fault -> print(String.format("  %-22s ", fault.name()), fault.description()));
    terminal().out("");
  }

  private void printMarkdown(PartInfo part) {
    terminal()
        .out("\n## " + part.kind().key() + ": " + part.type() + "\n\n" + part.description() + ".");
    if (!part.settings().isEmpty()) {
      terminal().out("\n| Key | Meaning | Values | Default |\n|---|---|---|---|");
      flattened("", part.settings())
          .forEach(
              (key, setting) ->
                  terminal()
                      .out(
                          "| "
                              + Stream.concat(Stream.of(key), setting.aliases().stream())
                                  .map(name -> "`" + name + "`")
                                  .collect(joining(" or "))
                              + " | "
                              + setting.description()
                              + " | "
                              + values(setting)
                              + " | "
                              + defaultOf(setting)
                              + " |"));
    }
    if (!part.faults().isEmpty()) {
      terminal().out("\n| Fault | What happens |\n|---|---|");
      part.faults()
          .forEach(
              fault -> terminal().out("| `" + fault.name() + "` | " + fault.description() + " |"));
    }
  }

  private static Map<String, Setting> flattened(String prefix, List<Setting> settings) {
    Map<String, Setting> flat = new LinkedHashMap<>();
    for (Setting setting : settings) {
      flat.put(prefix + setting.name(), setting);
      flat.putAll(flattened(prefix + setting.name() + ".", setting.children()));
    }
    return flat;
  }

  private static String values(Setting setting) {
    return switch (setting.type()) {
      case INTEGER, NUMBER -> range(setting);
      case NUMBERS -> "a list, each " + range(setting);
      case CHOICE -> String.join(" or ", setting.choices());
      case TEXT, FILES, GROUP -> "";
    };
  }

  private static String range(Setting setting) {
    return (Numbers.plain(setting.min())
            + " to "
            + Numbers.plain(setting.max())
            + " "
            + setting.unit())
        .strip();
  }

  private static String defaultOf(Setting setting) {
    return setting.required() ? "required" : setting.defaultValue().orElse("");
  }

  private void print(String lead, String text) {
    Wrapping.wrap(lead, text).forEach(terminal()::out);
  }
}
