package io.gaugeway.afe.bq29312sim;

import io.gaugeway.api.Fault;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** The FETs in the current's path, and the simulated cells as the converters resolve them. */
final class Bq29312Sim implements Afe {
  private static final Fault OPEN_THERMISTOR =
      new Fault("open-thermistor", "The thermistor is disconnected");
  private static final Fault SHORTED_THERMISTOR =
      new Fault("shorted-thermistor", "The thermistor is shorted");
  static final List<Fault> FAULTS = List.of(OPEN_THERMISTOR, SHORTED_THERMISTOR);

  /** Sixteen bits over 1 V, behind the bq29312's cell amplifier with its gain of 0.15. */
  private static final double CELL_MV_PER_COUNT = 1000.0 / 65_536 / 0.15;

  /** The integrating converter counts 0.65 nVh (SLUS732, Charge and Discharge Counting). */
  private static final double MICROVOLT_SECONDS_PER_COUNT = 0.65e-3 * 3600;

  private final Settings settings;
  private final PartContext context;
  private final double senseMilliohms;
  private final double senseNoiseUv;
  private final double senseOffsetUv;
  private final double cellNoiseMv;
  private final double cellOffsetMv;
  private final Noise noise;
  private boolean chargeFet = true;
  private boolean dischargeFet = true;
  private boolean thermistorOpen;
  private boolean thermistorShorted;

  /** What the integrator holds below one count. */
  private double residueCounts;

  Bq29312Sim(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    senseMilliohms = settings.number("sense-milliohm");
    senseNoiseUv = settings.number("sense-noise-uv");
    senseOffsetUv = settings.number("sense-offset-uv");
    cellNoiseMv = settings.number("cell-noise-mv");
    cellOffsetMv = settings.number("cell-offset-mv");
    noise = new Noise(settings.integer("seed"));
  }

  @Override
  public void checkFit() {
    context.thermistor();
    int series = context.cells().rating().series();
    if (series < 2 || series > 4) {
      throw settings.problem(
          "type",
          "a bq29312 takes 2 to 4 cells in series, not " + series + ". Change cells.series.");
    }
  }

  @Override
  public double senseMilliohms() {
    return senseMilliohms;
  }

  @Override
  public void setFets(boolean charge, boolean discharge) {
    chargeFet = charge;
    dischargeFet = discharge;
  }

  /** Each FET blocks one direction. The other passes through its body diode. */
  @Override
  public double conduct(double amps) {
    return (amps > 0 ? chargeFet : dischargeFet) ? amps : 0;
  }

  @Override
  public void measure(Sample sample) {
    Cells cells = context.cells();
    double stackMv = 0;
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      double trueMv = cells.cellVolts(cell) * 1000;
      double seenMv = Math.max(0, trueMv + cellOffsetMv + noise.next(cellNoiseMv));
      sample.setCellMv(cell, Math.rint(seenMv / CELL_MV_PER_COUNT) * CELL_MV_PER_COUNT);
      stackMv += trueMv;
    }
    sample.setTerminalMv(dischargeFet || cells.amps() > 0 ? stackMv : 0);
    sample.setSenseMicrovolts(integrate(cells.amps() * senseMilliohms * 1000, sample.seconds()));
    sample.setThermistorOhms(
        thermistorShorted
            ? 0
            : thermistorOpen
                ? Double.POSITIVE_INFINITY
                : context.thermistor().ohms(cells.celsius()));
  }

  /** Hands out whole counts and keeps the rest, so that resolution loses no charge. */
  private double integrate(double microvolts, double seconds) {
    if (seconds == 0) {
      return microvolts + senseOffsetUv;
    }
    double seen = microvolts + senseOffsetUv + noise.next(senseNoiseUv);
    double exact = residueCounts + seen * seconds / MICROVOLT_SECONDS_PER_COUNT;
    double counts = Math.rint(exact);
    residueCounts = exact - counts;
    return counts * MICROVOLT_SECONDS_PER_COUNT / seconds;
  }

  @Override
  public void setFault(String name, boolean active) {
    if (name.equals(OPEN_THERMISTOR.name())) {
      thermistorOpen = active;
    } else {
      thermistorShorted = active;
    }
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(residueCounts);
    noise.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    residueCounts = in.readDouble();
    noise.restore(in);
  }
}
