package io.gaugeway.runtime;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.runtime.chain.MissingPart;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import org.jspecify.annotations.Nullable;

/** Applies changes of definition and of bundles to one pack. Guarded by the pack's lock. */
final class Revisions {
  private final PackCore core;
  private final boolean mayWait;
  private PackDefinition definition;

  /** The definition as it was last applied, without what was set since. */
  private PackSpec applied;

  /** An edit that names a type which is not at hand. It is applied when that type arrives. */
  private volatile @Nullable PackSpec pending;

  Revisions(PackCore core, PackDefinition definition, PackSpec applied, boolean mayWait) {
    this.core = core;
    this.definition = definition;
    this.applied = applied;
    this.mayWait = mayWait;
  }

  void composeFirst() {
    try {
      core.compose(core.spec());
    } catch (MissingPart e) {
      if (!mayWait) {
        throw e.asMistake();
      }
      core.waitFor(e.waitsFor());
    }
  }

  void set(String key, String value) {
    core.change(key, value, Origin.typed(key));
  }

  void update(PackDefinition next) {
    definition = next;
    pending = null;
    apply(PackSpec.load(next));
  }

  private void apply(PackSpec edited) {
    try {
      core.compose(core.spec().withEdits(applied, edited));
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
    return pending != null || core.waitsFor() != null || !core.chain.hasBestParts();
  }

  void reconcile() {
    boolean incomplete = core.chain.parkOrphans() || core.waitsFor() != null;
    try {
      if (!applyPending()) {
        core.compose(core.spec());
      }
    } catch (MissingPart e) {
      core.waitFor(e.waitsFor());
    } catch (InputException e) {
      if (incomplete) {
        core.waitFor("waits for a part that works: " + e.getMessage());
      } else {
        report(e);
      }
    }
  }

  private void report(InputException refusal) {
    core.queue(PackEvent.Type.PROBLEM, refusal.getMessage() + " The pack goes on as it was.");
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
