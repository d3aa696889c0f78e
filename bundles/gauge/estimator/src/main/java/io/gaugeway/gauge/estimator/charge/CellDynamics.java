package io.gaugeway.gauge.estimator.charge;

/**
 * What one hypothesis about a cell holds, how time changes it, and what voltage it predicts. The
 * figures for the model's own errors are the same for all cells.
 */
final class CellDynamics {
  /** The charge, as a share of what the cell holds now. */
  static final int CHARGE = 0;

  /** A new cell's capacity over this cell's. It also takes up the current sensor's gain error. */
  static final int WEAR = 1;

  /** What the current sensor reads with no current. */
  static final int OFFSET = 2;

  /** The model's slowly changing error, in volts. */
  static final int BIAS = 3;

  /** The resistances, as a multiple of the model's. */
  static final int RESISTANCE = 4;

  /** The slow pair's current that is left from before the gauge woke. */
  static final int EARLIER_LOAD = 5;

  /** From -1 after a discharge to 1 after a charge. */
  static final int HYSTERESIS = 6;

  static final int SIZE = 7;

  // Standard deviations: of what is known at first ...
  static final double FIRST_WEAR = T.p("wear", 0.04);
  static final double FIRST_OFFSET = T.p("off", 0.005);
  static final double FIRST_RESISTANCE = T.p("res", 0.15);
  static final double FIRST_HYSTERESIS = T.p("hys", 0.5);

  // ... of what a full discharge adds ...
  private static final double CHARGE_NOISE = T.p("qs", 0.01);
  private static final double WEAR_NOISE = T.p("qk", 0.005);
  private static final double RESISTANCE_NOISE = T.p("qr", 0.1);

  // ... of what an hour adds ...
  private static final double OFFSET_NOISE = T.p("qo", 1e-5);
  private static final double SELF_DISCHARGE_NOISE = 2e-4;

  /** ... and of what a balancing resistor draws, which the gauge does not know, in an hour. */
  private static final double BALANCING_NOISE = 0.01;

  // The model's slow error: at rest, and as a share of the voltage across the resistances.
  static final double BIAS_VOLTS = T.p("b0", 0.012);
  private static final double BIAS_OF_DROP = T.p("bd", 0.15);

  // It is forgotten over this much charge, or this much time.
  private static final double BIAS_CHARGE = T.p("bq", 0.2);
  private static final double BIAS_HOURS = T.p("bt", 10);

  // The model's quick error: at rest, as a share of the drop, and as an error of the charge.
  private static final double NOISE_VOLTS = T.p("n0", 0.005);
  private static final double NOISE_OF_DROP = T.p("nd", 0.2);
  private static final double NOISE_CHARGE = T.p("nq", 0.005);

  private static final double HYSTERESIS_NOISE = T.p("qh", 0.3);

  /** A slope is taken over at least this much charge, so that no table's corner decides it. */
  private static final double NARROWEST_CHARGE = 0.003;

  /** Three points so many deviations apart give a normal distribution's first moments. */
  private static final double SPREAD = Math.sqrt(3);

  private final CellTables tables;
  private final double[] slopes = new double[SIZE];

  // Of the last call to predictVoltage.
  double residual;
  double variance;

  CellDynamics(CellTables tables) {
    this.tables = tables;
  }

  /** Moves a hypothesis on to a window's end. */
  void advance(Gaussian cell, Window window, boolean balancing) {
    double[] x = cell.mean;
    double hours = window.hours();
    double charge = window.charge() - x[OFFSET] * hours;
    double throughput = Math.abs(charge) + window.throughput() - Math.abs(window.charge());
    x[CHARGE] += x[WEAR] * charge;
    cell.propagate(WEAR, CHARGE, charge);
    cell.propagate(OFFSET, CHARGE, -x[WEAR] * hours);
    cell.addVariance(
        CHARGE,
        square(CHARGE_NOISE) * throughput
            + square(balancing ? BALANCING_NOISE : SELF_DISCHARGE_NOISE) * hours);
    cell.addVariance(WEAR, square(WEAR_NOISE) * throughput);
    cell.addVariance(OFFSET, square(OFFSET_NOISE) * hours);
    cell.addVariance(RESISTANCE, square(RESISTANCE_NOISE) * throughput);

    double lasting = window.meanSlowRate();
    double drop = tables.dropVolts(x[CHARGE], lasting, lasting, lasting);
    double kept = decay(throughput / BIAS_CHARGE + hours / BIAS_HOURS);
    cell.scale(BIAS, kept);
    cell.addVariance(BIAS, (1 - kept * kept) * (square(BIAS_VOLTS) + square(BIAS_OF_DROP * drop)));

    if (cell.variance(EARLIER_LOAD) > 1e-12) {
      cell.scale(EARLIER_LOAD, decay(window.seconds() / tables.slowSeconds));
    } else {
      cell.reset(EARLIER_LOAD, 0, 0);
    }

    if (throughput > 0) {
      kept = decay(throughput / tables.hysteresisCharge);
      cell.scale(HYSTERESIS, kept);
      x[HYSTERESIS] += (1 - kept) * charge / throughput;
      cell.addVariance(HYSTERESIS, (1 - kept * kept) * square(HYSTERESIS_NOISE));
    }
  }

  /** Close to exp(-x), and cheaper. */
  private static double decay(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x / 6)));
  }

  /** Sets {@link #residual} and {@link #variance}, and prepares the hypothesis for correction. */
  void predictVoltage(Gaussian cell, Window window, double measuredVolts) {
    double[] x = cell.mean;
    double rate = window.meanRate() - x[OFFSET];
    double fast = window.meanFastRate() - x[OFFSET];
    double slow = window.meanSlowRate() - x[OFFSET] + x[EARLIER_LOAD];
    double lead = tables.surfaceLead(fast, slow);
    double surface = x[CHARGE] + x[WEAR] * (window.meanChargeBeforeEnd() + lead);
    double leadPerLoad = x[WEAR] * tables.surfaceLead(0, 1);
    double width =
        SPREAD
            * Math.sqrt(
                cell.variance(CHARGE)
                    + square(NARROWEST_CHARGE)
                    + square(leadPerLoad) * cell.variance(EARLIER_LOAD) / 4);

    double drop = tables.dropVolts(surface, rate, fast, slow);
    double middle = tables.restingVolts(surface, x[HYSTERESIS]) + x[RESISTANCE] * drop;
    double below = volts(x, surface - width, rate, fast, slow);
    double above = volts(x, surface + width, rate, fast, slow);
    double slope = (above - below) / (2 * width);
    double bend = (above + below - 2 * middle) / 6;

    slopes[CHARGE] = slope;
    slopes[WEAR] = slope * lead;
    slopes[BIAS] = 1;
    slopes[RESISTANCE] = drop;
    slopes[EARLIER_LOAD] = slope * leadPerLoad + x[RESISTANCE] * tables.dropVolts(surface, 0, 0, 1);
    slopes[HYSTERESIS] = tables.hysteresisVolts(surface);

    double swing = tables.dropVolts(surface, window.rateDeviation() + Math.abs(rate - slow), 0, 0);
    double noise =
        square(NOISE_VOLTS)
            + square(NOISE_OF_DROP) * (square(drop) + square(swing))
            + square(slope) * (square(NOISE_CHARGE) + square(T.LEAD * lead))
            + 2 * square(bend);
    residual = measuredVolts - (middle + bend + x[BIAS]);
    variance = cell.predictVariance(slopes, noise);
  }

  private double volts(double[] x, double surface, double rate, double fast, double slow) {
    return tables.restingVolts(surface, x[HYSTERESIS])
        + x[RESISTANCE] * tables.dropVolts(surface, rate, fast, slow);
  }

  /** Returns the fast pair's voltage once a current has lasted. */
  double fastVolts(double charge, double rate) {
    return tables.dropVolts(charge, 0, rate, 0);
  }

  /** Keeps a hypothesis within what any cell can be. */
  static void limit(Gaussian cell) {
    double[] x = cell.mean;
    x[CHARGE] = CellTables.clamp(x[CHARGE], -0.05, 1.05);
    x[WEAR] = CellTables.clamp(x[WEAR], 0.5, 5);
    x[OFFSET] = CellTables.clamp(x[OFFSET], -0.05, 0.05);
    x[RESISTANCE] = CellTables.clamp(x[RESISTANCE], 0.2, 10);
    x[HYSTERESIS] = CellTables.clamp(x[HYSTERESIS], -1, 1);
  }

  static double square(double value) {
    return value * value;
  }
}
