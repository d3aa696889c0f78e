package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.part.Thermistor;

/** What a temperature does to a cell: each figure is a multiple of its value at 25 °C. */
final class Warmth {
  /** The figures are worked out anew at each such step of temperature, and not in each second. */
  private static final double STEPS_A_KELVIN = 64;

  double series;
  double rc;
  double lag;

  /** What the resistances are multiplied by once more, in an empty cell. */
  double empty;

  /** Side reactions, which double with each 10 °C. */
  double reactions;

  private final CellModel model;
  private double steps = Double.NaN;

  Warmth(CellModel model, double celsius) {
    this.model = model;
    set(celsius);
  }

  void set(double celsius) {
    double next = Math.rint(celsius * STEPS_A_KELVIN);
    if (next != steps) {
      steps = next;
      double colder =
          1 / (next / STEPS_A_KELVIN + Thermistor.ZERO_CELSIUS)
              - 1 / (25 + Thermistor.ZERO_CELSIUS);
      series = Math.exp(model.seriesActivationKelvin * colder);
      rc = Math.exp(model.rcActivationKelvin * colder);
      lag = Math.exp(model.lagActivationKelvin * colder);
      empty = Math.exp(model.emptyActivationKelvin * colder);
      reactions = Math.exp((next / STEPS_A_KELVIN - 25) * (Math.log(2) / 10));
    }
  }
}
