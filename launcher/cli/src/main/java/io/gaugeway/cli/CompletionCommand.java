package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.regex.Pattern;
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
  private static final Pattern CAPITALS = Pattern.compile("\"[A-Z]+\"");

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    AutoComplete.bash("gaugeway", requireNonNull(spec).root().commandLine())
        .lines()
        // Choices are offered as the manual spells them.
        .map(
            line ->
                line.contains("_args=(")
                    ? CAPITALS
                        .matcher(line)
                        .replaceAll(word -> word.group().toLowerCase(Locale.ROOT))
                    : line)
        .forEach(terminal()::out);
    return 0;
  }
}
