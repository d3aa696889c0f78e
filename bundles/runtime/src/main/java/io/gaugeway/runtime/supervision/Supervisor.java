package io.gaugeway.runtime.supervision;

import io.gaugeway.api.PackDefinition;
import io.gaugeway.runtime.log.Log;
import io.gaugeway.runtime.pack.ManagedPack;
import io.gaugeway.runtime.schedule.BundleActivity;
import io.gaugeway.runtime.schedule.Scheduler;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** The packs that were asked for, whether they are up or not. Thread-safe. */
public final class Supervisor {
  final Scheduler scheduler;
  final BundleActivity bundles;
  final Function<PackDefinition, ManagedPack> addOrWait;

  private final List<SupervisedPack> packs = new CopyOnWriteArrayList<>();

  public Supervisor(
      Scheduler scheduler,
      BundleActivity bundles,
      Function<PackDefinition, ManagedPack> addOrWait) {
    this.scheduler = scheduler;
    this.bundles = bundles;
    this.addOrWait = addOrWait;
  }

  /**
   * Notes that a pack is asked for. Nothing is opened yet.
   *
   * @param name what messages call it, such as a configuration's name or a path
   */
  public SupervisedPack supervise(String name, Log log) {
    SupervisedPack pack = new SupervisedPack(this, name, log);
    packs.add(pack);
    return pack;
  }

  void forget(SupervisedPack pack) {
    packs.remove(pack);
  }

  /** Returns each pack's id in the order asked for, or the empty string if it is not added now. */
  public List<String> ids() {
    return packs.stream().map(SupervisedPack::id).toList();
  }

  /** Returns a line for each that is not up, unless its own status says why. Never blocks. */
  public List<String> problems() {
    return packs.stream().flatMap(pack -> pack.problem().stream()).toList();
  }
}
