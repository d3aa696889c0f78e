package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.gauge.firmware.State;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The chemistry profile: a new cell's open-circuit curve and its answer to a load. It is programmed
 * once, and lies outside the data flash. A load counts three times: as it is now, as its mean over
 * some seconds, and as its mean over some minutes.
 */
final class Chemistry {
  static final double FAST_SECONDS = 20;

  private static final int OCV_STEPS = 200;
  private static final int STEPS = 50;

  /** The most that ResRelax Time holds. */
  private static final double LONGEST_SECONDS = 65_535;

  private static final double FOREVER = 1e7;
  private static final double COLDER_AT_ZERO = colder(0);

  int id;

  private final double[] ocvMv = new double[OCV_STEPS + 1];

  /** Resistances at 25 °C to each of the three loads, and their Arrhenius slope. */
  private final double[][] ohms = new double[3][STEPS + 1];

  private final double[] kelvin = new double[STEPS + 1];
  private final double[] lagSeconds = new double[3];
  private double lagKelvin;

  /** The resistances to which the Ra tables are compared. */
  final double[] firstRa = new double[RaTable.POINTS];

  Chemistry(CellProfile profile, double slowSeconds, int id) {
    this.id = id;
    for (int i = 0; i <= OCV_STEPS; i++) {
      double soc = 100 - 100.0 * i / OCV_STEPS;
      // The chip has one curve, and it is a discharge whose end it must find.
      ocvMv[i] = profile.openCircuitMv(soc) - profile.hysteresisMv(soc);
    }
    for (int i = 0; i <= STEPS; i++) {
      double soc = 100 - 100.0 * i / STEPS;
      double[] parts = split(seconds -> profile.milliohms(soc, 25, seconds) / 1000, slowSeconds);
      for (int load = 0; load < parts.length; load++) {
        ohms[load][i] = parts[load];
      }
      kelvin[i] =
          Math.log(
                  profile.milliohms(soc, 0, FAST_SECONDS)
                      / profile.milliohms(soc, 25, FAST_SECONDS))
              / COLDER_AT_ZERO;
    }
    System.arraycopy(
        split(seconds -> profile.lagSeconds(25, seconds), slowSeconds),
        0,
        lagSeconds,
        0,
        lagSeconds.length);
    lagKelvin =
        profile.lagSeconds(25, FOREVER) > 0
            ? Math.log(profile.lagSeconds(0, FOREVER) / profile.lagSeconds(25, FOREVER))
                / COLDER_AT_ZERO
            : 0;
    Arrays.setAll(firstRa, point -> Math.max(1, 1000 * steadyOhms(RaTable.dod(point), 0)));
  }

  /** Returns the time in which the slow part of a profile's lag builds up. */
  static double slowSeconds(CellProfile profile) {
    double whole = profile.lagSeconds(25, FOREVER);
    double seconds =
        200
            / Math.log(
                (whole - profile.lagSeconds(25, 100)) / (whole - profile.lagSeconds(25, 300)));
    return Double.isNaN(seconds)
        ? 200
        : Math.max(4 * FAST_SECONDS, Math.min(LONGEST_SECONDS, seconds));
  }

  /**
   * Splits a response into the three parts that meet it after a second, after two fast time
   * constants, and for good.
   */
  private static double[] split(DoubleUnaryOperator response, double slowSeconds) {
    double whole = response.applyAsDouble(FOREVER);
    double later = 2 * FAST_SECONDS;
    double dueFirst = whole - response.applyAsDouble(1);
    double dueLater = whole - response.applyAsDouble(later);
    double determinant =
        Math.exp(-1 / FAST_SECONDS - later / slowSeconds)
            - Math.exp(-1 / slowSeconds - later / FAST_SECONDS);
    double slow =
        Math.max(
            0,
            Math.min(
                whole,
                (dueLater * Math.exp(-1 / FAST_SECONDS)
                        - dueFirst * Math.exp(-later / FAST_SECONDS))
                    / determinant));
    double fast =
        Math.max(
            0,
            Math.min(
                whole - slow,
                (dueFirst - slow * Math.exp(-1 / slowSeconds)) / Math.exp(-1 / FAST_SECONDS)));
    return new double[] {whole - fast - slow, fast, slow};
  }

  private static double colder(double celsius) {
    return 1 / (Math.max(-50, celsius) + 273.15) - 1 / 298.15;
  }

  /** Beyond the table the curve goes on as it ends. */
  double openCircuitMv(double dod) {
    int i = Math.max(0, Math.min(OCV_STEPS - 1, (int) (dod * OCV_STEPS)));
    return ocvMv[i] + (dod * OCV_STEPS - i) * (ocvMv[i + 1] - ocvMv[i]);
  }

  /** Returns the depth of discharge, from 0 to 1, of a cell that rests at a voltage. */
  double dod(double millivolts) {
    int i = 0;
    while (i < OCV_STEPS - 1 && ocvMv[i + 1] > millivolts) {
      i++;
    }
    return Math.max(
        0,
        Math.min(
            1,
            (i + (ocvMv[i] - millivolts) / Math.max(1e-3, ocvMv[i] - ocvMv[i + 1])) / OCV_STEPS));
  }

  private static double at(double[] table, double dod) {
    double place = Math.max(0, Math.min(STEPS, dod * STEPS));
    int i = Math.min(STEPS - 1, (int) place);
    return table[i] + (place - i) * (table[i + 1] - table[i]);
  }

  double steadyOhms(double dod, double celsius) {
    return (at(ohms[0], dod) + at(ohms[1], dod) + at(ohms[2], dod))
        * Math.exp(at(kelvin, dod) * colder(celsius));
  }

  /** Returns what a temperature makes of the lag, as depth of discharge for each mA·s. */
  double lagFactor(double celsius, double qmaxMah) {
    return Math.exp(lagKelvin * colder(celsius)) / (3600 * qmaxMah);
  }

  /** Returns the voltage under three loads, which are positive in discharge. */
  double millivolts(
      double dod, double celsius, double lagFactor, double nowMa, double fastMa, double slowMa) {
    double surface =
        dod + lagFactor * (lagSeconds[0] * nowMa + lagSeconds[1] * fastMa + lagSeconds[2] * slowMa);
    return openCircuitMv(surface)
        - (at(ohms[0], surface) * nowMa
                + at(ohms[1], surface) * fastMa
                + at(ohms[2], surface) * slowMa)
            * Math.exp(at(kelvin, surface) * colder(celsius));
  }

  void state(State state) {
    id = state.integer(id);
    state.numbers(ocvMv);
    for (double[] table : ohms) {
      state.numbers(table);
    }
    state.numbers(kelvin);
    state.numbers(lagSeconds);
    lagKelvin = state.number(lagKelvin);
    state.numbers(firstRa);
  }
}
