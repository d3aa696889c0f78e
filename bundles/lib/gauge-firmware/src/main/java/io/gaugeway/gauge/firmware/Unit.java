package io.gaugeway.gauge.firmware;

import io.gaugeway.api.Setting;

/** How a stored number becomes a value in plain units: (stored + offset) × step. */
public enum Unit {
  // spotless:off
  COUNT("", 1, 0),
  BITS("", 1, 0),
  FACTOR("", 1, 0),
  /** (year − 1980) × 512 + month × 32 + day. */
  DATE("", 1, 0),
  MILLIVOLTS("mV", 1, 0),
  DECIMILLIVOLTS("mV", 0.1, 0),
  STEPS_OF_935_UV("mV", 0.935, 0),
  STEPS_OF_290_NV("nV", 290, 0),
  AFE_OVERLOAD_MV("mV", 5, 10),
  AFE_SHORT_CIRCUIT_MV("mV", 25, 4),
  MILLIAMPS("mA", 1, 0),
  HALF_MILLIAMPS("mA", 0.5, 0),
  STEPS_OF_3_UA("µA", 3, 0),
  MILLIAMP_HOURS("mAh", 1, 0),
  STEPS_OF_10_UAH("mAh", 0.01, 0),
  MILLIWATTS("mW", 1, 0),
  STEPS_OF_10_MW("mW", 10, 0),
  STEPS_OF_10_MWH("mWh", 10, 0),
  MILLIOHMS("mΩ", 1, 0),
  DECICELSIUS("°C", 0.1, 0),
  /** A hysteresis or an offset, which °F and K give without their zero points. */
  DECICELSIUS_DIFFERENCE("°C", 0.1, 0),
  DECIKELVIN("K", 0.1, 0),
  PERCENT("%", 1, 0),
  PERCENT_IN_256THS("%", 100.0 / 256, 0),
  PERCENT_IN_256THS_LESS_1("%", 100.0 / 256, 1),
  PERCENT_IN_65536THS("%", 100.0 / 65_536, 0),
  CENTIPERCENT_A_DAY("%/day", 0.01, 0),
  MINUTES("min", 1, 0),
  SECONDS("s", 1, 0),
  MILLISECONDS("ms", 1, 0),
  EIGHTH_SECONDS("s", 0.125, 0),
  HALF_SECONDS("s", 0.5, 0),
  LED_MS("ms", 1000.0 / 128, 0),
  AFE_DELAY_MS("ms", 2, 0.5);
  // spotless:on

  final String symbol;
  final double step;
  private final double offset;

  Unit(String symbol, double step, double offset) {
    this.symbol = symbol;
    this.step = step;
    this.offset = offset;
  }

  /** Returns a setting in this unit, marked as a temperature or a difference if it is one. */
  Setting withConversion(Setting setting) {
    return switch (this) {
      case DECICELSIUS, DECIKELVIN -> setting.asAbsolute();
      case DECICELSIUS_DIFFERENCE -> setting.asDifference();
      default -> setting;
    };
  }

  double plain(double stored) {
    return (stored + offset) * step;
  }

  double stored(double plain) {
    return plain / step - offset;
  }
}
