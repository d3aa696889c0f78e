package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;

/**
 * A driver behind the real guard, as on hardware, whose adapter leads to the chip's simulation. Its
 * pack stands still and only lends it settings and neighbours: the test takes the samples.
 */
final class FetGuardRig implements AutoCloseable {
  private static final String FIXED_CELLS = "fixed";

  private final GuardedAfeFactory factory;
  private final List<ServiceRegistration<PartFactory>> registrations;
  private final Pack pack;
  private final Settings settings;
  private final PartContext parts;
  private final SimulatedChip simulation;
  private final ChipUnderTest chip;
  private final Afe afe;

  /** Takes the front end's place in the pack, and keeps what the runtime gives it. */
  private static final class Placeholder implements PartFactory {
    private final PartFactory real;
    private @Nullable Settings settings;
    private @Nullable PartContext parts;
    private @Nullable CellsRating rating;

    Placeholder(PartFactory real) {
      this.real = real;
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
    public Part create(Settings settings, PartContext parts) {
      this.settings = settings;
      this.parts = parts;
      rating = parts.cells().rating();
      return new AfeDouble(parts);
    }
  }

  @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
  FetGuardRig(TestKit kit, PackDefinition given) {
    PackDefinition definition = given.withSteps(List.of()).with("afe.device", "simulated");
    PartInfo info =
        kit.packs().check(definition).parts().stream()
            .filter(part -> part.kind() == Kind.AFE)
            .findFirst()
            .orElseThrow(() -> new AssertionError("The pack has no afe"));
    factory = guardedFactory(kit.bundleContext(), info.type());
    Placeholder placeholder = new Placeholder(factory);
    ServiceRegistration<PartFactory> inPlace =
        kit.bundleContext()
            .registerService(
                PartFactory.class,
                placeholder,
                new Hashtable<>(
                    Map.of(
                        PartFactory.KIND, Kind.AFE.key(),
                        PartFactory.TYPE, info.type(),
                        Constants.SERVICE_RANKING, Integer.MAX_VALUE)));
    kit.packs().check(definition);
    FixedCells cells = new FixedCells(requireNonNull(placeholder.rating));
    registrations =
        List.of(inPlace, kit.register(Kind.CELLS, FIXED_CELLS, (unused, others) -> cells));
    pack =
        kit.add(
            definition
                .with("cells", "{type: " + FIXED_CELLS + "}")
                .with("afe.device", "test-adapter"));
    settings = requireNonNull(placeholder.settings);
    parts = requireNonNull(placeholder.parts);
    simulation = factory.createSimulation(settings, parts).orElseThrow();
    chip = new ChipUnderTest(simulation, cells, limits());
    afe =
        new GuardedAfeFactory((device, packId) -> chip) {
          @Override
          public String description() {
            return factory.description();
          }

          @Override
          public ChipDriver createDriver(
              Settings unused, PartContext others, @Nullable SimulatedChip none) {
            return newDriver();
          }
        }.create(settings, parts);
  }

  private static GuardedAfeFactory guardedFactory(BundleContext context, String type) {
    try {
      return context
          .getServiceReferences(PartFactory.class, "(" + PartFactory.TYPE + "=" + type + ")")
          .stream()
          .map(context::getService)
          .filter(GuardedAfeFactory.class::isInstance)
          .map(GuardedAfeFactory.class::cast)
          .findFirst()
          .orElseThrow(
              () ->
                  new AssertionError("The factory of " + type + " must extend GuardedAfeFactory"));
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(type + " is no type's name", e);
    }
  }

  ChipUnderTest chip() {
    return chip;
  }

  /** Returns the guard with the driver behind it. It has not been opened. */
  Afe afe() {
    return afe;
  }

  /** Returns a driver with no guard around it. */
  ChipDriver newDriver() {
    return factory.createDriver(settings, parts, simulation);
  }

  CurrentLimits limits() {
    return CurrentLimits.of(settings, parts.cells().rating());
  }

  /** Takes a sample, and returns whether there was one. */
  boolean sample() {
    chip.passOneSecond();
    Sample sample = new Sample();
    sample.setSeconds(1);
    afe.measure(sample);
    return sample.missing() == null;
  }

  @Override
  public void close() {
    afe.close();
    pack.close();
    registrations.forEach(ServiceRegistration::unregister);
  }
}
