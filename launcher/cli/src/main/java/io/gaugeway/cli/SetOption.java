package io.gaugeway.cli;

import io.gaugeway.api.PackDefinition;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} option of each command that takes a pack. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 1,
      description = "Change a key of the pack file, as in cells.soc=50. Repeatable.")
  List<String> changes = new ArrayList<>();

  PackDefinition applyTo(PackDefinition definition) {
    PackDefinition changed = definition;
    for (String change : changes) {
      changed = changed.with(change);
    }
    return changed;
  }
}
