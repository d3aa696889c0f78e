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

  /** The slow pair's voltage, at the model's resistance. */
  static final int SLOW_VOLTS = 7;

  static final int SIZE = 8;

  // Standard deviations: of what is known at first ...
  static final double FIRST_WEAR = 0.035;
  static final double FIRST_OFFSET = 0.002;
  static final double FIRST_RESISTANCE = 0.12;
  static final double FIRST_HYSTERESIS = 0.5;

  // ... of what a full discharge adds ...
  private static final double CHARGE_NOISE = 0.01;
  private static final double WEAR_NOISE = 0.008;
  private static final double RESISTANCE_NOISE = 0.1;

  // ... of what an hour adds ...
  private static final double OFFSET_NOISE = 1e-5;
  private static final double SELF_DISCHARGE_NOISE = 2e-4;

  /** ... and of what a balancing resistor draws, which the gauge does not know, in an hour. */
  private static final double BALANCING_NOISE = 0.01;

  // The model's slow error: at rest, and as a share of the voltage across the resistances.
  static final double BIAS_VOLTS = 0.012;
  private static final double BIAS_OF_DROP = 0.08;

  // It is forgotten over this much charge, or this much time.
  private static final double BIAS_CHARGE = 0.5;
  private static final double BIAS_HOURS = 10;

  // The model's quick error: at rest, as a share of the drop, and as an error of the charge
  // that grows with the surface's lead.
  private static final double NOISE_VOLTS = 0.005;
  private static final double NOISE_OF_DROP = 0.12;
  private static final double NOISE_OF_LEAD = 0.2;
  private static final double NOISE_CHARGE = 0.005;

  // The quick error is new only after this much charge, or this much time.
  private static final double NOISE_LASTS_CHARGE = 0.02;
  private static final double NOISE_LASTS_HOURS = 1;

  private static final double HYSTERESIS_NOISE = 0.3;

  // Before the gauge woke, the load was about this share of the present one. It is known within a
  // share of that and a usual rate.
  private static final double LOAD_LASTED = 0.9;
  private static final double LOAD_DEVIATION = 0.35;
  private static final double USUAL_RATE = 0.2;
  private static final double RATE_BEFORE_A_REST = 0.04;

  /** A slope is taken over at least this much charge, so that no table's corner decides it. */
  private static final double NARROWEST_CHARGE = 0.003;

  /** Three points so many deviations apart give a normal distribution's first moments. */
  private static final double SPREAD = Math.sqrt(3);

  /** A decay ends here, before it reaches subnormal numbers, which processors handle slowly. */
  static final double NEGLIGIBLE = 1e-12;

  private final CellTables tables;
  private final double[] slopes = new double[SIZE];

  /** A hypothesis is out of reach if the voltage is off even so many deviations away. */
  private static final double REACH = 4;

  // Of the last call to canExplain: the voltage's residual and its variance, and the noise's.
  private double residual;
  private double variance;
  private double noise;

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
    double drop = tables.dropVolts(x[CHARGE], lasting, lasting, 0) + x[SLOW_VOLTS];
    double kept = decay(throughput / BIAS_CHARGE + hours / BIAS_HOURS);
    cell.scale(BIAS, kept);
    cell.addVariance(BIAS, (1 - kept * kept) * (square(BIAS_VOLTS) + square(BIAS_OF_DROP * drop)));

    kept = decay(window.seconds() / tables.slowSeconds);
    double surface = x[CHARGE] + x[WEAR] * tables.surfaceLead(lasting, lasting);
    cell.scale(SLOW_VOLTS, kept);
    x[SLOW_VOLTS] += (1 - kept) * tables.dropVolts(surface, 0, 0, charge / hours);
    if (cell.variance(EARLIER_LOAD) > NEGLIGIBLE) {
      cell.scale(EARLIER_LOAD, kept);
    } else {
      cell.reset(EARLIER_LOAD, 0, 0);
      cell.reset(SLOW_VOLTS, Math.abs(x[SLOW_VOLTS]) > NEGLIGIBLE ? x[SLOW_VOLTS] : 0, 0);
    }

    if (throughput > 0) {
      kept = decay(throughput / tables.hysteresisCharge);
      cell.scale(HYSTERESIS, kept);
      x[HYSTERESIS] += (1 - kept) * charge / throughput;
      cell.addVariance(HYSTERESIS, (1 - kept * kept) * square(HYSTERESIS_NOISE));
    }
    limit(cell);
  }

  /** Close to exp(-x), and cheaper. */
  private static double decay(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x / 6)));
  }

  /** Returns how much of a new measurement a window is, from 0 to 1. */
  static double news(Window window) {
    return Math.min(
        1, window.throughput() / NOISE_LASTS_CHARGE + window.hours() / NOISE_LASTS_HOURS);
  }

  /**
   * Corrects the hypothesis that {@link #canExplain} has last seen, and weighs it.
   *
   * @param news how much of a new measurement the voltage is. The model's errors last, so that many
   *     samples in a row say little more than one.
   */
  void correct(Gaussian cell, double news) {
    double weakened = variance - noise + noise / news;
    cell.weight *=
        Math.exp(-(square(residual) / weakened + news * Math.log(noise / square(NOISE_VOLTS))) / 2)
            * Math.sqrt(noise / news / weakened);
    cell.correct(residual, weakened);
    limit(cell);
  }

  /** Predicts a window's voltage, and returns whether the measured one is within reach. */
  boolean canExplain(Gaussian cell, Window window, double measuredVolts) {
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

    double drop = tables.dropVolts(surface, rate, fast, 0) + x[SLOW_VOLTS];
    double middle = tables.restingVolts(surface, x[HYSTERESIS]) + x[RESISTANCE] * drop;
    double below = volts(x, surface - width, rate, fast);
    double above = volts(x, surface + width, rate, fast);
    double slope = (above - below) / (2 * width);
    double bend = (above + below - 2 * middle) / 6;

    slopes[CHARGE] = slope;
    slopes[WEAR] = slope * lead;
    slopes[BIAS] = 1;
    slopes[RESISTANCE] = drop;
    slopes[EARLIER_LOAD] = slope * leadPerLoad;
    slopes[SLOW_VOLTS] = x[RESISTANCE];
    slopes[HYSTERESIS] = tables.hysteresisVolts(surface);

    double swing = tables.dropVolts(surface, window.rateDeviation() + Math.abs(rate - slow), 0, 0);
    noise =
        square(NOISE_VOLTS)
            + square(NOISE_OF_DROP) * (square(drop) + square(swing))
            + square(slope) * (square(NOISE_CHARGE) + square(NOISE_OF_LEAD * lead))
            + 2 * square(bend);
    residual = measuredVolts - (middle + bend + x[BIAS]);
    variance = cell.predictVariance(slopes, noise);
    if (square(residual) < square(REACH * BIAS_VOLTS)) {
      return true;
    }
    // Where the curve bends, a straight line promises voltages that the cell never has.
    double side = Math.signum(residual);
    double farthest =
        surface
            + side
                * REACH
                * Math.hypot(width / SPREAD, Math.hypot(NOISE_CHARGE, NOISE_OF_LEAD * lead));
    double beyond = side * (measuredVolts - x[BIAS] - volts(x, farthest, rate, fast));
    double otherVariance =
        square(BIAS_VOLTS)
            + cell.variance(BIAS)
            + square(NOISE_OF_DROP) * (square(drop) + square(swing))
            + square(drop) * cell.variance(RESISTANCE)
            + cell.variance(SLOW_VOLTS);
    return beyond < REACH * Math.sqrt(otherVariance);
  }

  private double volts(double[] x, double surface, double rate, double fast) {
    return tables.restingVolts(surface, x[HYSTERESIS])
        + x[RESISTANCE] * (tables.dropVolts(surface, rate, fast, 0) + x[SLOW_VOLTS]);
  }

  /** Prepares a hypothesis for a gauge that wakes with this current, and knows none before it. */
  void wake(Gaussian cell, double rate) {
    // The load can have lasted only as long as it takes to get here from full, or from empty.
    double charge = CellTables.clamp(cell.mean[CHARGE], 0, 1);
    double hours = (rate > 0 ? charge : 1 - charge) / Math.max(Math.abs(rate), USUAL_RATE);
    double builtUp = 1 - Math.exp(-hours * CellTables.SECONDS_AN_HOUR / tables.slowSeconds);
    double usual = Math.abs(rate) < RestDetector.LARGEST_RATE ? RATE_BEFORE_A_REST : USUAL_RATE;
    cell.reset(
        EARLIER_LOAD,
        builtUp * LOAD_LASTED * rate,
        builtUp * (usual + LOAD_DEVIATION * Math.abs(rate)));
    // That load flowed at charges between here and where it began.
    double travelled = Math.min(hours, tables.slowSeconds / CellTables.SECONDS_AN_HOUR) * rate;
    double voltsPerRate = tables.dropVolts(charge - travelled / 2, 0, 0, 1);
    cell.reset(SLOW_VOLTS, voltsPerRate * cell.mean[EARLIER_LOAD], 0);
    cell.propagate(EARLIER_LOAD, SLOW_VOLTS, voltsPerRate);
    cell.addVariance(BIAS, square(tables.dropVolts(charge, 0, rate / 2, 0)));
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
