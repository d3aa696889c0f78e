package com.example.ax4;

import io.gaugeway.api.Kind;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers {@code afe: {type: ax4}}. */
@Component(service = PartFactory.class)
@PartType(kind = Kind.AFE, type = "ax4")
public final class Ax4Factory extends GuardedAfeFactory {
  @Activate
  public Ax4Factory(@Reference I2cAdapters adapters) {
    super(adapters);
  }

  @Override
  public String description() {
    return "Drives the AX4 on 1 to 4 real cells";
  }

  @Override
  public ChipDriver createDriver(
      Settings settings, PartContext context, @Nullable SimulatedChip simulation) {
    return new Ax4Driver(settings, context);
  }

  @Override
  public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
    return Optional.of(new SimulatedAx4(settings, context));
  }
}
