package io.gaugeway.cli;

import io.gaugeway.api.InputException;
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
      int equals = change.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "--set " + change + ": write it as KEY=VALUE, as in cells.soc=50.");
      }
      changed = changed.with(change.substring(0, equals), change.substring(equals + 1));
    }
    return changed;
  }
}
