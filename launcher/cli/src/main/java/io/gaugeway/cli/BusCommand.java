package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "bus",
    description = "Make raw bus transfers, mixed with scenario steps.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Example:",
      "  gaugeway bus launcher/packs/laptop-4s.yaml 'Rest for 5s' 'w1@0x0b 0x18 r2'"
    })
final class BusCommand extends BaseCommand {
  private static final int MOST_CHARACTERS = 8 << 20;
  private static final int MOST_LINES = 200_000;
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");

  @Parameters(index = "0", paramLabel = "PACK", description = "A pack file.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "STEP",
      arity = "0..*",
      description =
          "Transfers as for i2ctransfer, and steps. Default: the lines of standard input.")
  List<String> steps = new ArrayList<>();

  @Mixin SetOption set = new SetOption();
  @Mixin StateOption state = new StateOption();

  @Override
  int execute(Gaugeway gaugeway) {
    terminal().showProgress(() -> "");
    boolean typing = steps.isEmpty() && Boolean.getBoolean("gaugeway.keyboard");
    List<String> script = steps.isEmpty() && !typing ? script() : steps;
    Pack pack =
        gaugeway.add(state.applyTo(set.applyTo(PackDefinition.ofFile(file))).withSteps(script));
    pack.listen(new Answers());
    if (!typing) {
      return status(play(pack, Optional.empty()));
    }
    terminal().err("Type a transfer such as 'w1@0x0b 0x09 r2', or a step. Ctrl-D ends.");
    BufferedReader input = new BufferedReader(new InputStreamReader(terminal().in, UTF_8));
    for (String line = nextLine(input); line != null; line = nextLine(input)) {
      try {
        pack.run(line);
      } catch (InputException | RunException e) {
        program().report(e);
      }
    }
    return 0;
  }

  /** Returns all the lines of standard input, which is decoded as a file is. */
  private List<String> script() {
    String text = await(() -> TextFiles.text(terminal().in, MOST_CHARACTERS));
    List<String> lines =
        requireNonNullElse(text, "").lines().limit(MOST_LINES + 1).map(BusCommand::bare).toList();
    if (lines.size() > MOST_LINES) {
      throw new InputException(
          "standard input has more than " + MOST_LINES + " lines. Use a repeat, or split it.");
    }
    return lines;
  }

  /** Returns the next typed line, or null at the end. */
  private @Nullable String nextLine(BufferedReader input) {
    String line = await(input::readLine);
    return line == null ? null : bare(line);
  }

  private static String bare(String line) {
    return COMMENT.matcher(line).replaceFirst("");
  }

  private interface Input {
    @Nullable String read() throws IOException;
  }

  /** Returns what is read, or null on Ctrl-C. */
  private @Nullable String await(Input input) {
    CompletableFuture<Optional<String>> text =
        CompletableFuture.supplyAsync(() -> read(input), BusCommand::inDaemon);
    try {
      CompletableFuture.anyOf(text, program().interrupted).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof InputException refused ? refused : e;
    }
    return text.getNow(Optional.empty()).orElse(null);
  }

  private static Optional<String> read(Input input) {
    try {
      return Optional.ofNullable(input.read());
    } catch (IOException e) {
      throw new InputException("cannot read standard input: " + TextFiles.reason(e) + ".", e);
    }
  }

  private static void inDaemon(Runnable task) {
    Thread thread = new Thread(task, "gaugeway-input");
    thread.setDaemon(true);
    thread.start();
  }

  private final class Answers implements BatteryListener {
    @Override
    public void onReading(Reading reading) {}

    /** A reading would go over the bus too, and clear the chip's error code. */
    @Override
    public Duration interval() {
      return Duration.ZERO;
    }

    @Override
    public void onEvent(PackEvent event) {
      if (event.type() == PackEvent.Type.TRANSFER) {
        terminal().out(event.message());
      } else if (event.type() != PackEvent.Type.STEP) {
        terminal().err(Printer.describe(event));
      }
    }
  }
}
