package io.gaugeway.driver.powersupply;

import java.util.Locale;

/** The numbers of Linux's sysfs-class-power, each with the range that a battery can have. */
enum Attribute {
  VOLTAGE_NOW(Unit.MV),
  VOLTAGE_AVG(Unit.MV),
  VOLTAGE_MIN_DESIGN(Unit.MV),
  VOLTAGE_MAX_DESIGN(Unit.MV),
  CURRENT_NOW(Unit.MA),
  CURRENT_AVG(Unit.MA),
  POWER_NOW(Unit.MW),
  CHARGE_NOW(Unit.MAH),
  CHARGE_FULL(Unit.MAH),
  CHARGE_FULL_DESIGN(Unit.MAH),
  ENERGY_NOW(Unit.MWH),
  ENERGY_FULL(Unit.MWH),
  ENERGY_FULL_DESIGN(Unit.MWH),
  CAPACITY(Unit.PERCENT),
  CHARGE_CONTROL_END_THRESHOLD(Unit.PERCENT),
  TEMP(Unit.CELSIUS),
  CYCLE_COUNT(Unit.COUNT),
  TIME_TO_EMPTY_NOW(Unit.SECONDS),
  TIME_TO_EMPTY_AVG(Unit.SECONDS),
  TIME_TO_FULL_NOW(Unit.SECONDS),
  TIME_TO_FULL_AVG(Unit.SECONDS);

  /** Our unit, how many of the kernel's make one, and the range in ours. */
  enum Unit {
    MV("mV", 1000, 0, 100_000),
    MA("mA", 1000, -500_000, 500_000),
    MW("mW", 1000, -2_000_000, 2_000_000),
    MAH("mAh", 1000, 0, 2_000_000),
    MWH("mWh", 1000, 0, 2_000_000),
    PERCENT("%", 1, 0, 100),
    CELSIUS("°C", 10, -60, 150),
    COUNT("", 1, 0, 30_000),
    // SBS says "not now" with 65535 minutes, and the kernel passes that on.
    SECONDS("s", 1, 1, 65_534 * 60);

    final String symbol;
    final double divisor;
    private final double min;
    private final double max;

    Unit(String symbol, double divisor, double min, double max) {
      this.symbol = symbol;
      this.divisor = divisor;
      this.min = min;
      this.max = max;
    }

    boolean holds(double value) {
      return value >= min && value <= max;
    }
  }

  final Unit unit;

  Attribute(Unit unit) {
    this.unit = unit;
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
