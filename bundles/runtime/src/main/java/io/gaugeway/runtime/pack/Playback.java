package io.gaugeway.runtime.pack;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Recording;
import io.gaugeway.runtime.scenario.Scenario;
import io.gaugeway.runtime.scenario.ScenarioPlayer;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Which steps a run plays, and what follows the last of them. Guarded by the pack's lock. */
final class Playback {
  private final ComposedPack pack;
  private final RunOptions options;

  /** Steps that were given for this run alone, or null for the pack's own scenario. */
  private @Nullable ScenarioPlayer typed;

  /** Hears how the steps of the last {@link #steer} end, unless it has heard already. */
  private volatile CompletableFuture<Void> steeredSteps = CompletableFuture.completedFuture(null);

  private @Nullable RunException failure;
  private boolean steered;
  private long loopStartSeconds = -1;

  Playback(ComposedPack pack, RunOptions options, @Nullable ScenarioPlayer typed) {
    this.pack = pack;
    this.options = options;
    boolean byStepsAlone = options.speed() == 0 && !pack.wiring().isExternal();
    this.typed = byStepsAlone ? new ScenarioPlayer(Scenario.NONE, pack) : typed;
    if (player().hasEnded()) {
      player().rewind();
    }
  }

  ScenarioPlayer player() {
    return typed == null ? pack.player() : typed;
  }

  /** Returns whether the run is meant to go on after the last step. */
  boolean isEndless() {
    return options.atEnd() != RunOptions.AtEnd.STOP;
  }

  /** Returns why the scenario failed, if it did and the run went on. */
  @Nullable RunException failure() {
    return failure;
  }

  /** A file's scenario, ended or failed, is no reason to stop watching real cells. */
  private boolean guardsRealCells() {
    return pack.wiring().source() == Source.HARDWARE
        && pack.wiring().has(Kind.AFE)
        && !pack.spec().hasTypedSteps()
        && (typed == null || failure != null);
  }

  /**
   * As {@link ScenarioPlayer#moveOn}. Once the run was steered, and on real cells, a failed step is
   * only an event.
   */
  boolean moveOn(boolean timeLeft) {
    try {
      boolean moved = player().moveOn(timeLeft);
      if (moved && player().hasEnded()) {
        steeredSteps.complete(null);
      }
      return moved;
    } catch (RunException | InputException e) {
      if (!steered && !guardsRealCells()) {
        throw e;
      }
      failure = steered ? failure : new RunException(String.valueOf(e.getMessage()), e);
      pack.announce(PackEvent.Type.PROBLEM, e.getMessage() + " The pack rests.");
      abortSteps(String.valueOf(e.getMessage()));
      replacePlayer(new ScenarioPlayer(Scenario.NONE, pack));
      return true;
    }
  }

  /**
   * Plays steps up to the first that takes time, and from there on puts them in the scenario's
   * place.
   */
  void steer(ScenarioPlayer steps, CompletableFuture<Void> over) {
    steered = true;
    while (steps.moveOn(false)) {}
    if (steps.hasEnded()) {
      over.complete(null);
    } else {
      abortSteps("Other steps have taken their place.");
      steeredSteps = over;
      replacePlayer(steps);
    }
  }

  /** Tells whoever waits for steps that they will not end. Thread-safe. */
  void abortSteps(String reason) {
    if (!steeredSteps.isDone()) {
      steeredSteps.completeExceptionally(new RunException(reason));
    }
  }

  private void replacePlayer(ScenarioPlayer next) {
    player().close();
    typed = next;
    loopStartSeconds = -1;
  }

  /** Returns whether the last step is over, and the clock stops with it. */
  boolean isOver() {
    if (!player().hasEnded()) {
      return false;
    }
    if (!player().isEmpty() || typed != null) {
      return !isEndless() && !guardsRealCells();
    }
    Recording recording = pack.wiring().recording();
    if (recording != null) {
      return recording.hasEnded() && options.atEnd() != RunOptions.AtEnd.REST;
    }
    return options.atEnd() == RunOptions.AtEnd.STOP
        && options.limit().isEmpty()
        && !pack.wiring().isExternal();
  }

  /** Goes back to the first step if the last is over and the run loops. Returns whether it did. */
  boolean loop() {
    if (!player().hasEnded()
        || player().isEmpty()
        || options.atEnd() != RunOptions.AtEnd.LOOP
        || (steered && typed != null)) {
      return false;
    }
    if (pack.clock.seconds() == loopStartSeconds) {
      throw new RunException(
          "The scenario takes no time, so it cannot be looped. Add a step such as 'Rest for 1 minute'.");
    }
    loopStartSeconds = pack.clock.seconds();
    player().rewind();
    return true;
  }
}
