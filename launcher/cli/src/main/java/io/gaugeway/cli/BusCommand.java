package io.gaugeway.cli;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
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
  private static final Pattern STEP_NUMBER = Pattern.compile("^step (\\d+)");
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
  Gaugeway start() {
    return Gaugeway.startFor(List.of(PackDefinition.ofFile(file)));
  }

  @Override
  int execute(Gaugeway gaugeway) {
    terminal().showProgress(() -> "");
    Pack pack =
        gaugeway.add(state.applyTo(set.applyTo(PackDefinition.ofFile(file))).withSteps(steps));
    pack.listen(new Answers());
    if (!steps.isEmpty()) {
      return status(play(pack, Optional.empty()));
    }
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(() -> playInput(pack), BusCommand::inDaemon);
    try {
      CompletableFuture.anyOf(status, program().interrupted, terminal().outputLost).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return status.getNow(0);
  }

  /**
   * A mistake ends a script, since its later lines may rest on that one. A person may try again.
   */
  private int playInput(Pack pack) {
    boolean typing = Boolean.getBoolean("gaugeway.keyboard");
    if (typing) {
      terminal().err("Type a transfer such as 'w1@0x0b 0x09 r2', or a step. Ctrl-D ends.");
    }
    ArrivingLines input = new ArrivingLines(terminal().in);
    long linesBefore = 0;
    for (List<String> lines = input.next(); !lines.isEmpty(); lines = input.next()) {
      try {
        pack.run(lines.stream().map(BusCommand::bare).toArray(String[]::new));
      } catch (InputException | RunException e) {
        int status = program().report(renumbered(e, linesBefore));
        if (!typing) {
          return status;
        }
      }
      linesBefore += lines.size();
    }
    return 0;
  }

  /** The pack counts only the steps that it was given together. */
  private static RuntimeException renumbered(RuntimeException problem, long linesBefore) {
    String message =
        STEP_NUMBER
            .matcher(String.valueOf(problem.getMessage()))
            .replaceFirst(step -> "step " + (linesBefore + Long.parseLong(step.group(1))));
    return problem instanceof InputException
        ? new InputException(message, problem)
        : new RunException(message, problem);
  }

  private static String bare(String line) {
    return COMMENT.matcher(line).replaceFirst("");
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
