package io.gaugeway.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the circuit whose voltage follows the pieces best. Most unknowns are logarithms, which
 * keeps them positive.
 */
final class CircuitFit {
  /**
   * A whole piece that is this far off weighs, at first, as much as an unknown that is one spread
   * from typical.
   */
  private static final double ROUGH_VOLTS = 0.005;

  /**
   * After that it is this: a tenth of what such a circuit misses of a real cell, as a piece's
   * errors count for some hundred.
   */
  private static final double FINE_VOLTS = 0.002;

  /** A cell rests this far below the voltage to which it was charged. */
  private static final double SETTLING_VOLTS = 0.025;

  /**
   * Errors beyond this count by their size, not its square: a log's last seconds fall too steeply
   * to be met exactly.
   */
  private static final double LARGE_VOLTS = 0.05;

  // Typical of lithium-ion cells: resistance times capacity, and how it rises towards empty.
  private static final double TYPICAL_OHM_AH = 0.08;
  private static final double TYPICAL_LAG_SECONDS = 170;
  private static final double[] KNOTS = {0, 0.03, 0.07, 0.12, 0.2, 0.3, 0.5, 0.7, 0.9, 1};
  private static final double[] TYPICAL_RISE = {2, 1.7, 1.4, 1.25, 1.1, 1, 1, 1, 1, 1};

  final Circuit circuit;

  /** The charge at which each piece starts. */
  final double[] startSoc;

  private final List<Piece> pieces;
  private final double cutoffVolts;
  private final Unknowns unknowns = new Unknowns();
  private final int capacity;
  private final int[] slopes = new int[Circuit.SOC.length - 1];
  private final int[][] ohms = new int[3][KNOTS.length];
  private final int[] taus;
  private final int[] lags;
  private final int[] activations;

  /** Takes the pieces, and among them the one that shows the open-circuit curve best. */
  CircuitFit(List<Piece> pieces, Piece guide, double cutoffVolts, DoubleUnaryOperator fullVolts) {
    this.pieces = pieces;
    this.cutoffVolts = cutoffVolts;
    double ampHours = guide.depthAh + guide.loadAmps() * TYPICAL_LAG_SECONDS / 3600;
    double typicalOhms = TYPICAL_OHM_AH / ampHours;
    capacity = unknowns.add(Math.log(ampHours), 0.03);
    double[] ocv = roughCurve(guide, typicalOhms);
    addCurve(ocv);
    addResistances(typicalOhms);
    taus = new int[] {unknowns.add(Math.log(15), 0.5), unknowns.add(Math.log(300), 0.5)};
    lags =
        new int[] {
          unknowns.add(Math.log(30), 0.7), unknowns.add(Math.log(TYPICAL_LAG_SECONDS - 30), 0.5)
        };
    activations =
        new int[] {
          unknowns.add(Math.log(2.5), 0.3),
          unknowns.add(Math.log(3), 0.3),
          unknowns.add(Math.log(3), 0.3),
          unknowns.add(Math.log(1.5), 0.5)
        };
    int[] starts =
        pieces.stream().mapToInt(piece -> addStart(piece, guide, ocv, typicalOhms)).toArray();
    believeInFull(guide, ocv, fullVolts);
    double[] unused = unknowns.solve(values -> errors(values, starts, ROUGH_VOLTS));
    double[] best = unknowns.solve(values -> errors(values, starts, FINE_VOLTS));
    circuit = circuit(best);
    startSoc = Arrays.stream(starts).mapToDouble(index -> best[index]).toArray();
  }

  /** Returns the guide's voltage over its charge, with a typical resistance taken out. */
  private double[] roughCurve(Piece guide, double typicalOhms) {
    double[] ocv = new double[Circuit.SOC.length];
    int point = ocv.length - 1;
    double soc = 1;
    for (Step step : guide.steps) {
      soc += step.ampHours() / guide.depthAh;
      for (; point > 0 && soc <= Circuit.SOC[point]; point--) {
        ocv[point] = step.volts() - 1.5 * step.amps() * typicalOhms;
      }
    }
    ocv[0] = cutoffVolts;
    for (int i = 1; i < ocv.length; i++) {
      ocv[i] = Math.max(ocv[i], ocv[i - 1] + 0.02 * (Circuit.SOC[i] - Circuit.SOC[i - 1]));
    }
    return ocv;
  }

  private void addCurve(double[] ocv) {
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] =
          unknowns.add(Math.log((ocv[i + 1] - ocv[i]) / (Circuit.SOC[i + 1] - Circuit.SOC[i])));
      int index = slopes[i];
      if (i > 0) {
        unknowns.believe(values -> (values[index] - values[index - 1]) / 0.6);
      }
    }
  }

  /**
   * A log that starts under load does not show the voltage at rest, but the charging voltage tells
   * it.
   */
  private void believeInFull(Piece guide, double[] ocv, DoubleUnaryOperator fullVolts) {
    double rough = ocv[ocv.length - 1];
    double resting = fullVolts.applyAsDouble(rough - 0.05) - SETTLING_VOLTS;
    if (guide.steps[0].amps() < -0.05 * guide.depthAh && Math.abs(resting - rough) < 0.15) {
      unknowns.believe(values -> (circuit(values).ocvVolts[slopes.length] - resting) / 0.015);
    }
  }

  private void addResistances(double typicalOhms) {
    int middle = Arrays.binarySearch(KNOTS, 0.5);
    for (int table = 0; table < ohms.length; table++) {
      double ofSeries = Math.log(table == 0 ? 1 : 0.3);
      for (int knot = 0; knot < KNOTS.length; knot++) {
        int index = unknowns.add(Math.log(typicalOhms * TYPICAL_RISE[knot]) + ofSeries);
        ohms[table][knot] = index;
        if (knot > 0) {
          double rise = Math.log(TYPICAL_RISE[knot] / TYPICAL_RISE[knot - 1]);
          double spread = table == 0 ? 0.12 : 0.25;
          unknowns.believe(values -> (values[index] - values[index - 1] - rise) / spread);
        }
      }
      int level = ohms[table][middle];
      int series = ohms[0][middle];
      unknowns.believe(
          table == 0
              ? values -> (values[level] - Math.log(typicalOhms)) / 0.8
              : values -> (values[level] - values[series] - ofSeries) / 0.6);
    }
  }

  /** A deep discharge starts full. Any other piece starts where its first voltage says. */
  private int addStart(Piece piece, Piece guide, double[] ocv, double typicalOhms) {
    Step first = piece.steps[0];
    double soc = Circuit.interpolate(ocv, Circuit.SOC, first.volts() - first.amps() * typicalOhms);
    boolean fromRest = Math.abs(first.amps()) < 0.05 * guide.depthAh;
    boolean full = soc > 0.95 || (!fromRest && piece.depthAh > 0.6 * guide.depthAh);
    return piece == guide
        ? unknowns.add(1, 0.001)
        : full ? unknowns.add(1, 0.005) : unknowns.add(soc, 0.2);
  }

  private Circuit circuit(double[] values) {
    Circuit made = new Circuit();
    made.capacityAh = Math.exp(values[capacity]);
    made.ocvVolts[0] = cutoffVolts;
    for (int i = 0; i < slopes.length; i++) {
      made.ocvVolts[i + 1] =
          made.ocvVolts[i] + Math.exp(values[slopes[i]]) * (Circuit.SOC[i + 1] - Circuit.SOC[i]);
    }
    for (int table = 0; table < ohms.length; table++) {
      double[] knots = Arrays.stream(ohms[table]).mapToDouble(index -> values[index]).toArray();
      Arrays.setAll(
          made.ohms[table], i -> Math.exp(Circuit.interpolate(KNOTS, knots, Circuit.SOC[i])));
    }
    Arrays.setAll(made.tauSeconds, k -> Math.exp(values[taus[k]]));
    Arrays.setAll(made.lagSeconds, k -> Math.exp(values[lags[k]]));
    Arrays.setAll(
        made.activationKelvin, k -> 1000 * Math.min(10, Math.exp(values[activations[k]])));
    return made;
  }

  private double[] errors(double[] values, int[] starts, double unitVolts) {
    Circuit tried = circuit(values);
    double[] errors = new double[pieces.stream().mapToInt(piece -> piece.samples.length).sum()];
    int next = 0;
    for (int p = 0; p < starts.length; p++) {
      Piece piece = pieces.get(p);
      double[] volts = new double[piece.steps.length];
      tried.play(piece.steps, values[starts[p]], volts, null);
      for (int s = 0; s < piece.samples.length; s++) {
        double error = volts[piece.samples[s]] - piece.steps[piece.samples[s]].volts();
        errors[next++] =
            error
                * Math.sqrt(
                    piece.weights[s] / Math.sqrt(1 + error * error / (LARGE_VOLTS * LARGE_VOLTS)))
                / unitVolts;
      }
    }
    return errors;
  }
}
