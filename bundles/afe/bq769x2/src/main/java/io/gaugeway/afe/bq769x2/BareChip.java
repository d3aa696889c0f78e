package io.gaugeway.afe.bq769x2;

import io.gaugeway.afe.hardware.DriverlessChip;
import io.gaugeway.api.Detail;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simulated chip with no driver, which can fall silent. */
final class BareChip extends DriverlessChip<Simulation> {
  private boolean silent;

  BareChip(Settings settings, PartContext context) {
    super(new Simulation(settings, context), settings, context);
  }

  @Override
  public @Nullable Port port() {
    return silent ? null : chip;
  }

  @Override
  public void setFault(String name, boolean active) {
    silent = active;
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("charge_fet", "Charge FET", chip.isChargeOn() ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", chip.isDischargeOn() ? "on" : "off", ""),
        new Detail("bled_inputs", "Inputs being bled", Integer.bitCount(chip.balancing()), ""));
  }

  @Override
  public int stateVersion() {
    return 1;
  }
}
