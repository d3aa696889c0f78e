package io.gaugeway.afe.hardware;

import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A simulated chip on the pack's bus, with no driver. The pack's gauge is wired beside it. */
public abstract class DriverlessChip<C extends SimulatedChip> implements Afe {
  protected final C chip;
  protected final PartContext context;
  private final double senseMilliohms;

  protected DriverlessChip(C chip, Settings settings, PartContext context) {
    this.chip = chip;
    this.context = context;
    senseMilliohms = settings.number("sense-milliohm");
  }

  @Override
  public final double senseMilliohms() {
    return senseMilliohms;
  }

  @Override
  public final double conduct(double amps) {
    return chip.conduct(amps);
  }

  @Override
  public final void measure(Sample sample) {
    chip.convert(sample.seconds());
    Cells cells = context.cells();
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      sample.setCellMv(cell, 1000 * cells.cellVolts(cell));
    }
    sample.setSenseMicrovolts(1000 * cells.amps() * senseMilliohms);
    Sensors.setTemperature(sample, cells.celsius(), context);
  }

  @Override
  public final void save(DataOutput out) throws IOException {
    chip.save(out);
  }

  @Override
  public final void restore(int version, DataInput in) throws IOException {
    chip.restore(in);
  }
}
