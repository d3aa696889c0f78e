package io.gaugeway.cli;

import io.gaugeway.api.Pack;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What each command on packs has: a framework for as long as it runs. */
abstract class BaseCommand extends PlainCommand {
  private static final long MOMENT_MILLIS = 300;

  @Option(
      names = "--deploy",
      paramLabel = "DIR",
      order = 90,
      description =
          "Watch a folder: a jar put there is installed, or replaces the bundle of the same name.")
  private @Nullable Path deploy;

  @Override
  public final Integer call() {
    try (Gaugeway gaugeway = start()) {
      terminal().showProgress(() -> "Checking the input");
      if (deploy != null) {
        gaugeway.deploy(deploy, terminal()::err);
      }
      return execute(gaugeway);
    } finally {
      finish();
    }
  }

  /** Frees what the packs and the servers have used, once they have closed. */
  void finish() {}

  /** A command that knows its packs can start with fewer parts. */
  Gaugeway start() {
    return Gaugeway.start();
  }

  /** Does the command's work, and returns the exit status. */
  abstract int execute(Gaugeway gaugeway);

  /**
   * Runs packs until each has ended, the process is asked to end, or no one reads the output.
   *
   * @param expected how much pack time that will take, if it is known
   * @param whenStarted is done once all packs run
   * @param ifItLasts is done once, if the run takes more than a moment
   */
  final List<RunResult> play(
      List<Pack> packs,
      RunOptions options,
      Optional<Duration> expected,
      Consumer<Pack> whenEnded,
      Runnable whenStarted,
      Runnable ifItLasts) {
    long startSeconds = totalSeconds(packs);
    terminal()
        .showProgress(
            () ->
                options.speed() == RunOptions.MAX_SPEED
                    ? progress((totalSeconds(packs) - startSeconds) / packs.size(), expected)
                    : "");
    List<CompletableFuture<RunResult>> runs =
        packs.stream()
            .map(
                pack ->
                    pack.start(options).whenComplete((result, problem) -> whenEnded.accept(pack)))
            .toList();
    whenStarted.run();
    CompletableFuture<?> over =
        CompletableFuture.anyOf(
            CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new)),
            program().interrupted,
            terminal().outputLost);
    if (over.thenApply(unused -> false)
        .completeOnTimeout(true, MOMENT_MILLIS, TimeUnit.MILLISECONDS)
        .join()) {
      ifItLasts.run();
    }
    over.join();
    packs.forEach(Pack::stop);
    List<RunResult> results = runs.stream().map(CompletableFuture::join).toList();
    terminal().showProgress(() -> "");
    return results;
  }

  /** Plays one pack's scenario at full speed. */
  final RunResult play(Pack pack, Optional<Duration> expected) {
    return play(
            List.of(pack),
            RunOptions.atSpeed(RunOptions.MAX_SPEED),
            expected,
            ended -> {},
            () -> {},
            () -> {})
        .get(0);
  }

  private static long totalSeconds(List<Pack> packs) {
    return packs.stream().mapToLong(Pack::timeSeconds).sum();
  }

  private static String progress(long seconds, Optional<Duration> expected) {
    return "Pack time "
        + Durations.clock(seconds)
        + expected
            .map(
                total ->
                    " of "
                        + Durations.clock(total.toSeconds())
                        + " ("
                        + Math.min(100, 100 * seconds / Math.max(1, total.toSeconds()))
                        + " %)")
            .orElse("");
  }

  /** Reports a run's failure, and returns the exit status. */
  final int status(RunResult result) {
    return result.failure().map(program()::report).orElse(0);
  }
}
