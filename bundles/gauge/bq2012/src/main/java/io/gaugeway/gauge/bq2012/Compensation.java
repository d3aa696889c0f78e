package io.gaugeway.gauge.bq2012;

/** The factors of Count Compensations and Table 3. */
final class Compensation {
  private Compensation() {}

  static double charge(Inputs inputs, boolean fast) {
    return inputs.temperature >= Inputs.FROM_40
        ? (fast ? 0.80 : 0.65)
        : inputs.temperature >= Inputs.FROM_30 ? (fast ? 0.90 : 0.75) : (fast ? 0.95 : 0.80);
  }

  static double discharge(Inputs inputs) {
    return (inputs.isHeavyLoad() ? 1.05 : 1)
        + 0.05 * Math.max(0, Inputs.FROM_10 - inputs.temperature);
  }

  /** It doubles with each step, from a quarter below 10 °C to 32 times from 70 °C on. */
  static double selfDischarge(Inputs inputs) {
    return (1 << Math.max(0, Math.min(7, inputs.temperature - Inputs.FROM_0))) / 4.0;
  }
}
