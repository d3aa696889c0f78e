package io.gaugeway.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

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

  /** The spread of a fall in a curve that should rise. */
  private static final double FALL_VOLTS = 0.0003;

  // An LFP cell that rests above the first is full, and one that is charged to the second becomes
  // so.
  private static final double LFP_FULL_VOLTS = 3.37;
  private static final double LFP_CHARGED_VOLTS = 3.55;

  // Typical of lithium-ion cells: resistance times capacity, and how it rises towards empty.
  private static final double TYPICAL_OHM_AH = 0.07;
  private static final double[] TYPICAL_OF_SERIES = {1, 0.4, 0.6};
  private static final double[] KNOTS = {0, 0.03, 0.07, 0.12, 0.2, 0.3, 0.5, 0.7, 0.9, 1};
  private static final double[] TYPICAL_RISE = {2, 1.7, 1.4, 1.25, 1.1, 1, 1, 1, 1, 1};

  private static final double[] HYSTERESIS_KNOTS = {0, 0.05, 0.15, 0.3, 0.5, 0.7, 0.9, 1};

  /** The search starts with short lags, as long ones would take a heavy load far beyond empty. */
  private static final double FIRST_LAG_SECONDS = 20;

  // What a charge weighs against a discharge. A cell that is nearly empty resists a discharge more
  // than a charge, and the model has one resistance for both: so a fast charge counts for little.
  private static final double SLOW_CHARGE_WEIGHT = 0.3;
  private static final double FAST_CHARGE_WEIGHT = 0.03;
  private static final double SLOW_C_RATE = 0.25;

  // How far a log's count of charge may be off: a share, and an offset as a share of its peak
  // current.
  private static final double GAIN_SPREAD = 0.001;
  private static final double OFFSET_SPREAD = 0.0002;
  private static final double LARGEST_GAIN_SPREAD = 0.005;

  /**
   * Most charges count within this of the capacity. Some are far off, so more costs little more.
   */
  private static final double CHARGE_GAIN_SPREAD = 0.003;

  final Circuit circuit;

  final List<Circuit.Course> courses;

  /** Whether a charge shows the hysteresis. */
  final boolean hysteresisMeasured;

  private final List<Piece> pieces;
  private final Chemistry chemistry;
  private final double cutoffVolts;
  private final Unknowns unknowns = new Unknowns();
  private final int capacity;
  private final int[] slopes = new int[Circuit.SOC.length - 1];
  private final int[][] ohms = new int[3][KNOTS.length];
  private final int[] hysteresis = new int[HYSTERESIS_KNOTS.length];
  private final int hysteresisCharge;
  private final int[] starts;
  private final int[] gains;
  private final double[] weights;
  private final int[] taus;
  private final int[] lags;
  private final int[] activations;

  /** Takes the pieces, and among them the one that shows the open-circuit curve best. */
  CircuitFit(List<Piece> pieces, Piece guide, double cutoffVolts, DoubleUnaryOperator fullVolts) {
    this.pieces = pieces;
    this.cutoffVolts = cutoffVolts;
    chemistry = Chemistry.of(guide);
    double ampHours = guide.depthAh + guide.loadAmps() * chemistry.lagSeconds / 3600;
    double typicalOhms = TYPICAL_OHM_AH / ampHours;
    capacity =
        unknowns.add(
            Math.log(guide.depthAh + guide.loadAmps() * 2 * FIRST_LAG_SECONDS / 3600),
            Math.log(ampHours),
            0.03);
    double[] ocv = roughCurve(guide, typicalOhms);
    addCurve(ocv);
    addResistances(typicalOhms);
    hysteresisMeasured =
        pieces.stream().anyMatch(piece -> piece.isCharge() && piece.riseAh > 0.3 * ampHours);
    addHysteresis();
    hysteresisCharge =
        unknowns.add(Math.log(chemistry.hysteresisCharge), hysteresisMeasured ? 0.4 : 0.1);
    taus =
        new int[] {
          unknowns.add(Math.log(15), 0.5), unknowns.add(Math.log(chemistry.slowSeconds), 0.5)
        };
    lags = addLags();
    activations =
        new int[] {
          unknowns.add(Math.log(2.5), 0.3),
          unknowns.add(Math.log(3), 0.3),
          unknowns.add(Math.log(3), 0.3),
          unknowns.add(Math.log(2.5), 0.5)
        };
    starts = pieces.stream().mapToInt(piece -> addStart(piece, guide, ocv, typicalOhms)).toArray();
    gains = pieces.stream().mapToInt(piece -> addGain(piece, guide)).toArray();
    weights = pieces.stream().mapToDouble(piece -> weight(piece, guide)).toArray();
    believeInFull(guide, ocv, fullVolts);
    double[] unused = unknowns.solve(values -> errors(values, ROUGH_VOLTS));
    double[] best = unknowns.solve(values -> errors(values, FINE_VOLTS));
    circuit = circuit(best);
    courses = IntStream.range(0, pieces.size()).mapToObj(piece -> course(best, piece)).toList();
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
        unknowns.believe(values -> (values[index] - values[index - 1]) / chemistry.bend);
      }
    }
  }

  /**
   * Steady loads show the sum of the lags, but not how it is shared. Too much of it in the fast one
   * would make each peak of a drive cycle look like the end, so without such logs that one is held
   * near its time constant.
   */
  private int[] addLags() {
    int fast = unknowns.add(Math.log(FIRST_LAG_SECONDS));
    double spread = pieces.stream().anyMatch(Piece::isDynamic) ? 0.7 : 0.2;
    unknowns.believe(values -> (values[fast] - values[taus[0]]) / spread);
    return new int[] {
      fast, unknowns.add(Math.log(FIRST_LAG_SECONDS), Math.log(chemistry.lagSeconds), 0.6)
    };
  }

  /**
   * The voltage of a full cell is the guide's first. A log that starts under load does not show it,
   * but the charging voltage tells it.
   */
  private void believeInFull(Piece guide, double[] ocv, DoubleUnaryOperator fullVolts) {
    Step first = guide.steps[0];
    double rough = ocv[ocv.length - 1];
    double resting = fullVolts.applyAsDouble(rough - 0.05) - SETTLING_VOLTS;
    if (Math.abs(first.amps()) < 0.05 * guide.depthAh) {
      believeInTop(first.volts(), 0.015);
    } else if (chemistry == Chemistry.LFP) {
      believeInTop(resting, 0.05);
    } else if (first.amps() < 0 && Math.abs(resting - rough) < 0.15) {
      believeInTop(resting, 0.015);
    }
  }

  private void believeInTop(double volts, double spread) {
    unknowns.believe(values -> (circuit(values).topVolts() - volts) / spread);
  }

  private void addResistances(double typicalOhms) {
    int middle = Arrays.binarySearch(KNOTS, 0.5);
    for (int table = 0; table < ohms.length; table++) {
      double ofSeries = Math.log(TYPICAL_OF_SERIES[table]);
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

  /** Without a charge the hysteresis stays typical, and the curve lies that far above the logs. */
  private void addHysteresis() {
    double typical = Math.log(chemistry.hysteresisVolts);
    for (int knot = 0; knot < hysteresis.length; knot++) {
      int index = unknowns.add(typical, hysteresisMeasured ? 1.5 : 0.1);
      hysteresis[knot] = index;
      if (knot > 0) {
        unknowns.believe(values -> (values[index] - values[index - 1]) / 0.3);
      }
    }
  }

  /**
   * A deep discharge starts full. Any other piece starts where its first voltage says, as far as
   * that leaves room for its charge. On a flat curve the end of a piece says more, if it is empty
   * or full.
   */
  private int addStart(Piece piece, Piece guide, double[] ocv, double typicalOhms) {
    if (piece == guide) {
      return unknowns.add(1, 0.001);
    }
    Step first = piece.steps[0];
    double soc = Circuit.interpolate(ocv, Circuit.SOC, first.volts() - first.amps() * typicalOhms);
    double depth = piece.depthAh / guide.depthAh;
    boolean flat = chemistry == Chemistry.LFP && soc > 0.1 && first.volts() < LFP_FULL_VOLTS;
    if (piece.isCharge()) {
      double room = Math.max(0, 1 - piece.riseAh / guide.depthAh);
      return unknowns.add(
          flat && piece.highestVolts() > LFP_CHARGED_VOLTS ? room : Math.min(soc, room), 0.2);
    }
    if (flat && depth < 0.85 && piece.lowestVolts() < cutoffVolts + 0.1 && soc < 0.97) {
      return unknowns.add(depth + 0.03, 0.2);
    }
    boolean fromRest = Math.abs(first.amps()) < 0.05 * guide.depthAh;
    boolean full = soc > 0.95 || depth > 0.95 || (!fromRest && depth > 0.6);
    return full ? unknowns.add(1, 0.005) : unknowns.add(Math.max(soc, depth), 0.2);
  }

  /** The guide's count is the measure of the others. */
  private int addGain(Piece piece, Piece guide) {
    if (piece.isCharge()) {
      // The search starts with a slow charge from empty to full as the whole capacity, whatever
      // it counts. Otherwise a short count would pass for a wide hysteresis.
      double share = piece.riseAh / guide.depthAh;
      boolean whole =
          isSlow(piece, guide)
              && share > 0.8
              && piece.steps[0].volts() < cutoffVolts + 0.6
              && piece.highestVolts() >= guide.steps[0].volts();
      int gain = unknowns.add(whole ? -Math.log(share) : 0);
      unknowns.believe(values -> FastMath.asinh(values[gain] / CHARGE_GAIN_SPREAD));
      return gain;
    }
    double offset = OFFSET_SPREAD * piece.peakAmps() * piece.hours() / guide.depthAh;
    return unknowns.add(
        0, piece == guide ? GAIN_SPREAD / 10 : Math.min(LARGEST_GAIN_SPREAD, GAIN_SPREAD + offset));
  }

  private static double weight(Piece piece, Piece guide) {
    if (!piece.isCharge()) {
      return 1;
    }
    return isSlow(piece, guide) ? SLOW_CHARGE_WEIGHT : FAST_CHARGE_WEIGHT;
  }

  private static boolean isSlow(Piece charge, Piece guide) {
    return -charge.loadAmps() < SLOW_C_RATE * guide.depthAh;
  }

  private Circuit.Course course(double[] values, int piece) {
    return new Circuit.Course(values[starts[piece]], Math.exp(values[gains[piece]]));
  }

  private Circuit circuit(double[] values) {
    Circuit made = new Circuit();
    made.capacityAh = Math.exp(values[capacity]);
    double[] gaps = Arrays.stream(hysteresis).mapToDouble(index -> values[index]).toArray();
    Arrays.setAll(
        made.hysteresisVolts,
        i -> Math.min(0.2, Math.exp(Circuit.interpolate(HYSTERESIS_KNOTS, gaps, Circuit.SOC[i]))));
    made.hysteresisCharge = Math.min(1, Math.exp(values[hysteresisCharge]));
    made.ocvVolts[0] = cutoffVolts + made.hysteresisVolts[0];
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

  private double[] errors(double[] values, double unitVolts) {
    Circuit tried = circuit(values);
    double[] errors =
        new double[pieces.stream().mapToInt(piece -> piece.samples.length).sum() + slopes.length];
    int next = 0;
    // Neither the curve of a charge nor that of a discharge may fall.
    for (int i = 0; i < slopes.length; i++) {
      double fall =
          Math.abs(tried.hysteresisVolts[i + 1] - tried.hysteresisVolts[i])
              - (tried.ocvVolts[i + 1] - tried.ocvVolts[i]);
      errors[next++] = Math.max(0, fall) / FALL_VOLTS;
    }
    for (int p = 0; p < starts.length; p++) {
      Piece piece = pieces.get(p);
      double[] volts = new double[piece.steps.length];
      tried.play(piece.steps, course(values, p), volts, null);
      for (int s = 0; s < piece.samples.length; s++) {
        double error = volts[piece.samples[s]] - piece.steps[piece.samples[s]].volts();
        errors[next++] =
            error
                * Math.sqrt(
                    weights[p]
                        * piece.weights[s]
                        / Math.sqrt(1 + error * error / (LARGE_VOLTS * LARGE_VOLTS)))
                / unitVolts;
      }
    }
    return errors;
  }
}
