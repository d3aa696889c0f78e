package io.gaugeway.runtime;

import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.part.Recording;
import io.gaugeway.runtime.scenario.Player;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One run of a pack's clock, taken in short slices so that a few threads can serve all packs. */
final class Run {
  /** {@link #slice} returns this when the run is over. */
  static final long ENDED = -1;

  /** {@link #slice} returns this when the pack waits for a part. */
  static final long WAITING = -2;

  private static final int SLICE_STEPS = 1000;

  final CompletableFuture<RunResult> result = new CompletableFuture<>();
  private final PackCore core;
  private final RunOptions options;

  /** Steps that were given for this run alone, or null for the pack's own scenario. */
  private final @Nullable Player typed;

  private final long startSeconds;
  private final long endSeconds;
  private volatile boolean stopping;
  private boolean begun;
  private long loopStartSeconds = -1;
  private double inAmpSeconds;
  private double outAmpSeconds;

  /** The real time from which the steps are paced, and the pack time then; -1 before it is set. */
  private long paceNanos;

  private long paceSeconds = -1;

  Run(PackCore core, RunOptions options, @Nullable Player typed) {
    this.core = core;
    this.options = options;
    this.typed = typed;
    startSeconds = core.time();
    endSeconds =
        options.limit().map(limit -> startSeconds + limit.toSeconds()).orElse(Long.MAX_VALUE);
    if (player().hasEnded()) {
      player().rewind();
    }
  }

  private Player player() {
    return typed == null ? core.player() : typed;
  }

  /** Thread-safe. */
  void stop() {
    stopping = true;
  }

  /**
   * Takes the steps that are due, but not many.
   *
   * @return the nanoseconds until the next slice, or {@link #ENDED} or {@link #WAITING}
   */
  long slice() {
    for (int budget = SLICE_STEPS; budget > 0; budget--) {
      if (stopping) {
        return ENDED;
      }
      if (core.waitsFor() != null) {
        paceSeconds = -1;
        return WAITING;
      }
      if (!begun) {
        begun = true;
        core.audience.flush();
        core.deliver(Audience.Occasion.FIRST);
        continue;
      }
      boolean timeLeft = core.time() < endSeconds;
      // Listeners that hear of a step may change the pack, so all is looked at again after one.
      if (player().moveOn(timeLeft) || core.waitsFor() != null) {
        continue;
      }
      if (!timeLeft || (player().hasEnded() && !goesOn())) {
        return ENDED;
      }
      if (player().hasEnded() && !player().isEmpty() && options.atEnd() == RunOptions.AtEnd.LOOP) {
        loop();
        continue;
      }
      long early = nanosEarly();
      if (early > 0) {
        return early;
      }
      double amps = core.step(player().nextAmps());
      inAmpSeconds += Math.max(0, amps);
      outAmpSeconds += Math.max(0, -amps);
    }
    return 0;
  }

  /** Returns whether the clock goes on after the scenario's last step. */
  private boolean goesOn() {
    if (!player().isEmpty() || typed != null) {
      return options.atEnd() != RunOptions.AtEnd.STOP;
    }
    Recording recording = core.wiring().recording();
    if (recording != null) {
      return !recording.ended();
    }
    return options.atEnd() != RunOptions.AtEnd.STOP
        || options.limit().isPresent()
        || !core.wiring().isSimulated();
  }

  private void loop() {
    if (core.time() == loopStartSeconds) {
      throw new RunException(
          "The scenario takes no time, so it cannot be looped. Add a step such as 'Rest for 1 minute'.");
    }
    loopStartSeconds = core.time();
    player().rewind();
  }

  private long nanosEarly() {
    if (options.speed() == RunOptions.MAX_SPEED) {
      return 0;
    }
    long now = System.nanoTime();
    if (paceSeconds < 0) {
      paceNanos = now;
      paceSeconds = core.time();
    }
    return (long) ((core.time() + 1 - paceSeconds) * 1e9 / options.speed()) - (now - paceNanos);
  }

  /** Gives the last reading, and frees what the present step holds. */
  void finish(boolean partsAreSound) {
    player().close();
    core.audience.flush();
    if (begun && partsAreSound) {
      core.deliver(Audience.Occasion.LAST);
    }
  }

  RunResult outcome(@Nullable RunException failure) {
    return new RunResult(
        Duration.ofSeconds(core.time() - startSeconds),
        inAmpSeconds / 3.6,
        outAmpSeconds / 3.6,
        Optional.ofNullable(failure));
  }
}
