package io.gaugeway.runtime.pack;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.runtime.chain.Catalog;
import io.gaugeway.runtime.chain.Chain;
import io.gaugeway.runtime.chain.MissingPart;
import io.gaugeway.runtime.chain.SavedPart;
import io.gaugeway.runtime.chain.Wiring;
import io.gaugeway.runtime.scenario.Scenario;
import io.gaugeway.runtime.scenario.ScenarioPlayer;
import io.gaugeway.runtime.scenario.ScenarioTarget;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import io.gaugeway.runtime.spec.Section;
import io.gaugeway.runtime.state.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Owns the parts and the scenario that a pack's spec describes, and turns them into a snapshot and
 * back. {@link ManagedPack}, {@link PackUpdater} and {@link Run} call it, under the pack's lock.
 */
final class ComposedPack implements ScenarioTarget {
  final String id;
  final PackClock clock = new PackClock();
  final Lifecycle lifecycle;
  final EventDispatcher events;
  final Chain chain;
  final InjectedFaults faults;
  final BatteryReader reader;

  /** What Set steps have changed, for resuming in the middle of their scenario. */
  private final Map<String, String> changes = new LinkedHashMap<>();

  private PackSpec spec;
  private ScenarioPlayer player = new ScenarioPlayer(Scenario.NONE, this);

  /** The scenario that the player has, as it is written. */
  private Object playerContent = "";

  /** The saved place in the scenario, until the pack is first whole. */
  private List<Long> resumePlace = List.of();

  /** Makes a pack that is live, or else one that is only checked and touches no hardware. */
  ComposedPack(Catalog catalog, PackSpec spec, boolean live) {
    this.spec = spec;
    id = spec.id();
    lifecycle = new Lifecycle(id);
    events = new EventDispatcher(id, clock);
    chain = new Chain(catalog, spec, live, clock::seconds, events::queue);
    faults = new InjectedFaults(chain, clock);
    reader = new BatteryReader(id, chain.wiring(), clock, lifecycle);
  }

  /** Takes up saved state. Comes before the first {@link #compose}. */
  void resume(Snapshot snapshot, String file) {
    snapshot
        .progress()
        .filter(progress -> progress.fingerprint() == fingerprint())
        .ifPresent(
            progress -> {
              progress
                  .changes()
                  .forEach((key, value) -> spec = spec.with(key, value, Origin.typed(file)));
              changes.putAll(progress.changes());
              progress.faults().forEach(faults::keepUntil);
              resumePlace = progress.place();
            });
    for (Kind kind : List.of(Kind.CELLS, Kind.GAUGE)) {
      SavedPart saved = snapshot.parts().get(kind);
      String type = spec.section(kind).map(Section::type).orElse("none");
      if (saved != null && !saved.type().equals(type)) {
        throw new InputException(
            file
                + ": this is the state of "
                + kind.key()
                + " "
                + saved.type()
                + ", and the pack has "
                + type
                + ". Use another folder or another id.");
      }
    }
    clock.set(snapshot.timeSeconds());
    chain.resumeFrom(snapshot.parts(), file);
  }

  /** Returns a copy of all that the pack needs to resume. */
  Snapshot snapshot() {
    List<Long> place = resumePlace.isEmpty() ? player.place() : resumePlace;
    boolean underWay = !resumePlace.isEmpty() || !player.hasEnded();
    return new Snapshot(
        clock.seconds(),
        chain.save(),
        underWay
            ? Optional.of(
                new Snapshot.Progress(
                    fingerprint(), place, new LinkedHashMap<>(changes), faults.endTimes()))
            : Optional.empty());
  }

  private int fingerprint() {
    return spec.scenario().content().toString().hashCode();
  }

  /** Makes the pack what a spec says, or throws and leaves it as it is. */
  void compose(PackSpec next) {
    if (lifecycle.state() == Lifecycle.State.CLOSED) {
      throw lifecycle.unusable();
    }
    if (!next.id().equals(id)) {
      throw next.origin()
          .problem("the id cannot change from " + id + " while the pack runs. Restart it.");
    }
    long generation = chain.generation();
    Optional<Scenario> edited = chain.compose(next, parts -> compileIfEdited(next, parts));
    if (edited.isPresent()) {
      player.close();
      player = new ScenarioPlayer(edited.get(), this);
      player.goTo(resumePlace);
      playerContent = scenarioContent(next);
      edited.get().refusal().ifPresent(why -> events.queue(PackEvent.Type.PROBLEM, why));
    }
    spec = next;
    resumePlace = List.of();
    lifecycle.on(
        chain.generation() == generation
            ? Lifecycle.Event.COMPOSED
            : Lifecycle.Event.PART_REPLACED);
  }

  private Optional<Scenario> compileIfEdited(PackSpec next, List<PartInfo> parts) {
    if (scenarioContent(next).equals(playerContent)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (scenarioPlaysOn(next)) {
          case SIMULATED -> Scenario.compile(next.scenario(), chain, parts);
          case HARDWARE -> Scenario.compileForHardware(next.scenario(), chain, parts);
          case REPLAYED -> Scenario.NONE;
        });
  }

  private Object scenarioContent(PackSpec next) {
    Source source = scenarioPlaysOn(next);
    Object content = next.scenario().content();
    return source == Source.SIMULATED ? content : List.of(source, content);
  }

  /** Steps that were typed for this run are taken as meant, whatever the pack is. */
  private Source scenarioPlaysOn(PackSpec next) {
    return next.hasTypedSteps() ? Source.SIMULATED : wiring().source();
  }

  /** Says that a part is missing. Listeners get a stale reading, so that none keeps a good one. */
  void waitFor(String reason) {
    boolean wasReadable = lifecycle.isReadable();
    if (lifecycle.on(Lifecycle.Event.PART_MISSING, reason)) {
      events.queue(PackEvent.Type.WAITING, "The pack " + reason);
    }
    if (wasReadable) {
      events.flush();
      deliver(EventDispatcher.Occasion.STANDSTILL);
    }
  }

  void deliver(EventDispatcher.Occasion occasion) {
    events.deliver(occasion, reader);
  }

  /** Takes another spec for the first {@link #compose} that succeeds. */
  void replaceSpec(PackSpec next) {
    spec = next;
  }

  PackSpec spec() {
    return spec;
  }

  /** Returns the player of the pack's own scenario, which is replaced when that is edited. */
  ScenarioPlayer player() {
    return player;
  }

  @Override
  public Wiring wiring() {
    return chain.wiring();
  }

  @Override
  public Reading read() {
    return reader.read();
  }

  @Override
  public void change(String key, String value, Origin origin) {
    try {
      compose(spec.with(key, value, origin));
    } catch (MissingPart e) {
      throw e.asMistake();
    }
    changes.remove(key);
    changes.put(key, value);
    events.flush();
  }

  @Override
  public void inject(String fault, long seconds) {
    faults.keepUntil(fault, seconds == Long.MAX_VALUE ? seconds : clock.seconds() + seconds);
  }

  @Override
  public void announce(PackEvent.Type type, String message) {
    events.queue(type, message);
    events.flush();
  }

  /** Closes the parts. */
  void close() {
    lifecycle.on(Lifecycle.Event.CLOSE);
    player.close();
    chain.close();
  }
}
