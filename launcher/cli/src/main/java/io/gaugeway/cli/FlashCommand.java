package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.Access;
import io.gaugeway.api.FlashImage;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Transport;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.Names;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "flash",
    description = "Read and write a gauge's data flash by name, over its bus.",
    sortOptions = false,
    customSynopsis = {
      "gaugeway flash show PACK [KEY...]",
      "       gaugeway flash set PACK KEY=VALUE...",
      "       gaugeway flash save|load|diff PACK FILE"
    },
    footer = {
      "",
      "A file is an image, TI's .gg or .gg.csv, or a flash stream (.fs).",
      "",
      "Example:",
      "  gaugeway flash set launcher/packs/laptop-4s.yaml edv2=3200 --state state"
    })
final class FlashCommand extends BaseCommand {
  /** What is done with the flash. */
  enum Action {
    SHOW,
    SET,
    SAVE,
    LOAD,
    DIFF
  }

  @Parameters(index = "0", paramLabel = "ACTION", description = "show, set, save, load or diff.")
  Action action = Action.SHOW;

  @Parameters(index = "1", paramLabel = "PACK", description = "A pack file.")
  Path file = Path.of("");

  @Parameters(
      index = "2..*",
      paramLabel = "ARG",
      arity = "0..*",
      description = "Keys, values or a file.")
  List<String> arguments = new ArrayList<>();

  @Mixin SetOption set = new SetOption();
  @Mixin StateOption state = new StateOption();

  @Option(
      names = "--key",
      paramLabel = "WORD,WORD",
      split = ",",
      order = 3,
      description =
          "The unseal key's two words in hex, in the order of sending; then those for full access.")
  List<String> key = new ArrayList<>();

  @Option(
      names = "--backup",
      paramLabel = "FILE",
      order = 4,
      description =
          "Where the old image goes before a write. Default: a new file here for hardware, or in the --state folder.")
  @Nullable Path backup;

  @Option(
      names = "--dry-run",
      order = 5,
      description = "Show what would be written, and write nothing.")
  boolean dryRun;

  @Option(names = "--yes", order = 6, description = "Write to hardware without asking.")
  boolean yes;

  @Override
  int execute(Gaugeway gaugeway) {
    if (action == Action.SET
        ? arguments.isEmpty()
        : action != Action.SHOW && arguments.size() != 1) {
      throw new InputException(
          "flash "
              + action.name().toLowerCase(Locale.ROOT)
              + " takes "
              + (action == Action.SET
                  ? "values after the pack, as in edv2=3200."
                  : "one file after the pack."));
    }
    List<Integer> words = words();
    PackDefinition definition =
        state.applyTo(set.applyTo(PackDefinition.ofFile(file))).withSteps(List.of());
    Pack pack = gaugeway.add(definition.withAccess(writes() ? Access.RUN : Access.LOOK));
    PackFlash flash = pack.flash(words);
    terminal().showProgress(() -> "Working on the flash");
    switch (action) {
      case SHOW -> show(flash.read());
      case SAVE -> save(flash, Path.of(arguments.get(0)));
      case DIFF -> printDifference(flash.prepare(Path.of(arguments.get(0))));
      case SET -> write(flash.prepare(values()), pack, definition);
      case LOAD -> write(flash.prepare(Path.of(arguments.get(0))), pack, definition);
    }
    return 0;
  }

  private boolean writes() {
    return (action == Action.SET || action == Action.LOAD) && !dryRun;
  }

  private List<Integer> words() {
    if (key.size() % 2 != 0
        || key.size() > 4
        || !key.stream().allMatch(word -> word.strip().matches("(0[xX])?\\p{XDigit}{1,4}"))) {
      throw new InputException("--key takes two or four words in hex, as in --key 0x2083,0x7a43.");
    }
    return key.stream()
        .map(word -> Integer.parseInt(word.strip().replaceFirst("0[xX]", ""), 16))
        .toList();
  }

  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : arguments) {
      String[] pair = argument.split("=", 2);
      if (pair.length < 2 || values.put(pair[0], pair[1]) != null) {
        throw new InputException(
            Names.quoted(argument)
                + " sets nothing, or a key for the second time. Write it as KEY=VALUE, as in edv2=3200.");
      }
    }
    return values;
  }

  private void show(FlashImage image) {
    image.doubt().ifPresent(terminal()::err);
    List<String> keys = image.values().stream().map(FlashImage.Value::key).toList();
    List<String> wanted =
        arguments.stream().map(argument -> argument.toLowerCase(Locale.ROOT)).toList();
    for (String name : wanted) {
      if (!keys.contains(name)) {
        throw new InputException(
            "a "
                + image.chip()
                + " has no "
                + Names.quoted(name)
                + " in its flash. "
                + Names.suggest(name, keys));
      }
    }
    image.values().stream()
        .filter(value -> wanted.isEmpty() || wanted.contains(value.key()))
        .forEach(value -> terminal().out(String.format("%-36s%s", value.key(), withUnit(value))));
  }

  private static String withUnit(FlashImage.Value value) {
    return (value.value() + " " + value.unit()).stripTrailing();
  }

  private void save(PackFlash flash, Path out) {
    OutputFile target = OutputFile.checked(out, List.of(file));
    FlashImage image = flash.read();
    image.doubt().ifPresent(terminal()::err);
    String name = out.toString().toLowerCase(Locale.ROOT);
    boolean asGg = name.endsWith(".gg");
    if (name.matches(".*\\.(gg\\.csv|dfi|rom|senc|srec|bqfs)")) {
      throw new InputException(out + ": such a file cannot be written. Save it as .gg or .yaml.");
    }
    Optional<String> form =
        asGg
            ? image.gg()
            : name.matches(".*\\.(gm|df)?fs") ? image.stream() : Optional.of(image.text());
    String lack =
        asGg
            ? "a .gg needs a flash map that is known to fit"
            : "TI has no flash streams for a " + image.chip();
    String text =
        form.orElseThrow(() -> new InputException(out + ": " + lack + ". Save it as .yaml."));
    target.write(writer -> writer.write(text));
    terminal().err("Saved the " + image.chip() + "'s flash in " + out);
    if (asGg) {
      terminal()
          .err(
              "A .gg leaves out calibration, keys, tables and values of uncertain unit. For a backup, save a .yaml.");
    }
  }

  /** Returns whether there is one. */
  private boolean printDifference(PackFlash.Change change) {
    List<FlashImage.Value> before = change.before().values();
    List<FlashImage.Value> after = change.after().values();
    IntStream.range(0, before.size())
        .filter(i -> !before.get(i).equals(after.get(i)))
        .forEach(
            i ->
                terminal()
                    .out(
                        String.format(
                            "%-36s%s -> %s",
                            before.get(i).key(), withUnit(before.get(i)), withUnit(after.get(i)))));
    boolean differs = !change.before().equals(change.after());
    if (differs && before.equals(after)) {
      terminal().out("Only bytes that have no name differ.");
    }
    change.before().doubt().ifPresent(terminal()::err);
    change.skipped().forEach(terminal()::err);
    change.notes().forEach(terminal()::err);
    if (!differs && change.notes().isEmpty()) {
      terminal()
          .err(
              change.skipped().isEmpty()
                  ? "There is no difference."
                  : "There is no difference in the rest.");
    }
    return differs || !change.notes().isEmpty();
  }

  private void write(PackFlash.Change change, Pack pack, PackDefinition definition) {
    Optional<String> doubt = change.before().doubt();
    if (doubt.isPresent() && !dryRun) {
      throw new RunException(doubt.get() + " So nothing is written.");
    }
    if (!printDifference(change) || dryRun) {
      terminal().err("Nothing was written.");
      return;
    }
    boolean real = pack.useTransport(Transport::source) == Source.HARDWARE;
    if (real && !yes) {
      confirm();
    }
    Optional<Path> saved =
        Optional.ofNullable(backup)
            .or(
                () ->
                    (real ? Optional.of(Path.of("")) : definition.stateFolder())
                        .map(folder -> newBackup(folder, pack.id())));
    saved.ifPresent(
        path -> {
          if (Files.exists(path)) {
            throw new InputException(
                path + ": it may be an earlier backup, so it is not overwritten. Name a new file.");
          }
          OutputFile.checked(path, List.of()).write(writer -> writer.write(change.before().text()));
          terminal().err("Saved a backup in " + path);
        });
    try {
      change.write();
    } catch (RunException e) {
      throw new RunException(
          e.getMessage()
              + saved
                  .map(path -> " 'gaugeway flash load " + file + " " + path + "' restores it.")
                  .orElse(""),
          e);
    }
    terminal()
        .err(
            "Written, and read back."
                + (real || definition.stateFolder().isPresent()
                    ? ""
                    : " A simulated gauge keeps it only with --state."));
  }

  private static Path newBackup(Path folder, String id) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> folder.resolve(id + "-backup-" + number + ".yaml"))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }

  private void confirm() {
    terminal().showProgress(() -> "");
    terminal().err("This writes to a real chip. Type yes to go on.");
    try {
      String answer = new BufferedReader(new InputStreamReader(terminal().in, UTF_8)).readLine();
      if (answer == null || !answer.strip().matches("(?i)y|yes")) {
        throw new InputException("nothing was written. A write to hardware needs a yes, or --yes.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
