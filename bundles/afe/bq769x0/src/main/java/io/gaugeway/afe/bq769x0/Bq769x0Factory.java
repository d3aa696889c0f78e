package io.gaugeway.afe.bq769x0;

import io.gaugeway.afe.hardware.GuardedAfe;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the driver. */
@Component
@PartType(kind = Kind.AFE, type = "bq769x0")
public final class Bq769x0Factory implements PartFactory {
  private final I2cAdapters adapters;

  @Activate
  public Bq769x0Factory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    this.adapters = adapters;
  }

  @Override
  public String description() {
    return "Drives a TI bq76920, 30 or 40 on 3 to 15 real cells";
  }

  @Override
  public List<Setting> settings() {
    return GuardedAfe.settings(
        List.of(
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
            Simulation.variant()));
  }

  @Override
  public List<Fault> faults() {
    return List.of(GuardedAfe.SILENT);
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new GuardedAfe(
        new Bq769x0(settings, context),
        GuardedAfe.isSimulated(settings) ? new Simulation(settings, context) : null,
        adapters,
        settings,
        context);
  }
}
