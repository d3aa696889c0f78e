package io.gaugeway.cli;

import io.gaugeway.api.PackDefinition;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --state} option. */
final class StateOption {
  @Option(
      names = "--state",
      paramLabel = "DIR",
      order = 80,
      description = "Keep the pack's state in a folder, and resume from it.")
  private @Nullable Path folder;

  PackDefinition applyTo(PackDefinition definition) {
    return folder == null ? definition : definition.withStateIn(folder);
  }
}
