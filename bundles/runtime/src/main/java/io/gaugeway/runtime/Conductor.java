package io.gaugeway.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.runtime.chain.Factory;
import io.gaugeway.runtime.scenario.Player;
import io.gaugeway.runtime.state.StateFile;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Carries a pack's runs out on the workers, slice by slice, and notes when a part breaks down. */
final class Conductor {
  final AtomicBoolean closed = new AtomicBoolean();
  private final PackCore core;
  private final PackLock lock;
  private final Workers workers;
  private final @Nullable StateFile stateFile;
  private volatile @Nullable Run run;
  private volatile @Nullable Future<?> nextSlice;

  /** Why a part broke down, until one is replaced. Such a pack's state is not saved. */
  private volatile @Nullable String breakdown;

  private boolean saveFails;

  Conductor(PackCore core, PackLock lock, Workers workers, @Nullable StateFile stateFile) {
    this.core = core;
    this.lock = lock;
    this.workers = workers;
    this.stateFile = stateFile;
  }

  @Nullable Run run() {
    return run;
  }

  @Nullable String breakdown() {
    return breakdown;
  }

  void forgetBreakdown() {
    breakdown = null;
  }

  long timeSeconds() {
    return core.time();
  }

  /** Ends the run, if there is one, on a worker. */
  void stopSoon() {
    Run current = run;
    if (current != null) {
      current.stop();
      workers.execute(this, () -> slice(current));
    }
  }

  /** Ends the run, if there is one, on this thread. */
  void stopNow() {
    Run current = run;
    if (current != null) {
      current.stop();
      slice(current);
    }
  }

  /** Needs the lock. */
  CompletableFuture<RunResult> begin(RunOptions options, @Nullable Player typed) {
    if (run != null || closed.get()) {
      throw new IllegalStateException(
          "The pack " + core.id + " is " + (closed.get() ? "closed" : "already running"));
    }
    if (breakdown != null) {
      throw new RunException(breakdown);
    }
    Run next = new Run(core, options, typed);
    run = next;
    schedule(next, 0);
    return next.result.copy();
  }

  private void schedule(Run current, long delayNanos) {
    nextSlice = workers.schedule(this, () -> slice(current), delayNanos);
  }

  private void slice(Run current) {
    RunResult outcome = lock.call(() -> run == current ? advance(current) : null);
    if (outcome != null) {
      // Outside the lock, since whatever waits for the result runs on this thread.
      current.result.complete(outcome);
    }
  }

  /** Takes a slice and arranges the next, or returns how the run ended. */
  private @Nullable RunResult advance(Run current) {
    RunException failure = null;
    try {
      long delayNanos = current.slice();
      if (delayNanos != Run.ENDED) {
        saveIfDue();
        cancelNextSlice();
        if (delayNanos != Run.WAITING) {
          schedule(current, delayNanos);
        }
        return null;
      }
    } catch (RuntimeException | Error e) {
      failure = explain(e);
    }
    try {
      current.finish(breakdown == null);
    } catch (RuntimeException | Error e) {
      failure = requireNonNullElse(failure, explain(e));
    }
    run = null;
    return current.outcome(failure);
  }

  private RunException explain(Throwable problem) {
    if (problem instanceof RunException failure) {
      return failure;
    }
    if (problem instanceof InputException) {
      return new RunException(requireNonNull(problem.getMessage()), problem);
    }
    String reason =
        "The "
            + core.chain.blame(problem.getStackTrace()).map(Factory::fullName).orElse("pack")
            + " failed: "
            + problem;
    breakdown = reason;
    return new RunException(reason, problem);
  }

  /** Called by the watchdog when the clock has long stood still. A slow listener is no hang. */
  void giveUpIfPartHangs() {
    if (lock.isHung()) {
      return;
    }
    core.chain
        .blame(lock.holderStack())
        .ifPresent(
            factory -> {
              String reason =
                  "The "
                      + factory.fullName()
                      + " hangs: it has not returned for "
                      + Workers.HUNG_SECONDS
                      + " seconds";
              breakdown = reason;
              lock.declareHung(reason);
              Run current = run;
              run = null;
              if (current != null) {
                current.stop();
                current.result.complete(current.outcome(new RunException(reason)));
              }
            });
  }

  void cancelNextSlice() {
    Future<?> pending = nextSlice;
    if (pending != null) {
      pending.cancel(false);
    }
  }

  /** Has the run look at the pack again now. */
  void wake() {
    Run current = run;
    if (current != null) {
      cancelNextSlice();
      schedule(current, 0);
    }
  }

  private void saveIfDue() {
    if (stateFile == null || !stateFile.isDue(core.wiring().takeSaveWanted())) {
      return;
    }
    try {
      stateFile.save(core.snapshot());
      saveFails = false;
    } catch (RunException e) {
      if (!saveFails) {
        core.announce(PackEvent.Type.PROBLEM, requireNonNull(e.getMessage()));
      }
      saveFails = true;
    }
  }
}
