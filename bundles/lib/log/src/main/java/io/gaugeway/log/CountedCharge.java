package io.gaugeway.log;

import java.util.List;

/** Compares a tester's own count of the charge with its currents and times, in the first rows. */
final class CountedCharge {
  private static final int FEWEST_STEPS = 5;
  private static final double TOLERANCE = 0.15;

  private CountedCharge() {}

  /** Returns whether a column in Ah or mAh moves as it would if the log had these units. */
  static boolean confirms(Layout layout, String timeUnit, String currentUnit) {
    for (int column = 0; column < layout.width(); column++) {
      String unit = layout.headings().get(column).unit(Quantity.CHARGE);
      if (unit != null
          && Math.abs(Quantity.factor(unit) * share(layout, column, timeUnit, currentUnit) - 1)
              < TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /** Returns how far a column moves for each ampere-hour, or NaN if it hardly does. */
  private static double share(Layout layout, int column, String timeUnit, String currentUnit) {
    TimeColumn times = new TimeColumn(layout.timeForm(), timeUnit, layout.decimalMark());
    NumberColumn currents = new NumberColumn(layout.decimalMark(), Quantity.CURRENT, currentUnit);
    NumberColumn counts = new NumberColumn(layout.decimalMark(), Quantity.CHARGE, "");
    Fields fields = new Fields('\t');
    double lastSeconds = Double.NaN;
    double lastAmps = 0;
    double lastCount = 0;
    double counted = 0;
    double ampHours = 0;
    int steps = 0;
    for (List<String> row : layout.sample()) {
      fields.split(String.join("\t", row));
      double seconds = times.read(fields, layout.column(Quantity.TIME), layout.dateColumn());
      double amps =
          currents.read(fields, layout.column(Quantity.CURRENT)) * Quantity.factor(currentUnit);
      double count = counts.read(fields, column);
      // A count may start anew at each step.
      if (seconds > lastSeconds
          && amps * lastAmps > 0
          && Math.abs(count) >= Math.abs(lastCount) / 2) {
        counted += Math.abs(count - lastCount);
        ampHours += Math.abs(amps + lastAmps) / 2 * (seconds - lastSeconds) / 3600;
        steps += count == lastCount ? 0 : 1;
      }
      lastSeconds = seconds;
      lastAmps = amps;
      lastCount = count;
    }
    return steps < FEWEST_STEPS ? Double.NaN : counted / ampHours;
  }
}
