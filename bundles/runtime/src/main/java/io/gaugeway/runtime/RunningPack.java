package io.gaugeway.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Counter;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Led;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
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
import io.gaugeway.runtime.scenario.Player;
import io.gaugeway.runtime.scenario.Scenario;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import io.gaugeway.runtime.state.StateFile;
import io.gaugeway.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pack as other threads see it: each call takes the lock, and so falls between two steps. */
final class RunningPack implements Pack {
  private final PackCore core;
  private final @Nullable StateFile stateFile;
  private final Consumer<RunningPack> onClose;
  private final PackLock lock = new PackLock();
  private final Revisions revisions;
  final Conductor conductor;

  RunningPack(
      PackCore core,
      Revisions revisions,
      Workers workers,
      @Nullable StateFile stateFile,
      Consumer<RunningPack> onClose) {
    this.core = core;
    this.revisions = revisions;
    conductor = new Conductor(core, lock, workers, stateFile);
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
      return lock.call(
          () -> conductor.breakdown() == null ? core.read() : core.reader.stale(core.time()));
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
    String broken = conductor.breakdown();
    PackStatus.State state =
        conductor.closed.get()
            ? PackStatus.State.CLOSED
            : waitsFor != null
                ? PackStatus.State.WAITING
                : broken != null
                    ? PackStatus.State.FAILED
                    : conductor.run() != null ? PackStatus.State.RUNNING : PackStatus.State.READY;
    return new PackStatus(
        state,
        core.chain.parts(),
        conductor.closed.get() ? "" : waitsFor != null ? waitsFor : requireNonNullElse(broken, ""));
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
    return lock.call(() -> conductor.begin(options, null));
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
                  return conductor.begin(
                      RunOptions.atSpeed(RunOptions.MAX_SPEED), new Player(scenario, core));
                })
            .join();
    if (result.failure().isPresent()) {
      throw new RunException(
          requireNonNull(result.failure().get().getMessage()), result.failure().get());
    }
    return result;
  }

  @Override
  public void stop() {
    conductor.stopSoon();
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
          Run current = conductor.run();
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
    Run current = conductor.run();
    if (current != null) {
      current.setSpeed(speed);
      lock.run(conductor::wake);
    }
  }

  @Override
  public double speed() {
    Run current = conductor.run();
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
          if (conductor.closed.get()) {
            throw new IllegalStateException("The pack " + id() + " is closed");
          }
          long before = core.chain.generation();
          try {
            change.run();
          } finally {
            if (core.chain.generation() != before) {
              conductor.forgetBreakdown();
            }
            core.audience.flush();
            conductor.wake();
          }
        });
  }

  @Override
  public void close() {
    if (conductor.closed.getAndSet(true)) {
      return;
    }
    try {
      conductor.stopNow();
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
    conductor.cancelNextSlice();
    try {
      if (stateFile != null && conductor.breakdown() == null && core.chain.generation() > 0) {
        stateFile.save(core.snapshot());
      }
    } finally {
      core.close();
    }
  }
}
