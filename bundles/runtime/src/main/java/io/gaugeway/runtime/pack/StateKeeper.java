package io.gaugeway.runtime.pack;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Access;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Source;
import io.gaugeway.runtime.chain.Wiring;
import io.gaugeway.runtime.log.RuntimeLog;
import io.gaugeway.runtime.state.Snapshot;
import io.gaugeway.runtime.state.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a pack's last sound state in memory, and writes it to the pack's state file when that is
 * due. So a pack that fails loses at most the steps of one slice. With no file it does nothing.
 */
final class StateKeeper {
  private final ComposedPack pack;
  private final @Nullable StateFile file;

  // The last checkpoint, and whether the file has it. Guarded by this object.
  private @Nullable Snapshot checkpoint;
  private boolean written;

  private boolean closed;
  private boolean toldProblem;

  StateKeeper(ComposedPack pack, @Nullable StateFile file) {
    this.pack = pack;
    this.file = file;
  }

  /** Gives the pack what its file holds. Comes before it is first composed. */
  void resume() {
    if (file != null) {
      file.load().ifPresent(snapshot -> pack.resume(snapshot, file.name()));
    }
  }

  /** Takes a checkpoint, and writes it if that is due. Needs the pack's lock, between two steps. */
  void saveIfDue(boolean partAsked) {
    if (file == null) {
      return;
    }
    try {
      boolean due = file.isDue(partAsked);
      checkpoint();
      if (due) {
        write();
        toldProblem = false;
      }
    } catch (RunException e) {
      if (!toldProblem) {
        pack.events.queue(PackEvent.Type.PROBLEM, requireNonNull(e.getMessage()));
      }
      toldProblem = true;
    }
  }

  /** As {@link #saveIfDue}, but only if a part has asked, as after a write to its flash. */
  void saveIfAsked() {
    if (pack.wiring().takeSaveWanted()) {
      saveIfDue(true);
    }
  }

  /**
   * Copies the parts' state, if it can be trusted. Needs the pack's lock.
   *
   * @throws RunException if a part cannot save; the checkpoint before is kept
   */
  void checkpoint() {
    Wiring wiring = pack.wiring();
    boolean onlyLooks = wiring.access() != Access.RUN && wiring.source() == Source.HARDWARE;
    if (file != null && !onlyLooks && pack.lifecycle.isSavable() && pack.chain.generation() > 0) {
      Snapshot snapshot = pack.snapshot();
      synchronized (this) {
        checkpoint = snapshot;
        written = false;
      }
    }
  }

  /**
   * Writes the last checkpoint. It asks no part, so it also serves while one hangs. Thread-safe.
   *
   * @throws RunException if it cannot; the next call tries again
   */
  private synchronized void write() {
    if (file != null && checkpoint != null && !written && !closed) {
      file.save(checkpoint);
      written = true;
    }
  }

  /**
   * For a pack that has failed: writes the last checkpoint, and keeps it for the part that comes in
   * as the cure. If the write fails, closing the pack tries again. Thread-safe.
   */
  synchronized void keepLastSoundState() {
    if (checkpoint != null) {
      pack.chain.fallBackOn(checkpoint.parts());
    }
    try {
      write();
    } catch (RunException e) {
      RuntimeLog.warn(pack.id + ": " + e.getMessage(), e);
    }
  }

  /** As {@link #write}, and lets go of the file whatever happens. */
  synchronized void close() {
    try {
      write();
    } finally {
      if (file != null && !closed) {
        file.close();
      }
      closed = true;
    }
  }
}
