package io.gaugeway.shell;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Packs;
import io.gaugeway.api.PartInfo;
import io.gaugeway.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands of the scope {@code gaugeway}. A shell finds them by the service's properties, and
 * routes {@code System.out} to the session that called. None of them changes a pack.
 */
@Component(
    service = Commands.class,
    property = {
      "osgi.command.scope=gaugeway",
      "osgi.command.function=packs",
      "osgi.command.function=read",
      "osgi.command.function=parts",
      "osgi.command.function=why"
    })
public final class Commands {
  private static final String NO_PACKS = "There is no pack.";

  private final Packs packs;

  @Activate
  public Commands(@Reference Packs packs) {
    this.packs = packs;
  }

  /** Prints a row for each pack. */
  public void packs() {
    List<Pack> all = packs.all();
    print(all.isEmpty() ? List.of(NO_PACKS) : PackText.overview(all));
    if (!packs.problems().isEmpty()) {
      print(List.of("Not all that was asked for is up. See gaugeway:why."));
    }
  }

  /** Prints all that the named packs tell, or all packs. */
  public void read(String... ids) {
    List<Pack> chosen = chosen(ids);
    if (chosen.isEmpty()) {
      print(List.of(NO_PACKS));
    }
    chosen.forEach(pack -> print(PackText.readOut(pack)));
  }

  /** Prints the installed parts of the named kinds, or of all. */
  public void parts(String... kinds) {
    List<Kind> wanted = Stream.of(kinds).map(Commands::kind).toList();
    Table table = new Table("KIND", "TYPE", "BUNDLE", "VERSION", "DESCRIPTION");
    for (PartInfo part : packs.parts()) {
      if (wanted.isEmpty() || wanted.contains(part.kind())) {
        table.add(
            part.kind().key(),
            part.type(),
            String.valueOf(part.bundleId()),
            part.version(),
            part.description());
      }
    }
    print(table.lines());
  }

  /** Prints why the named packs and outputs, or any, are not running or not good. */
  public void why(String... names) {
    List<Pack> all = packs.all();
    List<String> problems =
        packs.problems().stream()
            .filter(problem -> all.stream().noneMatch(pack -> isStatusOf(pack, problem)))
            .toList();
    if (names.length == 0) {
      all.forEach(pack -> print(PackText.why(pack)));
      print(all.isEmpty() ? List.of(NO_PACKS) : List.of());
      print(problems.isEmpty() ? List.of("Nothing else waits or has failed.") : problems);
    }
    for (String name : names) {
      List<String> lines =
          Stream.concat(
                  all.stream()
                      .filter(pack -> pack.id().equals(name))
                      .flatMap(pack -> PackText.why(pack).stream()),
                  problems.stream().filter(problem -> problem.contains(name)))
              .toList();
      print(
          lines.isEmpty()
              ? List.of("No pack has the id " + Names.quoted(name) + ", and no problem names it.")
              : lines);
    }
  }

  private static boolean isStatusOf(Pack pack, String problem) {
    return problem.equals("pack " + pack.id() + ": " + pack.status().reason());
  }

  private List<Pack> chosen(String... ids) {
    List<Pack> all = packs.all();
    return ids.length == 0 ? all : Stream.of(ids).map(id -> pack(id, all)).toList();
  }

  private static Pack pack(String id, List<Pack> all) {
    return all.stream()
        .filter(pack -> pack.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("pack", id, all.stream().map(Pack::id).toList()));
  }

  private static Kind kind(String key) {
    return Kind.of(key)
        .orElseThrow(() -> unknown("kind", key, Stream.of(Kind.values()).map(Kind::key).toList()));
  }

  private static InputException unknown(String what, String typed, List<String> known) {
    return new InputException(
        "There is no " + what + " " + Names.quoted(typed) + ". " + Names.suggest(typed, known));
  }

  private static void print(List<String> lines) {
    lines.forEach(System.out::println);
  }
}
