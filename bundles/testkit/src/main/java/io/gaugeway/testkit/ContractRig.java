package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Packs;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Setting;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/** Stands in for a part's factory, so that a test can hold the part and force its replacement. */
final class ContractRig implements PartFactory, AutoCloseable {
  final Packs packs;
  final PartInfo info;
  private final BundleContext context;
  private final PackDefinition definition;
  private final PartFactory real;
  private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
  private volatile @Nullable Part part;
  private volatile @Nullable PartContext partContext;

  ContractRig(BundleContext context, Kind kind, PackDefinition definition) {
    this.definition = definition;
    this.context = context;
    packs = context.getService(context.getServiceReference(Packs.class));
    info =
        packs.check(definition).parts().stream()
            .filter(candidate -> candidate.kind() == kind)
            .findFirst()
            .orElseThrow(() -> new AssertionError("The pack has no " + kind.key()));
    real =
        (PartFactory)
            context.getService(
                Arrays.stream(context.getBundle(info.bundleId()).getRegisteredServices())
                    .filter(
                        service ->
                            kind.key().equalsIgnoreCase(String.valueOf(service.getProperty(KIND))))
                    .filter(service -> info.type().equals(service.getProperty(TYPE)))
                    .findFirst()
                    .orElseThrow());
    register();
  }

  @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
  private void register() {
    registrations.add(
        context.registerService(
            PartFactory.class,
            this,
            new Hashtable<>(
                Map.of(
                    KIND,
                    info.kind().key(),
                    TYPE,
                    info.type(),
                    Constants.SERVICE_RANKING,
                    Integer.MAX_VALUE))));
  }

  @Override
  public void close() {
    registrations.forEach(ServiceRegistration::unregister);
  }

  Pack add() {
    return packs.add(definition.withSteps(List.of()));
  }

  /** Plays steps, or rests for as long if the pack's cells cannot be loaded. */
  static void play(Pack pack, String... steps) {
    boolean simulated = pack.reading().source() == Source.SIMULATED;
    pack.run(
        Arrays.stream(steps)
            .map(step -> simulated ? step : step.replaceFirst(".* for ", "Rest for "))
            .toArray(String[]::new));
  }

  /** A newer factory of the same type makes each pack hand its part's state to a new one. */
  void replacePart() {
    List<PackEvent> events = new CopyOnWriteArrayList<>();
    packs
        .all()
        .forEach(
            pack ->
                pack.listen(
                    new BatteryListener() {
                      @Override
                      public void onReading(Reading reading) {}

                      @Override
                      public void onEvent(PackEvent event) {
                        events.add(event);
                      }
                    }));
    register();
    assertTrue(
        events.stream().anyMatch(event -> event.type() == PackEvent.Type.SWAP),
        "the part was not replaced: " + events);
  }

  Part part() {
    return requireNonNull(part);
  }

  PartContext partContext() {
    return requireNonNull(partContext);
  }

  @Override
  public Part create(Settings settings, PartContext neighbours) {
    Part made = real.create(settings, neighbours);
    part = made;
    partContext = neighbours;
    return made;
  }

  @Override
  public String description() {
    return real.description();
  }

  @Override
  public List<Setting> settings() {
    return real.settings();
  }

  @Override
  public List<Fault> faults() {
    return real.faults();
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return real.defaultParts();
  }
}
