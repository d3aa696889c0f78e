package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(gaugeway completion)"})
final class CompletionCommand extends PlainCommand {
  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    AutoComplete.bash("gaugeway", requireNonNull(spec).root().commandLine())
        .lines()
        .forEach(terminal()::out);
    return 0;
  }
}
