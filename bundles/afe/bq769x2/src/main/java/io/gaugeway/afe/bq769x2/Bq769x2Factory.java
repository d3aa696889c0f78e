package io.gaugeway.afe.bq769x2;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the driver, behind the FET guard. */
@Component(service = PartFactory.class)
@PartType(kind = Kind.AFE, type = "bq769x2")
public final class Bq769x2Factory extends GuardedAfeFactory {
  @Activate
  public Bq769x2Factory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    super(adapters);
  }

  @Override
  public String description() {
    return "Drives a TI bq76942 or bq76952 on 3 to 16 real cells";
  }

  @Override
  public List<Setting> chipSettings() {
    Setting sign =
        Setting.choice(
            "current-sign",
            List.of("normal", "inverted"),
            "Inverted if the chip counts a charge as negative");
    return Stream.of(Board.SETTINGS, Configuration.SETTINGS, List.of(sign, Simulation.CRC))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
    return Optional.of(new Simulation(settings, context));
  }

  @Override
  public ChipDriver createDriver(
      Settings settings, PartContext context, @Nullable SimulatedChip simulation) {
    return new Bq769x2(settings, context);
  }
}
