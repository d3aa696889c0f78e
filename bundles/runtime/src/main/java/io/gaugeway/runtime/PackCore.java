package io.gaugeway.runtime;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.runtime.chain.Catalog;
import io.gaugeway.runtime.chain.Chain;
import io.gaugeway.runtime.chain.MissingPart;
import io.gaugeway.runtime.chain.SavedPart;
import io.gaugeway.runtime.chain.Wiring;
import io.gaugeway.runtime.scenario.Player;
import io.gaugeway.runtime.scenario.Scenario;
import io.gaugeway.runtime.scenario.Stage;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.PackSpec;
import io.gaugeway.runtime.spec.Section;
import io.gaugeway.runtime.state.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A pack's insides: its chain, its clock and its scenario. Guarded by the pack's lock. */
final class PackCore implements Stage {
  final String id;
  final Chain chain;
  final Audience audience = new Audience();
  final BatteryReader reader;

  /** Read by other threads, and set with no fence, since that happens in each step. */
  private final AtomicLong timeSeconds = new AtomicLong();

  /** The pack time at which each injected fault ends. */
  private final Map<String, Long> faults = new TreeMap<>();

  /** What Set steps have changed, for resuming in the middle of their scenario. */
  private final Map<String, String> changes = new LinkedHashMap<>();

  private long nextFaultEnd = Long.MAX_VALUE;
  private PackSpec spec;
  private Player player = new Player(Scenario.NONE, this);

  /** The scenario that the player has, as it is written. */
  private Object playerContent = "";

  private List<Long> resumePlace = List.of();

  /** What the pack waits for, or null if its chain is whole. */
  private volatile @Nullable String waitsFor = "waits to be composed";

  /** Makes a pack that is live, or else one that is only checked and touches no hardware. */
  PackCore(Catalog catalog, PackSpec spec, boolean live) {
    this.spec = spec;
    id = spec.id();
    chain = new Chain(catalog, spec, live, timeSeconds::get, this::queue);
    reader = new BatteryReader(id, chain.wiring());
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
              progress.faults().forEach(this::keepFaultUntil);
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
    timeSeconds.set(snapshot.timeSeconds());
    chain.resumeFrom(snapshot.parts(), file);
  }

  Snapshot snapshot() {
    List<Long> place = resumePlace.isEmpty() ? player.place() : resumePlace;
    boolean underWay = !resumePlace.isEmpty() || !player.hasEnded();
    return new Snapshot(
        time(),
        chain.save(),
        underWay
            ? Optional.of(new Snapshot.Progress(fingerprint(), place, changes, faults))
            : Optional.empty());
  }

  private int fingerprint() {
    return spec.scenario().content().toString().hashCode();
  }

  /** Makes the pack what a spec says, or throws and leaves it as it is. */
  void compose(PackSpec next) {
    if (!next.id().equals(id)) {
      throw next.origin()
          .problem("the id cannot change from " + id + " while the pack runs. Restart it.");
    }
    chain.compose(
        next,
        draft -> {
          // The file's scenario is for its simulated cells, and rests while logs or hardware stand
          // in.
          boolean applies = wiring().isSimulated() || next.hasTypedSteps();
          Object content = applies ? next.scenario().content() : "";
          if (!content.equals(playerContent)) {
            Scenario scenario =
                applies ? Scenario.compile(next.scenario(), chain, draft.parts()) : Scenario.NONE;
            player.close();
            player = new Player(scenario, this);
            player.goTo(resumePlace);
            playerContent = content;
          }
        });
    spec = next;
    resumePlace = List.of();
    waitsFor = null;
  }

  /** Lets one second pass, and returns the current that flowed in simulated cells. */
  double step(double wantedAmps) {
    long now = timeSeconds.getPlain() + 1;
    timeSeconds.lazySet(now);
    double amps = wiring().step(wantedAmps);
    if (now >= nextFaultEnd) {
      Map.copyOf(faults).forEach(this::keepFaultUntil);
    }
    audience.flush();
    if (audience.isDue(now)) {
      deliver(Audience.Occasion.INTERVAL);
    }
    return amps;
  }

  /**
   * Lets a second pass with no step, because hardware's time went on while the pack was held up.
   */
  void skip() {
    timeSeconds.incrementAndGet();
  }

  void deliver(Audience.Occasion occasion) {
    audience.deliver(occasion, id, time(), this::read);
  }

  long time() {
    return timeSeconds.get();
  }

  PackSpec spec() {
    return spec;
  }

  /** Returns the player of the pack's own scenario, which is replaced when that is edited. */
  Player player() {
    return player;
  }

  @Nullable String waitsFor() {
    return waitsFor;
  }

  void waitFor(String reason) {
    boolean wasWhole = waitsFor == null;
    if (!reason.equals(waitsFor)) {
      waitsFor = reason;
      queue(PackEvent.Type.WAITING, "The pack " + reason);
    }
    if (wasWhole) {
      audience.flush();
      deliver(Audience.Occasion.STANDSTILL);
    }
  }

  void queue(PackEvent.Type type, String message) {
    audience.queue(new PackEvent(id, time(), type, message));
  }

  @Override
  public Wiring wiring() {
    return chain.wiring();
  }

  @Override
  public Reading read() {
    return waitsFor == null ? reader.read(time()) : reader.stale(time());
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
    audience.flush();
  }

  @Override
  public void inject(String fault, long seconds) {
    keepFaultUntil(fault, seconds == Long.MAX_VALUE ? seconds : time() + seconds);
  }

  List<String> faults() {
    return List.copyOf(faults.keySet());
  }

  private void keepFaultUntil(String fault, long endSeconds) {
    boolean active = endSeconds > time();
    if (active != faults.containsKey(fault)) {
      chain.setFault(fault, active);
    }
    faults.compute(fault, (name, old) -> active ? (Long) endSeconds : null);
    nextFaultEnd = faults.values().stream().min(Long::compare).orElse(Long.MAX_VALUE);
  }

  @Override
  public void announce(PackEvent.Type type, String message) {
    queue(type, message);
    audience.flush();
  }

  void close() {
    player.close();
    chain.close();
    waitsFor = "is closed";
  }
}
