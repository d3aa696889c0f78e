package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.part.Sample;
import io.gaugeway.gauge.firmware.State;

/** What the SR and SB pins and the temperature sensor see. */
final class Inputs {
  static final int DEFAULT_FILTER = 150;

  /** Temperature steps of Table 7. */
  static final int FROM_MINUS_20 = 2;

  static final int FROM_0 = 4;
  static final int FROM_10 = 5;
  static final int FROM_30 = 7;
  static final int FROM_40 = 8;
  static final int FROM_50 = 9;

  double senseMv;
  double cellMv;

  /** The temperature's step of 10 °C, from 0 below -30 °C to 12 above 80 °C. */
  int temperature;

  /** DMF. */
  int filter = DEFAULT_FILTER;

  /** The divider at SB gives the mean of so many cells. */
  void take(Sample sample, int series) {
    senseMv = Math.max(-300, Math.min(2000, sample.senseMicrovolts() / 1000));
    cellMv = 0;
    for (int cell = 0; cell < series; cell++) {
      cellMv += sample.cellMv(cell) / series;
    }
    temperature = (int) Math.max(0, Math.min(12, Math.floor(sample.dieCelsius() / 10) + 4));
  }

  /** Digital Magnitude Filter. */
  boolean isDischarging() {
    return senseMv * filter < -45;
  }

  boolean isCharging() {
    return senseMv * filter > 1.25 * 45;
  }

  boolean isHeavyLoad() {
    return senseMv < -150;
  }

  boolean isOverload() {
    return senseMv < -250;
  }

  boolean isBatteryRemoved() {
    return cellMv < 100 || cellMv > 2250;
  }

  void state(State state) {
    senseMv = state.number(senseMv);
    cellMv = state.number(cellMv);
    temperature = state.integer(temperature);
    filter = state.integer(filter);
  }
}
