package io.gaugeway.runtime.supervision;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackStatus.State;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.Source;
import io.gaugeway.runtime.log.Log;
import io.gaugeway.runtime.log.RuntimeLog;
import io.gaugeway.runtime.pack.ManagedPack;
import io.gaugeway.runtime.schedule.AttemptLock;
import io.gaugeway.runtime.schedule.Retry;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one pack running: adds it, tries again while that fails, applies changes, logs its events,
 * and restarts it after a failure where that is safe. Thread-safe.
 */
public final class SupervisedPack implements BatteryListener {
  /** A failure after so long a run begins the back-off anew. */
  private static final long STEADY_NANOS = Duration.ofMinutes(1).toNanos();

  private final Supervisor supervisor;
  private final String name;
  private final Log log;
  private final Retry retry;
  private final AttemptLock lock = new AttemptLock();

  private volatile @Nullable WantedPack wanted;
  private volatile @Nullable Added added;
  private volatile String whyNotAdded = "it is starting";
  private volatile boolean closed;

  /** One life of the pack. Its plain fields are guarded by the lock. */
  private static final class Added {
    final ManagedPack pack;
    final Optional<Path> stateFolder;

    /** The last wish that was looked at, and the last that was taken. */
    WantedPack seen;

    WantedPack applied;
    String toldMissing = "";
    volatile boolean running;
    volatile boolean toStart = true;
    volatile boolean toReplace;
    volatile String whyStopped = "";

    Added(ManagedPack pack, PackDefinition definition, WantedPack wanted) {
      this.pack = pack;
      stateFolder = definition.stateFolder();
      seen = wanted;
      applied = wanted;
    }

    State state() {
      return pack.status().state();
    }
  }

  SupervisedPack(Supervisor supervisor, String name, Log log) {
    this.supervisor = supervisor;
    this.name = name;
    this.log = log;
    retry = new Retry(supervisor.scheduler, this::attempt);
  }

  /** Has the pack added or changed soon, on another thread. */
  public void want(WantedPack next) {
    wanted = next;
    retry.reset();
    retry.now();
  }

  /** As {@link #want}, but makes the first attempt on this thread, so that packs come in order. */
  public void wantNow(WantedPack next) {
    wanted = next;
    attempt();
  }

  /** Reports a wish that cannot be read. A pack that was asked for before goes on as it was. */
  public void refuse(RuntimeException mistake) {
    log.warn(name + " is not applied: " + reason(mistake));
    if (wanted == null) {
      whyNotAdded = reason(mistake);
    }
  }

  private void attempt() {
    lock.run(
        () -> {
          try {
            WantedPack next = wanted;
            if (!closed && next != null) {
              bringUp(next);
            }
          } catch (RuntimeException | Error e) {
            noteFailure(e);
            retry.later();
          } finally {
            if (closed) {
              discard();
            }
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Each wish is a new object.
  private void bringUp(WantedPack next) {
    Added present = added;
    if (present == null || mustBeReplaced(present, next != present.seen)) {
      discardAndReport();
      PackDefinition definition = next.definition().get();
      present = new Added(supervisor.addOrWait.apply(definition), definition, next);
      added = present;
      whyNotAdded = "";
      present.pack.listen(this);
      logStart(present.pack);
    } else if (next != present.seen) {
      present.seen = next;
      try {
        change(present, next);
      } catch (InputException | RunException e) {
        refuse(e);
      }
    }
    if (present.toStart && !present.running && present.state() != State.FAILED) {
      start(present);
    }
    warnOfMissingType(present);
    if (isStuck(present.pack)) {
      retry.later();
    }
  }

  /** The event that says so was sent before anyone could listen. */
  private void logStart(ManagedPack pack) {
    String reason = pack.status().reason();
    log.log(
        pack.waitsForDevice() ? Level.WARNING : Level.INFO,
        pack.id() + ": " + (reason.isEmpty() ? "Started" : "The pack " + reason));
  }

  /** A pack with no parts has nothing to lose, and takes any change, also of its id. */
  private static boolean mustBeReplaced(Added present, boolean changed) {
    return (present.toReplace && present.state() == State.FAILED)
        || (changed && (present.state() == State.CLOSED || !present.pack.wasEverWhole()))
        || isStuck(present.pack);
  }

  /** Its bundles came after it did, and then a part was refused, as for a file that is late. */
  private static boolean isStuck(ManagedPack pack) {
    return pack.status().state() == State.WAITING
        && !pack.waitsForDevice()
        && pack.missingType().isEmpty()
        && !pack.wasEverWhole();
  }

  private static void change(Added present, WantedPack next) {
    if (!next.definition().equals(present.applied.definition())) {
      PackDefinition definition = next.definition().get();
      if (!definition.stateFolder().equals(present.stateFolder)) {
        throw new InputException(
            "the state folder cannot change while the pack runs. Delete the configuration first.");
      }
      present.pack.update(definition);
    }
    if (next.speed() != present.applied.speed() || next.loop() != present.applied.loop()) {
      present.toStart = true;
      present.pack.stop();
    }
    present.applied = next;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A run's failure is part of its result.
  private void start(Added present) {
    long startNanos = System.nanoTime();
    present.toStart = false;
    CompletableFuture<RunResult> run = present.pack.start(present.applied.options());
    present.running = true;
    present.whyStopped = "";
    run.thenAccept(result -> ended(present, result, System.nanoTime() - startNanos));
  }

  private void ended(Added present, RunResult result, long ranNanos) {
    present.running = false;
    result.failure().ifPresent(failure -> failed(present, reason(failure), ranNanos));
    if (present.toStart) {
      retry.now();
    }
  }

  private void failed(Added present, String reason, long ranNanos) {
    ManagedPack pack = present.pack;
    present.whyStopped = reason;
    if (present.state() != State.FAILED) {
      log.warn(pack.id() + ": " + reason);
    } else if (pack.isHung() || maySwitchFets(pack)) {
      log.warn(
          pack.id()
              + ": "
              + reason
              + ". It is not restarted, since "
              + (pack.isHung() ? "the part may still hold its device." : "that could switch FETs.")
              + " Replace the part, or restart the gateway.");
    } else {
      log.warn(pack.id() + ": " + reason + ". The pack is restarted.");
      present.toReplace = true;
      if (ranNanos > STEADY_NANOS) {
        retry.reset();
      }
      retry.later();
    }
  }

  private static boolean maySwitchFets(ManagedPack pack) {
    return pack.source() == Source.HARDWARE
        && pack.status().parts().stream().anyMatch(part -> part.kind() == Kind.AFE);
  }

  private void warnOfMissingType(Added present) {
    String missing = present.pack.missingType().orElse("");
    if (missing.isEmpty() || missing.equals(present.toldMissing)) {
      return;
    }
    if (supervisor.bundles.hasSettled()) {
      present.toldMissing = missing;
      log.warn(name + " waits: " + withoutOption(missing));
    } else {
      retry.later();
    }
  }

  private void noteFailure(Throwable failure) {
    String reason = reason(failure);
    if (!reason.equals(whyNotAdded)) {
      whyNotAdded = reason;
      log.warn(name + " waits, and is tried again: " + reason);
      if (!isExplained(failure)) {
        RuntimeLog.warn(name + " failed to start", failure);
      }
    }
  }

  private static boolean isExplained(Throwable failure) {
    return failure instanceof InputException || failure instanceof RunException;
  }

  private static String reason(Throwable failure) {
    return isExplained(failure)
        ? withoutOption(String.valueOf(failure.getMessage()))
        : failure.toString();
  }

  /** A definition's changes are named as on the command line, which no one has typed here. */
  private static String withoutOption(String message) {
    return message.replaceFirst("^--set ", "");
  }

  Optional<String> problem() {
    Added present = added;
    if (present == null) {
      return Optional.of(name + ": " + (whyNotAdded.isEmpty() ? "it is starting" : whyNotAdded));
    }
    return present.state() == State.READY && !present.whyStopped.isEmpty()
        ? Optional.of("pack " + present.pack.id() + ": it has stopped: " + present.whyStopped)
        : Optional.empty();
  }

  @Override
  public void onReading(Reading reading) {}

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }

  /** Logs each event, and starts a pack that had failed again once a part of it is replaced. */
  @Override
  public void onEvent(PackEvent event) {
    Added present = added;
    boolean waitsForDevice =
        event.type() == PackEvent.Type.WAITING && present != null && present.pack.waitsForDevice();
    if (event.type() == PackEvent.Type.PROBLEM || waitsForDevice) {
      log.warn(event.pack() + ": " + event.message());
    } else {
      log.info(event.pack() + ": " + event.message());
    }
    if (event.type() == PackEvent.Type.SWAP && present != null && present.state() == State.READY) {
      present.toStart = true;
      retry.now();
    } else if (event.type() == PackEvent.Type.WAITING
        && present != null
        && !present.pack.wasEverWhole()) {
      retry.later();
    }
  }

  private void discardAndReport() {
    try {
      discard();
    } catch (RunException e) {
      log.warn(name + ": " + e.getMessage());
    }
  }

  private void discard() {
    Added old = added;
    added = null;
    if (old != null) {
      old.pack.close();
    }
  }

  /**
   * Closes the pack. An attempt that is held up closes it when it returns.
   *
   * @throws RunException if the state could not be saved
   */
  public void close() {
    closed = true;
    retry.cancel();
    supervisor.forget(this);
    lock.runUnlessHeldUp(this::discard);
  }
}
