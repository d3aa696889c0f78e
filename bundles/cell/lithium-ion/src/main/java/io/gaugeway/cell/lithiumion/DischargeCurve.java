package io.gaugeway.cell.lithiumion;

import java.util.stream.DoubleStream;

/** A new cell's voltage through a steady discharge at 25 °C, from full to the cut-off. */
final class DischargeCurve {
  private static final double AMBIENT_CELSIUS = 25;

  final double cRate;
  private final double[] millivolts;

  DischargeCurve(CellModel model, double cRate) {
    if (cRate < 0.01) {
      throw new IllegalArgumentException(
          "A discharge curve needs C/100 or more, not " + cRate + "C");
    }
    this.cRate = cRate;
    Cell cell = new Cell(model, 1, 1, 1, 1);
    DoubleStream.Builder curve = DoubleStream.builder();
    double celsius = AMBIENT_CELSIUS;
    Warmth warmth = new Warmth(model, celsius);
    do {
      celsius =
          model.warmed(celsius, cell.step(-cRate * model.nameplateMah / 1000), AMBIENT_CELSIUS);
      warmth.set(celsius);
      cell.prepare(warmth);
      curve.add(cell.volts() * 1000);
    } while (cell.volts() * 1000 > model.cutoffMv && cell.soc() > 0);
    millivolts = curve.build().toArray();
  }

  double millivolts(double percentLeft) {
    double done = Math.max(0, Math.min(1, 1 - percentLeft / 100));
    return millivolts[(int) Math.round(done * (millivolts.length - 1))];
  }
}
