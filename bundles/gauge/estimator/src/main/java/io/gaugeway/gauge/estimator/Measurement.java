package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.gauge.firmware.State;

/** The latest sample, in millivolts, amperes and °C. */
final class Measurement {
  /** A thermistor that reads outside these is open or shorted. */
  private static final double COLDEST_CELSIUS = -50;

  private static final double HOTTEST_CELSIUS = 150;

  /** With each input below this, no cells are connected. */
  private static final double NO_CELL_MV = 500;

  final double[] cellMv;
  private double amps;
  private double celsius = Double.NaN;
  private double coldestCelsius = Double.NaN;
  private boolean taken;

  Measurement(int series) {
    cellMv = new double[series];
  }

  void take(Sample sample, double senseMilliohms, Thermistor thermistor) {
    for (int cell = 0; cell < cellMv.length; cell++) {
      cellMv[cell] = sample.cellMv(cell);
    }
    amps = (sample.senseMicrovolts() - sample.senseOffsetMicrovolts()) / senseMilliohms / 1000;
    celsius = celsiusAt(sample.thermistorOhms(), thermistor);
    coldestCelsius =
        sample.coldestThermistorOhms() == sample.thermistorOhms()
            ? celsius
            : celsiusAt(sample.coldestThermistorOhms(), thermistor);
    if (Double.isNaN(celsius + coldestCelsius)) {
      celsius = Double.NaN;
      coldestCelsius = Double.NaN;
    }
    taken = true;
  }

  private static double celsiusAt(double ohms, Thermistor thermistor) {
    double read = ohms > 0 && Double.isFinite(ohms) ? thermistor.celsius(ohms) : Double.NaN;
    return read >= COLDEST_CELSIUS && read <= HOTTEST_CELSIUS ? read : Double.NaN;
  }

  boolean isTaken() {
    return taken;
  }

  boolean showsCells() {
    return highestCellMv() >= NO_CELL_MV;
  }

  /** Returns the current, with the converter's own offset taken off. */
  double amps() {
    return amps;
  }

  /** Returns the highest temperature, or NaN if any thermistor is open or shorted. */
  double celsius() {
    return celsius;
  }

  /** Returns the lowest temperature, or NaN if any thermistor is open or shorted. */
  double coldestCelsius() {
    return coldestCelsius;
  }

  double packMv() {
    double sum = 0;
    for (double millivolts : cellMv) {
      sum += millivolts;
    }
    return sum;
  }

  double highestCellMv() {
    double highest = 0;
    for (double millivolts : cellMv) {
      highest = Math.max(highest, millivolts);
    }
    return highest;
  }

  void state(State state, int version) {
    state.numbers(cellMv);
    amps = state.number(amps);
    celsius = state.number(celsius);
    taken = state.flag(taken);
    coldestCelsius = version >= 2 ? state.number(coldestCelsius) : celsius;
  }
}
