package io.gaugeway.gauge.estimator.charge;

import io.gaugeway.api.part.CellProfile;

/**
 * The gauge's own copy of a cell's profile, as a series resistance and two RC pairs. Resistances
 * are in volts per C-rate, at the temperature that was last set.
 */
final class CellTables {
  static final double SECONDS_AN_HOUR = 3600;

  private static final int VOLTAGE_INTERVALS = 400;
  private static final int RESISTANCE_INTERVALS = 100;
  private static final double COLDEST_CELSIUS = -30;
  private static final double CELSIUS_A_ROW = 10;
  private static final int ROWS = 10;

  /** Beyond full the voltage rises at least this steeply, in volts per unit of charge. */
  private static final double OVERCHARGE_SLOPE = 5;

  /** After so long, each pair has settled. */
  private static final double SETTLED_SECONDS = 1e8;

  /** The share of a pair's voltage that has built up after its time constant. */
  private static final double AFTER_ONE_TAU = 1 - Math.exp(-1);

  final double capacityAh;
  final double fastSeconds;
  final double slowSeconds;

  /** The charge over which the hysteresis changes sides. */
  final double hysteresisCharge;

  private final double[] openCircuitVolts = new double[VOLTAGE_INTERVALS + 1];
  private final double[] hysteresisVolts = new double[VOLTAGE_INTERVALS + 1];

  /** By temperature, then by series, fast and slow, then by charge. */
  private final float[][][] resistances = new float[ROWS][3][RESISTANCE_INTERVALS + 1];

  private final double[][] lagHours = new double[ROWS][];
  private int row;
  private double rowShare;

  CellTables(CellProfile profile) {
    capacityAh = profile.capacityMah() / 1000;
    fastSeconds = profile.fastSeconds();
    slowSeconds = profile.slowSeconds();
    hysteresisCharge = Math.max(1e-3, profile.hysteresisPercent() / 100);
    for (int i = 0; i <= VOLTAGE_INTERVALS; i++) {
      openCircuitVolts[i] = profile.openCircuitMv(100.0 * i / VOLTAGE_INTERVALS) / 1000;
      hysteresisVolts[i] = profile.hysteresisMv(100.0 * i / VOLTAGE_INTERVALS) / 1000;
    }
    for (int r = 0; r < ROWS; r++) {
      double celsius = COLDEST_CELSIUS + r * CELSIUS_A_ROW;
      for (int i = 0; i <= RESISTANCE_INTERVALS; i++) {
        double percent = 100.0 * i / RESISTANCE_INTERVALS;
        double series = profile.milliohms(percent, celsius, 0);
        double[] pairs =
            splitIntoPairs(
                profile.milliohms(percent, celsius, fastSeconds) - series,
                profile.milliohms(percent, celsius, SETTLED_SECONDS) - series);
        resistances[r][0][i] = (float) (series * capacityAh / 1000);
        resistances[r][1][i] = (float) (pairs[0] * capacityAh / 1000);
        resistances[r][2][i] = (float) (pairs[1] * capacityAh / 1000);
      }
      lagHours[r] =
          splitIntoPairs(
              profile.lagSeconds(celsius, fastSeconds) / SECONDS_AN_HOUR,
              profile.lagSeconds(celsius, SETTLED_SECONDS) / SECONDS_AN_HOUR);
    }
  }

  /** Returns the fast and the slow part of a response that is known at two times. */
  private double[] splitIntoPairs(double afterFastTau, double settled) {
    double slowShare = 1 - Math.exp(-fastSeconds / slowSeconds);
    double fast =
        Math.abs(AFTER_ONE_TAU - slowShare) < 1e-3
            ? settled
            : clamp((afterFastTau - settled * slowShare) / (AFTER_ONE_TAU - slowShare), 0, settled);
    return new double[] {fast, settled - fast};
  }

  void setCelsius(double celsius) {
    double place = clamp((celsius - COLDEST_CELSIUS) / CELSIUS_A_ROW, 0, ROWS - 1);
    row = Math.min((int) place, ROWS - 2);
    rowShare = place - row;
  }

  /**
   * Returns the voltage at rest, with a hysteresis from -1 after a discharge to 1 after a charge.
   */
  double restingVolts(double charge, double hysteresis) {
    double place = charge * VOLTAGE_INTERVALS;
    int i = (int) clamp(place, 0, VOLTAGE_INTERVALS - 1);
    double slope = openCircuitVolts[i + 1] - openCircuitVolts[i];
    double beyondFull =
        Math.max(0, place - VOLTAGE_INTERVALS)
            * Math.max(0, OVERCHARGE_SLOPE / VOLTAGE_INTERVALS - slope);
    return openCircuitVolts[i]
        + slope * (place - i)
        + beyondFull
        + hysteresis * hysteresisVolts(charge);
  }

  /** Returns the volts that a resting cell gains for each unit of charge. */
  double slope(double charge) {
    int i = (int) clamp(charge * VOLTAGE_INTERVALS, 0, VOLTAGE_INTERVALS - 1);
    return (openCircuitVolts[i + 1] - openCircuitVolts[i]) * VOLTAGE_INTERVALS;
  }

  double hysteresisVolts(double charge) {
    double place = clamp(charge, 0, 1) * VOLTAGE_INTERVALS;
    int i = Math.min((int) place, VOLTAGE_INTERVALS - 1);
    return hysteresisVolts[i] + (hysteresisVolts[i + 1] - hysteresisVolts[i]) * (place - i);
  }

  /** Returns the voltage across the resistances, for the currents through each of the three. */
  double dropVolts(double charge, double rate, double fastRate, double slowRate) {
    double place = clamp(charge, 0, 1) * RESISTANCE_INTERVALS;
    int i = Math.min((int) place, RESISTANCE_INTERVALS - 1);
    double share = place - i;
    double volts = 0;
    for (int r = 0; r < 2; r++) {
      float[][] ohms = resistances[row + r];
      double below = ohms[0][i] * rate + ohms[1][i] * fastRate + ohms[2][i] * slowRate;
      double above = ohms[0][i + 1] * rate + ohms[1][i + 1] * fastRate + ohms[2][i + 1] * slowRate;
      volts += (r == 0 ? 1 - rowShare : rowShare) * (below + share * (above - below));
    }
    return volts;
  }

  /** Returns how far the charge at the electrodes' surface is ahead of the whole's. */
  double surfaceLead(double fastRate, double slowRate) {
    return (1 - rowShare) * (lagHours[row][0] * fastRate + lagHours[row][1] * slowRate)
        + rowShare * (lagHours[row + 1][0] * fastRate + lagHours[row + 1][1] * slowRate);
  }

  static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
