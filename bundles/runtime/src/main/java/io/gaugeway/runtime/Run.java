package io.gaugeway.runtime;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Recording;
import io.gaugeway.runtime.scenario.Player;
import io.gaugeway.runtime.scenario.Scenario;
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
  private @Nullable Player typed;

  private final Pace pace = new Pace();
  private volatile double speed;
  private boolean steered;

  private final long startSeconds;
  private final long endSeconds;
  private volatile boolean stopping;
  private boolean begun;
  private long loopStartSeconds = -1;
  private double inAmpSeconds;
  private double outAmpSeconds;

  Run(PackCore core, RunOptions options, @Nullable Player typed) {
    this.core = core;
    this.options = options;
    this.typed = typed;
    speed = options.speed();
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
        pace.reset();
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
      if (moveOn(timeLeft) || core.waitsFor() != null) {
        continue;
      }
      if (!timeLeft || (player().hasEnded() && !goesOn())) {
        return ENDED;
      }
      if (player().hasEnded()
          && !player().isEmpty()
          && options.atEnd() == RunOptions.AtEnd.LOOP
          && !(steered && typed != null)) {
        loop();
        continue;
      }
      long early = pace.nanosEarly(core.time(), speed());
      if (early > 0) {
        return early;
      }
      if (early < -1_000_000_000
          && core.wiring().source() == Source.HARDWARE
          && core.time() + 1 < endSeconds) {
        player().nextAmps();
        core.skip();
        continue;
      }
      double amps = core.step(player().nextAmps());
      inAmpSeconds += Math.max(0, amps);
      outAmpSeconds += Math.max(0, -amps);
      if (core.wiring().source() == Source.HARDWARE) {
        // A slow bus may never catch up, and others wait for the lock.
        return 0;
      }
    }
    return 0;
  }

  private boolean moveOn(boolean timeLeft) {
    try {
      return player().moveOn(timeLeft);
    } catch (RunException | InputException e) {
      if (!steered) {
        throw e;
      }
      core.announce(PackEvent.Type.PROBLEM, e.getMessage() + " The pack rests.");
      replacePlayer(new Player(Scenario.NONE, core));
      return true;
    }
  }

  /**
   * Plays steps up to the first that takes time, and from there on puts them in the scenario's
   * place.
   */
  void steer(Player steps) {
    steered = true;
    while (steps.moveOn(false)) {}
    if (!steps.hasEnded()) {
      replacePlayer(steps);
    }
  }

  private void replacePlayer(Player next) {
    player().close();
    typed = next;
    loopStartSeconds = -1;
  }

  /** Thread-safe. */
  double speed() {
    return core.wiring().source() == Source.HARDWARE ? 1 : speed;
  }

  /** Thread-safe. */
  void setSpeed(double next) {
    speed = RunOptions.atSpeed(next).speed();
  }

  /** Returns whether the clock goes on after the scenario's last step. */
  private boolean goesOn() {
    if (!player().isEmpty() || typed != null) {
      return options.atEnd() != RunOptions.AtEnd.STOP;
    }
    Recording recording = core.wiring().recording();
    if (recording != null) {
      return !recording.hasEnded() || options.atEnd() == RunOptions.AtEnd.REST;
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
