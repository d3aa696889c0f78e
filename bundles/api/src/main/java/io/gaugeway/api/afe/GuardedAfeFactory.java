package io.gaugeway.api.afe;

import io.gaugeway.api.Fault;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Makes a hardware front end from a chip's driver, with the FET guard around it. The guard lets a
 * FET be on only while the gauge asks for it, the chip's limits have been read back, the chip
 * converts, and the pack takes samples. Register a subclass as a {@link PartFactory} service of the
 * kind {@code afe}. Must be thread-safe.
 */
@ConsumerType
public abstract class GuardedAfeFactory implements PartFactory {
  private static final Fault SILENT =
      new Fault("afe-silent", "The simulated chip does not answer its driver");

  private final I2cAdapters adapters;

  /** Takes the service from which the guard borrows the pack's I2C adapter. */
  protected GuardedAfeFactory(I2cAdapters adapters) {
    this.adapters = adapters;
  }

  /**
   * Returns whether the pack feeds the machine that runs it. A chip's own host watchdog must then
   * open only the charge FET.
   */
  public static boolean powersHost(Settings settings) {
    return settings.text(GuardSettings.POWERS_HOST).equals("true");
  }

  /** Returns the keys that this chip takes besides the guard's. */
  public List<Setting> chipSettings() {
    return List.of();
  }

  /**
   * Makes the driver. It must change nothing outside, since a pack may only be being checked.
   *
   * @param simulation what {@link #createSimulation} made, or null on hardware. A driver needs it
   *     only for what it measures beside the bus, such as an analog pin.
   * @throws InputException if the chip does not suit the settings or the cells
   */
  public abstract ChipDriver createDriver(
      Settings settings, PartContext context, @Nullable SimulatedChip simulation);

  /** Makes the chip's simulation, for {@code device: simulated} and for the contract tests. */
  public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
    return Optional.empty();
  }

  /**
   * Holds the guard's thread between two polls of a real chip, and then returns {@link
   * System#nanoTime}. The contract tests put their own clock here. A driver leaves it as it is.
   */
  protected long sleepBetweenPolls(long millis) throws InterruptedException {
    Thread.sleep(millis);
    return System.nanoTime();
  }

  /** Returns the guard's keys, and then the {@link #chipSettings}. */
  @Override
  public final List<Setting> settings() {
    return Stream.concat(GuardSettings.ALL.stream(), chipSettings().stream()).toList();
  }

  @Override
  public final List<Fault> faults() {
    return List.of(SILENT);
  }

  @Override
  public final Afe create(Settings settings, PartContext context) {
    SimulatedChip simulation =
        settings.text(GuardSettings.DEVICE).equals(GuardSettings.SIMULATED)
            ? createSimulation(settings, context)
                .orElseThrow(
                    () ->
                        settings.problem(
                            GuardSettings.DEVICE,
                            "this driver has no simulation of its chip. Name an I2C adapter, such as /dev/i2c-1."))
            : null;
    return new GuardedAfe(
        createDriver(settings, context, simulation),
        simulation,
        adapters,
        this::sleepBetweenPolls,
        settings,
        context);
  }
}
