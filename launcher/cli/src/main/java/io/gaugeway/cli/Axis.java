package io.gaugeway.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * A scale between round numbers.
 *
 * @param step the distance between its labels
 */
record Axis(double low, double high, double step) {
  /** Returns the axis that holds a range with about so many steps, widened if it is too narrow. */
  static Axis around(double min, double max, double leastSpan, int steps) {
    double margin = Math.max(0, leastSpan - (max - min)) / 2;
    double rough = (max - min + 2 * margin) / steps;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    return new Axis(
        Math.floor((min - margin) / step) * step, Math.ceil((max + margin) / step) * step, step);
  }

  /** Returns the multiples of the step that lie on the axis. */
  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    for (long n = (long) Math.ceil(low / step - 1e-9); (double) n <= high / step + 1e-9; n++) {
      ticks.add((double) n * step);
    }
    return ticks;
  }

  /** Returns where a value lies, from 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }
}
