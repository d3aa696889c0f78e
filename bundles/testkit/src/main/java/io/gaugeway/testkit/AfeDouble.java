package io.gaugeway.testkit;

import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;

/** A front end with no errors and no FETs, and a 10 mΩ sense resistor. */
final class AfeDouble implements Afe {
  private final PartContext parts;

  AfeDouble(PartContext parts) {
    this.parts = parts;
  }

  @Override
  public double senseMilliohms() {
    return 10;
  }

  @Override
  public void measure(Sample sample) {
    Cells cells = parts.cells();
    double stackMv = 0;
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      sample.setCellMv(cell, 1000 * cells.cellVolts(cell));
      stackMv += sample.cellMv(cell);
    }
    sample.setTerminalMv(stackMv);
    sample.setSenseMicrovolts(1000 * cells.amps() * senseMilliohms());
    sample.setThermistorOhms(parts.thermistor().ohms(cells.celsius()));
    sample.setDieCelsius(cells.celsius());
  }
}
