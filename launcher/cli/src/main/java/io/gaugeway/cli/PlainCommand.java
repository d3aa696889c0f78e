package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What each command has: its help, and the terminal. */
abstract class PlainCommand implements Callable<Integer> {
  @ParentCommand private @Nullable Main parent;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Show this help.")
  boolean help;

  final Main program() {
    return requireNonNull(parent);
  }

  final Terminal terminal() {
    return program().terminal;
  }
}
