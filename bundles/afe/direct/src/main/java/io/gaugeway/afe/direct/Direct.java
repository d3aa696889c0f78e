package io.gaugeway.afe.direct;

import io.gaugeway.afe.simulation.BoardFault;
import io.gaugeway.afe.simulation.Converters;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The wires from simulated cells to a gauge that its system keeps powered. */
final class Direct implements Afe {
  static final Fault BATTERY_REMOVED =
      new Fault(
          "battery-removed", "The cells and their thermistor are out; the gauge stays powered");

  private final PartContext context;
  private final Converters converters;
  private final double senseMilliohms;
  private boolean removed;
  private boolean thermistorOpen;
  private boolean thermistorShorted;

  Direct(Settings settings, PartContext context) {
    this.context = context;
    converters = new Converters(settings);
    senseMilliohms = settings.number("sense-milliohm");
  }

  @Override
  public void checkFit() {
    context.cells();
  }

  @Override
  public double senseMilliohms() {
    return senseMilliohms;
  }

  @Override
  public double conduct(double amps) {
    return removed ? 0 : amps;
  }

  @Override
  public void measure(Sample sample) {
    Cells cells = context.cells();
    double stackMv = 0;
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      sample.setCellMv(cell, removed ? 0 : converters.cellMv(cells.cellVolts(cell) * 1000));
      stackMv += sample.cellMv(cell);
    }
    sample.setTerminalMv(stackMv);
    sample.setSenseMicrovolts(
        converters.senseMicrovolts(cells.amps() * senseMilliohms * 1000, sample.seconds()));
    sample.setSenseOffsetMicrovolts(converters.senseOffsetUv);
    sample.setThermistorOhms(
        removed || thermistorOpen || !context.has(Kind.THERMISTOR)
            ? Double.POSITIVE_INFINITY
            : thermistorShorted ? 0 : context.thermistor().ohms(cells.celsius()));
    sample.setDieCelsius(removed ? context.ambientCelsius() : cells.celsius());
  }

  @Override
  public void setFault(String name, boolean active) {
    removed = name.equals(BATTERY_REMOVED.name()) ? active : removed;
    thermistorOpen =
        name.equals(BoardFault.OPEN_THERMISTOR.fault().name()) ? active : thermistorOpen;
    thermistorShorted =
        name.equals(BoardFault.SHORTED_THERMISTOR.fault().name()) ? active : thermistorShorted;
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    converters.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    converters.restore(in);
  }
}
