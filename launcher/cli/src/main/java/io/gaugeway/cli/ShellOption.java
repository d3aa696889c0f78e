package io.gaugeway.cli;

import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.TextFiles;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The option by which {@code run} and {@code serve} take shell commands from standard input. */
final class ShellOption {
  private static final String PROMPT = "g! ";
  private static final Set<String> WORDS_TO_LEAVE = Set.of("exit", "quit");

  @Option(
      names = "--shell",
      order = 89,
      description = "Open a Gogo shell on the terminal. Leaving it ends the command.")
  boolean wanted;

  /** Starts to read commands, if that was asked for. Their end asks the program to end. */
  void start(Gaugeway gaugeway, Main program) {
    if (!wanted) {
      return;
    }
    Terminal terminal = program.terminal;
    Consumer<String> session = gaugeway.shell(new Lines(terminal::out), new Lines(terminal::err));
    terminal.showProgress(() -> "");
    terminal.err("Try packs, read, parts, why or help. Leave with exit or Ctrl-D.");
    Thread reader =
        new Thread(
            () -> {
              try {
                readCommands(terminal, session);
              } finally {
                program.interrupted.complete(null);
              }
            },
            "gaugeway-shell");
    // Nothing can interrupt a read of standard input, and the run may end first.
    reader.setDaemon(true);
    reader.start();
  }

  private static void readCommands(Terminal terminal, Consumer<String> session) {
    BufferedReader input =
        new BufferedReader(new InputStreamReader(terminal.in, Charset.defaultCharset()));
    try {
      while (true) {
        terminal.showPrompt(Boolean.getBoolean("gaugeway.keyboard") ? PROMPT : "");
        String line = input.readLine();
        if (line == null) {
          // Ctrl-D echoes no line break, so the terminal must still end the prompt's row.
          return;
        }
        terminal.showPrompt("");
        if (WORDS_TO_LEAVE.contains(line.strip())) {
          return;
        }
        session.accept(line);
      }
    } catch (IOException e) {
      terminal.err("gaugeway: cannot read the shell's input: " + TextFiles.reason(e) + ".");
    }
  }

  /** Passes on each whole line that Gogo writes. */
  private static final class Lines extends OutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Consumer<String> receiver;

    Lines(Consumer<String> receiver) {
      this.receiver = receiver;
    }

    @Override
    public synchronized void write(int value) {
      if (value == '\n') {
        receiver.accept(line.toString(Charset.defaultCharset()).stripTrailing());
        line.reset();
      } else {
        line.write(value);
      }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        write(bytes[i]);
      }
    }
  }
}
