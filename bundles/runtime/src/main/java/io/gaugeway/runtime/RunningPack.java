package io.gaugeway.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Counter;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Led;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RecordedLog;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Recording;
import io.gaugeway.api.part.Transport;
import io.gaugeway.runtime.chain.Factory;
import io.gaugeway.runtime.scenario.Player;
import io.gaugeway.runtime.scenario.Scenario;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import io.gaugeway.runtime.state.StateFile;
import io.gaugeway.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pack as other threads see it: each call takes the lock, and so falls between two steps. */
final class RunningPack implements Pack {
  private final PackCore core;
  private final Workers workers;
  private final @Nullable StateFile stateFile;
  private final Consumer<RunningPack> onClose;
  private final PackLock lock = new PackLock();
  private final Revisions revisions;
  private volatile @Nullable Run run;
  private volatile @Nullable Future<?> nextSlice;

  /** Why a part broke down, until one is replaced. Such a pack's state is not saved. */
  private volatile @Nullable String breakdown;

  private final AtomicBoolean closed = new AtomicBoolean();
  private boolean saveFails;

  RunningPack(
      PackCore core,
      Revisions revisions,
      Workers workers,
      @Nullable StateFile stateFile,
      Consumer<RunningPack> onClose) {
    this.core = core;
    this.revisions = revisions;
    this.workers = workers;
    this.stateFile = stateFile;
    this.onClose = onClose;
  }

  @Override
  public String id() {
    return core.id;
  }

  @Override
  public long timeSeconds() {
    return core.time();
  }

  @Override
  public Source source() {
    return core.wiring().source();
  }

  @Override
  public Reading reading() {
    try {
      return lock.call(() -> breakdown == null ? core.read() : core.reader.stale(core.time()));
    } catch (RunException hung) {
      return core.reader.stale(core.time());
    }
  }

  @Override
  public ReadOut readOut() {
    try {
      return whole(() -> core.reader.readOut(core.time()));
    } catch (RunException e) {
      return new ReadOut(
          core.reader.stale(core.time()), List.of(), List.of(requireNonNull(e.getMessage())));
    }
  }

  @Override
  public List<Led> leds() {
    return lock.call(() -> core.wiring().leds());
  }

  @Override
  public PackStatus status() {
    String waitsFor = core.waitsFor();
    String broken = breakdown;
    PackStatus.State state =
        closed.get()
            ? PackStatus.State.CLOSED
            : waitsFor != null
                ? PackStatus.State.WAITING
                : broken != null
                    ? PackStatus.State.FAILED
                    : run != null ? PackStatus.State.RUNNING : PackStatus.State.READY;
    return new PackStatus(
        state,
        core.chain.parts(),
        closed.get() ? "" : waitsFor != null ? waitsFor : requireNonNullElse(broken, ""));
  }

  @Override
  public long count(Counter counter) {
    return core.wiring().counters().get(counter);
  }

  @Override
  public void listen(BatteryListener listener) {
    core.audience.add(listener);
  }

  @Override
  public void unlisten(BatteryListener listener) {
    core.audience.remove(listener);
  }

  @Override
  public CompletableFuture<RunResult> start(RunOptions options) {
    return lock.call(() -> begin(options, null));
  }

  @Override
  public RunResult run(String... steps) {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("A listener cannot run steps on the pack that is calling it");
    }
    RunResult result =
        whole(
                () -> {
                  Scenario scenario =
                      Scenario.compile(
                          PackSpec.steps(List.of(steps), Origin::typed),
                          core.chain,
                          core.chain.parts());
                  return begin(
                      RunOptions.atSpeed(RunOptions.MAX_SPEED), new Player(scenario, core));
                })
            .join();
    if (result.failure().isPresent()) {
      throw new RunException(
          requireNonNull(result.failure().get().getMessage()), result.failure().get());
    }
    return result;
  }

  private CompletableFuture<RunResult> begin(RunOptions options, @Nullable Player typed) {
    if (run != null || closed.get()) {
      throw new IllegalStateException(
          "The pack " + id() + " is " + (closed.get() ? "closed" : "already running"));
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

  private void cancelNextSlice() {
    Future<?> pending = nextSlice;
    if (pending != null) {
      pending.cancel(false);
    }
  }

  /** Has the run look at the pack again now. */
  private void wake() {
    Run current = run;
    if (current != null) {
      cancelNextSlice();
      schedule(current, 0);
    }
  }

  @Override
  public void stop() {
    Run current = run;
    if (current != null) {
      current.stop();
      workers.execute(this, () -> slice(current));
    }
  }

  @Override
  public String transfer(String transfer) {
    return whole(
        () ->
            core.wiring()
                .transport()
                .parseTransfer(transfer)
                .orElseThrow(
                    () ->
                        new InputException(
                            Names.quoted(transfer) + " is no transfer on this pack's bus."))
                .get());
  }

  @Override
  public void steer(String... steps) {
    revise(
        () -> {
          Run current = run;
          if (current == null || core.waitsFor() != null) {
            throw new RunException("The pack " + id() + " is not running.");
          }
          current.steer(
              new Player(
                  Scenario.compile(
                      PackSpec.steps(List.of(steps), Origin::remote),
                      core.chain,
                      core.chain.parts()),
                  core));
        });
  }

  @Override
  public void setSpeed(double speed) {
    Run current = run;
    if (current != null) {
      current.setSpeed(speed);
      lock.run(this::wake);
    }
  }

  @Override
  public double speed() {
    Run current = run;
    return current == null ? 0 : current.speed();
  }

  @Override
  public <T> T useTransport(Function<Transport, T> work) {
    return whole(() -> work.apply(core.wiring().transport()));
  }

  @Override
  public PackFlash flash(List<Integer> key) {
    return new LockedFlash(whole(() -> core.chain.flash(List.copyOf(key))), lock);
  }

  @Override
  public List<String> faults() {
    return lock.call(core::faults);
  }

  @Override
  public List<RecordedLog> logs() {
    return lock.call(
        () ->
            Optional.ofNullable(core.wiring().recording()).map(Recording::logs).orElse(List.of()));
  }

  private <T> T whole(Supplier<T> work) {
    return lock.call(
        () -> {
          if (core.waitsFor() != null) {
            throw new RunException("The pack " + id() + " " + core.waitsFor());
          }
          return work.get();
        });
  }

  @Override
  public void set(String key, String value) {
    revise(() -> revisions.set(key, value));
  }

  @Override
  public void update(PackDefinition definition) {
    revise(() -> revisions.update(definition));
  }

  /** Applies the pack's file again, and reports what is wrong with it as an event. */
  void reload() {
    revise(revisions::reload);
  }

  /** Follows a change among the factories. */
  void reconcile() {
    revise(revisions::reconcile);
  }

  /** Returns whether {@link #reconcile} has anything to do. Takes no lock. */
  boolean needsReconciling() {
    return !lock.isHung() && revisions.needsReconciling();
  }

  boolean isCallingThisThread() {
    return lock.isHeldByCurrentThread();
  }

  private void revise(Runnable change) {
    lock.run(
        () -> {
          if (closed.get()) {
            throw new IllegalStateException("The pack " + id() + " is closed");
          }
          long before = core.chain.generation();
          try {
            change.run();
          } finally {
            breakdown = core.chain.generation() == before ? breakdown : null;
            core.audience.flush();
            wake();
          }
        });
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

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      Run current = run;
      if (current != null) {
        current.stop();
        slice(current);
      }
      if (!lock.isHung()) {
        lock.run(this::saveAndFree);
      }
    } finally {
      if (stateFile != null) {
        stateFile.close();
      }
      onClose.accept(this);
    }
  }

  private void saveAndFree() {
    cancelNextSlice();
    try {
      if (stateFile != null && breakdown == null && core.chain.generation() > 0) {
        stateFile.save(core.snapshot());
      }
    } finally {
      core.close();
    }
  }
}
