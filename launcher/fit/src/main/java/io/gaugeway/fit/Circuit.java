package io.gaugeway.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The model that {@code lithium-ion} cells run, for one cell, with steps of any length. Charge runs
 * from 0 to 1.
 */
final class Circuit {
  /** The points of the tables: close where the curve bends. */
  static final double[] SOC =
      DoubleStream.of(
              0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60,
              65, 68, 71, 74, 77, 80, 85, 90, 95, 97, 98, 99, 99.5, 100)
          .map(percent -> percent / 100)
          .toArray();

  private static final double[] EMPTINESS =
      Arrays.stream(SOC).map(soc -> Math.pow(1 - soc, 6)).toArray();

  /** The decays of steps that are shorter than this are worked out only once. */
  private static final int KNOWN_SECONDS = 64;

  double capacityAh;
  final double[] ocvVolts = new double[SOC.length];

  /** Half the gap between a slow charge and a slow discharge, around {@link #ocvVolts}. */
  final double[] hysteresisVolts = new double[SOC.length];

  /** The charge over which the hysteresis moves 63 % of the way to the current's sign. */
  double hysteresisCharge;

  /** The series resistance, and those of the fast and the slow pair. */
  final double[][] ohms = new double[3][SOC.length];

  final double[] tauSeconds = new double[2];
  final double[] lagSeconds = new double[2];

  /**
   * The Arrhenius slopes of the series resistance, the pairs and the lags, and what is added to the
   * first two at empty.
   */
  final double[] activationKelvin = new double[4];

  /**
   * What is a piece's own.
   *
   * @param startSoc the charge at its start, to which the cell has come down from full
   * @param gain what its count of charge is multiplied by
   */
  record Course(double startSoc, double gain) {}

  /** Returns the voltage at rest of a cell that has just been charged. */
  double topVolts() {
    return ocvVolts[SOC.length - 1] + hysteresisVolts[SOC.length - 1];
  }

  /** Plays steps from rest, and gives the voltage and the heat at the end of each. */
  void play(Step[] steps, Course course, double[] volts, double @Nullable [] watts) {
    double soc = course.startSoc();
    double hysteresis = 2 * Math.exp(-Math.max(0, 1 - soc) / hysteresisCharge) - 1;
    double socPerAh = course.gain() / capacityAh;
    double lagPerAmpSecond = 1 / (3600 * capacityAh);
    double[][] knownDecays = new double[KNOWN_SECONDS][];
    Arrays.setAll(knownDecays, this::decays);
    double[] pairVolts = new double[2];
    double[] lags = new double[2];
    double[] factors = new double[activationKelvin.length];
    double celsius = Double.NEGATIVE_INFINITY;
    int segment = 0;
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      double[] decays =
          step.seconds() < KNOWN_SECONDS
              ? knownDecays[(int) step.seconds()]
              : decays(step.seconds());
      if (Math.abs(step.celsius() - celsius) > 0.1) {
        celsius = step.celsius();
        for (int k = 0; k < factors.length; k++) {
          factors[k] = Math.exp(activationKelvin[k] * (1 / (celsius + 273.15) - 1 / 298.15));
        }
      }
      double amps = step.amps();
      double moved = step.ampHours() * socPerAh;
      soc += moved;
      // The first terms of an exponential decay, which would be slow.
      double widths = Math.abs(moved) / hysteresisCharge;
      double sign = Math.signum(moved);
      hysteresis = sign + (hysteresis - sign) / (1 + widths * (1 + widths / 2));
      for (int k = 0; k < 2; k++) {
        lags[k] =
            lags[k] * decays[k]
                + amps * lagSeconds[k] * factors[2] * (1 - decays[k]) * lagPerAmpSecond;
      }
      double surface = soc + lags[0] + lags[1];
      segment = segment(surface, segment);
      double beyond = (surface - SOC[segment]) / (SOC[segment + 1] - SOC[segment]);
      double share = Math.max(0, Math.min(1, beyond));
      double coldAmps = amps * (1 + at(EMPTINESS, segment, share) * (factors[3] - 1));
      double dropVolts = coldAmps * at(ohms[0], segment, share) * factors[0];
      for (int k = 0; k < 2; k++) {
        pairVolts[k] =
            pairVolts[k] * decays[k]
                + coldAmps * at(ohms[k + 1], segment, share) * factors[1] * (1 - decays[k]);
        dropVolts += pairVolts[k];
      }
      volts[i] =
          at(ocvVolts, segment, beyond)
              + hysteresis * at(hysteresisVolts, segment, share)
              + dropVolts;
      if (watts != null) {
        watts[i] = amps * dropVolts;
      }
    }
  }

  private double[] decays(double seconds) {
    return new double[] {Math.exp(-seconds / tauSeconds[0]), Math.exp(-seconds / tauSeconds[1])};
  }

  private static int segment(double soc, int near) {
    int segment = near;
    while (segment > 0 && soc < SOC[segment]) {
      segment--;
    }
    while (segment < SOC.length - 2 && soc >= SOC[segment + 1]) {
      segment++;
    }
    return segment;
  }

  private static double at(double[] table, int segment, double share) {
    return table[segment] + share * (table[segment + 1] - table[segment]);
  }

  /** Interpolates between points that rise, and holds the outer values beyond them. */
  static double interpolate(double[] points, double[] values, double point) {
    int next = 1;
    while (next < points.length - 1 && points[next] < point) {
      next++;
    }
    return at(
        values,
        next - 1,
        Math.max(0, Math.min(1, (point - points[next - 1]) / (points[next] - points[next - 1]))));
  }
}
