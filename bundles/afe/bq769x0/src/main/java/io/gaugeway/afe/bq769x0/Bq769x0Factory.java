package io.gaugeway.afe.bq769x0;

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
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the driver, behind the FET guard. */
@Component(service = PartFactory.class)
@PartType(kind = Kind.AFE, type = "bq769x0")
public final class Bq769x0Factory extends GuardedAfeFactory {
  @Activate
  public Bq769x0Factory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    super(adapters);
  }

  @Override
  public String description() {
    return "Drives a TI bq76920, 30 or 40 on 3 to 15 real cells";
  }

  @Override
  public List<Setting> chipSettings() {
    return List.of(
        Setting.number(
            "overvoltage-mv",
            "mV",
            3200,
            4600,
            "Where a cell trips; by default 150 mV above its charging voltage"),
        Setting.number(
            "undervoltage-mv",
            "mV",
            1600,
            3000,
            "Where a cell trips; by default 200 mV below its cut-off"),
        Setting.choice(
            "current-sign",
            List.of("normal", "inverted"),
            "Inverted if the chip counts a charge as negative"),
        Wiring.setting(),
        Setting.integer(
            "thermistors",
            "",
            1,
            3,
            "How many are fitted, from TS1 up; by default all that the part takes"),
        Simulation.variant());
  }

  @Override
  public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
    return Optional.of(new Simulation(settings, context));
  }

  @Override
  public ChipDriver createDriver(
      Settings settings, PartContext context, @Nullable SimulatedChip simulation) {
    return new Bq769x0(settings, context, simulation);
  }
}
