package io.gaugeway.driver.sbs;

import java.util.ArrayList;
import java.util.List;

/** Keeps values that no battery has out of a reading, and remembers them for the read-out. */
final class Plausibility {
  /** How many times its design capacity a gauge may claim before that is no capacity at all. */
  static final int MOST_TIMES_DESIGN = 3;

  private static final int MOST_MV = 1_500_000;
  private static final int MOST_MA = 10_000_000;
  private static final int MOST_MAH = 20_000_000;
  private static final int MOST_CYCLES = 50_000;
  private static final int LEAST_CELSIUS = -60;
  private static final int MOST_CELSIUS = 150;

  private final List<String> rejected = new ArrayList<>();

  void clear() {
    rejected.clear();
  }

  List<String> rejected() {
    return rejected;
  }

  /** Returns the value, or NaN. A design capacity that is not known is NaN or 0. */
  double check(Register register, double value, double designMah) {
    double mostMah = designMah > 0 ? Math.min(MOST_TIMES_DESIGN * designMah, MOST_MAH) : MOST_MAH;
    return switch (register) {
      case VOLTAGE -> within(value, 0, MOST_MV, "Voltage", " mV");
      case CURRENT -> within(value, -MOST_MA, MOST_MA, "Current", " mA");
      case TEMPERATURE -> within(value, LEAST_CELSIUS, MOST_CELSIUS, "Temperature", " °C");
      case RELATIVE_STATE_OF_CHARGE -> within(value, 0, 100, "RelativeStateOfCharge", " %");
      case ABSOLUTE_STATE_OF_CHARGE ->
          within(value, 0, 100 * MOST_TIMES_DESIGN, "AbsoluteStateOfCharge", " %");
      case REMAINING_CAPACITY -> within(value, 0, mostMah, "RemainingCapacity", " mAh");
      case FULL_CHARGE_CAPACITY -> within(value, 0, mostMah, "FullChargeCapacity", " mAh");
      case CYCLE_COUNT -> within(value, 0, MOST_CYCLES, "CycleCount", "");
      case DESIGN_VOLTAGE -> within(value, 0, MOST_MV, "DesignVoltage", " mV");
      default -> value;
    };
  }

  private double within(double value, double least, double most, String name, String unit) {
    if (value < least || value > most) {
      rejected.add(name + " " + Math.round(value) + unit);
      return Double.NaN;
    }
    return value;
  }
}
