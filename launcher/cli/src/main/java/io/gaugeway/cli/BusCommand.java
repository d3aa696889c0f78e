package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.launcher.Gaugeway;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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
    BufferedReader input = new BufferedReader(new InputStreamReader(terminal().in, UTF_8));
    List<String> script =
        steps.isEmpty() && !typing
            ? Stream.generate(() -> nextLine(input)).takeWhile(Objects::nonNull).toList()
            : steps;
    Pack pack =
        gaugeway.add(state.applyTo(set.applyTo(PackDefinition.ofFile(file))).withSteps(script));
    pack.listen(new Answers());
    if (!typing) {
      return status(play(pack, Optional.empty()));
    }
    terminal().err("Type a transfer such as 'w1@0x0b 0x09 r2', or a step. Ctrl-D ends.");
    for (String line = nextLine(input); line != null; line = nextLine(input)) {
      try {
        pack.run(line);
      } catch (InputException | RunException e) {
        program().report(e);
      }
    }
    return 0;
  }

  /** Returns the next line without its comment, or null at the end or on Ctrl-C. */
  private @Nullable String nextLine(BufferedReader input) {
    CompletableFuture<Optional<String>> line =
        CompletableFuture.supplyAsync(() -> readLine(input), BusCommand::inDaemon);
    CompletableFuture.anyOf(line, program().interrupted).join();
    return line.getNow(Optional.empty())
        .map(text -> text.replaceFirst("^\ufeff", "").replaceFirst("(^|\\s)#.*", ""))
        .orElse(null);
  }

  private static Optional<String> readLine(BufferedReader input) {
    try {
      return Optional.ofNullable(input.readLine());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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
