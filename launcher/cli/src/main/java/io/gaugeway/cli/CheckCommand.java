package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.CheckedPack;
import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check pack files without running them.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway check launcher/packs/*.yaml"})
final class CheckCommand extends BaseCommand {
  @Parameters(paramLabel = "PACK", arity = "1..*", description = "Pack files.")
  List<Path> files = new ArrayList<>();

  @Mixin SetOption set = new SetOption();

  @Override
  int execute(Gaugeway gaugeway) {
    int status = 0;
    for (Path file : files) {
      try {
        CheckedPack pack = gaugeway.packs().check(set.applyTo(PackDefinition.ofFile(file)));
        terminal()
            .out(
                file
                    + ": ok, "
                    + pack.id()
                    + " of "
                    + pack.parts().stream().map(PartInfo::type).collect(joining(", ")));
        pack.notices().forEach(notice -> terminal().err(file + ": " + notice));
      } catch (InputException e) {
        status = program().report(e);
      }
    }
    return status;
  }
}
