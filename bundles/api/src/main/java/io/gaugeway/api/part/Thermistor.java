package io.gaugeway.api.part;

import org.osgi.annotation.versioning.ConsumerType;

/** A thermistor's curve, in both directions. */
@ConsumerType
public interface Thermistor extends Part {
  /** Zero degrees Celsius, in kelvin. */
  double ZERO_CELSIUS = 273.15;

  double ohms(double celsius);

  double celsius(double ohms);

  /**
   * Returns a curve through points. Between them, and beyond the outer ones, ln R is linear in 1/T.
   *
   * @throws IllegalArgumentException unless there are two points or more, with temperatures that
   *     rise and resistances that fall
   */
  static Thermistor through(double[] celsius, double[] ohms) {
    return new ResistanceTable(celsius, ohms);
  }
}
