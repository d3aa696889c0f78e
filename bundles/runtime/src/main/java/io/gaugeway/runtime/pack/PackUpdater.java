package io.gaugeway.runtime.pack;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.runtime.chain.MissingPart;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import org.jspecify.annotations.Nullable;

/** Applies changes of definition and of bundles to one pack. Guarded by the pack's lock. */
final class PackUpdater {
  private final ComposedPack pack;
  private PackDefinition definition;

  /** The definition as it was last applied, without what was set since. */
  private PackSpec applied;

  /** An edit that names a type which is not at hand. It is applied when that type arrives. */
  private volatile @Nullable PackSpec pending;

  PackUpdater(ComposedPack pack, PackDefinition definition, PackSpec applied) {
    this.pack = pack;
    this.definition = definition;
    this.applied = applied;
  }

  void composeFirst(boolean mayWait) {
    try {
      pack.compose(pack.spec());
    } catch (MissingPart e) {
      if (!mayWait) {
        throw e.asMistake();
      }
      pack.waitFor(e.waitsFor());
    }
  }

  void set(String key, String value) {
    pack.change(key, value, Origin.typed(key));
  }

  void update(PackDefinition next) {
    definition = next;
    pending = null;
    apply(PackSpec.load(next));
  }

  private void apply(PackSpec edited) {
    try {
      pack.compose(pack.spec().withEdits(applied, edited));
      applied = edited;
    } catch (MissingPart e) {
      pending = edited;
      throw e.asMistake();
    }
  }

  void reload() {
    try {
      update(definition);
    } catch (InputException e) {
      report(e);
    }
  }

  /** Thread-safe. */
  boolean needsReconciling() {
    return pending != null || !pack.chain.isWhole() || !pack.chain.hasBestParts();
  }

  void reconcile() {
    pack.chain.parkOrphans();
    boolean incomplete = !pack.chain.isWhole();
    try {
      if (!applyPending()) {
        pack.compose(pack.spec());
      }
    } catch (MissingPart e) {
      pack.waitFor(e.waitsFor());
    } catch (InputException e) {
      if (incomplete) {
        pack.waitFor("waits for a part that works: " + e.getMessage());
      } else {
        report(e);
      }
    }
  }

  private void report(InputException refusal) {
    pack.events.queue(
        PackEvent.Type.PROBLEM, refusal.getMessage() + " The pack goes on as it was.");
  }

  private boolean applyPending() {
    PackSpec edited = pending;
    if (edited == null) {
      return false;
    }
    pending = null;
    try {
      apply(edited);
      return true;
    } catch (InputException e) {
      if (pending == null) {
        report(e);
      }
      return false;
    }
  }
}
