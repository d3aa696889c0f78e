package io.gaugeway.afe.bq769x0;

import io.gaugeway.afe.hardware.DriverlessChip;
import io.gaugeway.api.Detail;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the simulated chip with no driver, for a host of your own on the pack's bus. */
@Component
@PartType(kind = Kind.AFE, type = "bq769x0-sim")
public final class Bq769x0SimFactory implements PartFactory {
  @Override
  public String description() {
    return "A simulated bq769x0 on the pack's virtual bus. Its FETs obey only a host there.";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.number("sense-milliohm", "mΩ", 0.1, 1000, "The sense resistor").withDefault("10"),
        Wiring.setting(),
        Simulation.variant());
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new BareChip(settings, context);
  }

  private static final class BareChip extends DriverlessChip<Simulation> {
    BareChip(Settings settings, PartContext context) {
      super(new Simulation(settings, context), settings, context);
    }

    @Override
    public void checkFit() {
      context.thermistor();
    }

    @Override
    public Port port() {
      return chip;
    }

    @Override
    public List<Detail> details() {
      return List.of(
          new Detail("charge_fet", "Charge FET", chip.isOn(Register.CHG_ON) ? "on" : "off", ""),
          new Detail(
              "discharge_fet", "Discharge FET", chip.isOn(Register.DSG_ON) ? "on" : "off", ""));
    }

    @Override
    public int stateVersion() {
      return 2;
    }
  }
}
