package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.CC_DELTA;
import static io.gaugeway.gauge.bq2084.Parameter.CURRENT_DEADBAND;
import static io.gaugeway.gauge.bq2084.Parameter.DIGITAL_FILTER;
import static io.gaugeway.gauge.bq2084.Parameter.SENSE_RESISTOR_GAIN;
import static io.gaugeway.gauge.bq2084.Parameter.TEMPERATURE_OFFSET;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Turns each sample into the chip's own numbers (SLUS732, Measurements to Temperature). */
final class Measurement {
  /** Sense Resistor Gain is 306.25 over the resistance in ohms. */
  static final double GAIN_TIMES_MILLIOHMS = 306_250;

  /** CC Delta is 141400 for 20 mΩ. */
  static final double DELTA_TIMES_MILLIOHMS = 141_400 * 20;

  /** In 0.1 K. */
  static final int ZERO_CELSIUS = 2731;

  private static final double SENSE_RANGE_MICROVOLTS = 250_000;
  private static final double AVERAGE_SECONDS = 14.5;
  private static final double AVERAGE_SHARE_A_SECOND = -Math.expm1(-1 / AVERAGE_SECONDS);

  private final DataFlash flash;
  private final PartContext context;
  private final int[] cellMv = new int[4];
  private int voltageMv;
  private int lowestCellMv;
  private int terminalMv;
  private int currentMa;
  private double averageMa;
  private int decikelvin;
  private double chargeMah;
  private boolean clipped;

  Measurement(DataFlash flash, PartContext context) {
    this.flash = flash;
    this.context = context;
  }

  void take(Sample sample) {
    for (int cell = 0; cell < cellMv.length; cell++) {
      cellMv[cell] = cell < flash.cells() ? unsigned(sample.cellMv(cell)) : 0;
    }
    sumCells();
    terminalMv = unsigned(sample.terminalMv());
    decikelvin =
        unsigned(
            ThermistorInput.decikelvin(flash, sample.thermistorOhms())
                + flash.get(TEMPERATURE_OFFSET));
    takeCurrent(inRange(sample.senseMicrovolts()), sample.seconds());
  }

  private void sumCells() {
    voltageMv = 0;
    lowestCellMv = cellMv[0];
    for (int cell = 0; cell < flash.cells(); cell++) {
      voltageMv += cellMv[cell];
      lowestCellMv = Math.min(lowestCellMv, cellMv[cell]);
    }
  }

  private double inRange(double microvolts) {
    if (Math.abs(microvolts) > SENSE_RANGE_MICROVOLTS && !clipped) {
      clipped = true;
      context.notice("Sense voltage beyond 250 mV: the gauge misses part of such a current");
    }
    return Math.max(-SENSE_RANGE_MICROVOLTS, Math.min(SENSE_RANGE_MICROVOLTS, microvolts));
  }

  private void takeCurrent(double microvolts, double seconds) {
    double milliamps = microvolts * flash.get(SENSE_RESISTOR_GAIN) / GAIN_TIMES_MILLIOHMS;
    int rounded = (int) Math.rint(Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, milliamps)));
    currentMa = Math.abs(rounded) < flash.get(CURRENT_DEADBAND) ? 0 : rounded;
    averageMa +=
        (currentMa - averageMa)
            * (seconds == 1 ? AVERAGE_SHARE_A_SECOND : -Math.expm1(-seconds / AVERAGE_SECONDS));
    if (Math.abs(averageMa) < 1e-6) {
      averageMa = 0;
    }
    boolean filtered = Math.abs(microvolts) * 1000 < flash.plain(DIGITAL_FILTER);
    chargeMah =
        filtered
            ? 0
            : microvolts * seconds * flash.plain(CC_DELTA) / (DELTA_TIMES_MILLIOHMS * 3600);
  }

  private static int unsigned(double value) {
    return (int) Math.rint(Math.max(0, Math.min(0xffff, value)));
  }

  int cellMv(int index) {
    return cellMv[index];
  }

  int voltageMv() {
    return voltageMv;
  }

  int lowestCellMv() {
    return lowestCellMv;
  }

  int terminalMv() {
    return terminalMv;
  }

  int currentMa() {
    return currentMa;
  }

  int averageMa() {
    return (int) Math.rint(averageMa);
  }

  int decikelvin() {
    return decikelvin;
  }

  int decicelsius() {
    return decikelvin - ZERO_CELSIUS;
  }

  /** Returns the charge that was counted in the last sample. */
  double chargeMah() {
    return chargeMah;
  }

  boolean isCharging() {
    return currentMa > 0;
  }

  void save(DataOutput out) throws IOException {
    for (int value :
        new int[] {cellMv[0], cellMv[1], cellMv[2], cellMv[3], terminalMv, currentMa, decikelvin}) {
      out.writeInt(value);
    }
    out.writeDouble(averageMa);
    out.writeBoolean(clipped);
  }

  void restore(DataInput in) throws IOException {
    for (int cell = 0; cell < cellMv.length; cell++) {
      cellMv[cell] = in.readInt();
    }
    sumCells();
    terminalMv = in.readInt();
    currentMa = in.readInt();
    decikelvin = in.readInt();
    averageMa = in.readDouble();
    clipped = in.readBoolean();
  }
}
