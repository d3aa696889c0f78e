package io.gaugeway.afe.bq769x2;

import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Detail;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simulated chip on the pack's bus, with no driver. The pack's gauge is wired beside it. */
final class BareChip implements Afe {
  private final Simulation chip;
  private final double senseMilliohms;
  private final PartContext context;
  private boolean silent;

  BareChip(Settings settings, PartContext context) {
    chip = new Simulation(settings, context);
    senseMilliohms = settings.number("sense-milliohm");
    this.context = context;
  }

  @Override
  public double senseMilliohms() {
    return senseMilliohms;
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
  public double conduct(double amps) {
    return chip.conduct(amps);
  }

  @Override
  public void measure(Sample sample) {
    chip.convert(sample.seconds());
    Cells cells = context.cells();
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      sample.setCellMv(cell, 1000 * cells.cellVolts(cell));
    }
    sample.setSenseMicrovolts(1000 * cells.amps() * senseMilliohms);
    Sensors.setTemperature(sample, cells.celsius(), context);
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

  @Override
  public void save(DataOutput out) throws IOException {
    chip.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    chip.restore(in);
  }
}
