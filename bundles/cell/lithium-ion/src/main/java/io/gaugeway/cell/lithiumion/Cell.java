package io.gaugeway.cell.lithiumion;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/**
 * One cell of a series position; those in parallel with it are its twins. Within a second it is a
 * source behind a resistance, which lets loads and chargers be solved for exactly.
 */
final class Cell {
  static final double LOWEST_HEALTH = 0.1;

  /** Each per cent of lost capacity adds this many per cent of resistance. A typical figure. */
  private static final double RESISTANCE_GROWTH = 2.5;

  /** Volts per unit of charge beyond full: 1 % too much adds 50 mV. A typical figure. */
  private static final double OVERCHARGE_SLOPE = 5;

  private static final double WEAK_CAPACITY = 0.6;
  private static final double WEAK_RESISTANCE = 2;
  private static final double OPEN_OHMS = 1e9;

  private final Set<Defect> defects = EnumSet.noneOf(Defect.class);
  private final CellModel model;
  private final double capacityScale;
  private final double resistanceScale;
  private double soc;
  private double health;
  private double fastVolts;
  private double slowVolts;
  private double volts;
  // Worked out from the above by prepare().
  private int segment;
  private double socPerAmpSecond;
  private double ocvVolts;
  private double sourceVolts;
  private final Response discharging = new Response();
  private final Response belowKneeCharging = new Response();
  private Response charging = discharging;

  /** What an ampere in the next second adds to each RC pair's voltage, and to the cell's. */
  private static final class Response {
    double fastOhms;
    double slowOhms;
    double ohms;
  }

  Cell(CellModel model, double capacityScale, double resistanceScale, double soc, double health) {
    this.model = model;
    this.capacityScale = capacityScale;
    this.resistanceScale = resistanceScale;
    this.health = health;
    restAt(soc);
  }

  /** Puts the cell at rest with this charge. */
  void restAt(double soc) {
    this.soc = soc;
    fastVolts = 0;
    slowVolts = 0;
    prepare(1, 1);
    volts = ocvVolts;
  }

  /**
   * Works out the source and the resistance for the next second, given the temperature's factors.
   */
  void prepare(double seriesFactor, double rcFactor) {
    double[] points = model.soc;
    while (segment > 0 && soc < points[segment]) {
      segment--;
    }
    while (segment < points.length - 2 && soc >= points[segment + 1]) {
      segment++;
    }
    double width = points[segment + 1] - points[segment];
    double share = Math.max(0, Math.min(1, (soc - points[segment]) / width));
    double slope =
        soc > 1
            ? OVERCHARGE_SLOPE
            : (model.ocvVolts[segment + 1] - model.ocvVolts[segment]) / width;
    double beyond = soc - Math.max(0, Math.min(1, soc));
    boolean weak = defects.contains(Defect.WEAK_CELL);
    double wear =
        resistanceScale
            * (weak ? WEAK_RESISTANCE : 1)
            * (1 + RESISTANCE_GROWTH * Math.max(0, 1 - health));
    socPerAmpSecond = 1 / (model.ampSeconds * capacityScale * health * (weak ? WEAK_CAPACITY : 1));
    ocvVolts = Math.max(0, at(model.ocvVolts, segment, share) + slope * beyond);
    sourceVolts =
        defects.contains(Defect.SHORTED_CELL)
            ? 0
            : ocvVolts + fastVolts * model.fastDecay + slowVolts * model.slowDecay;
    respond(discharging, segment, share, wear * seriesFactor, wear * rcFactor, slope);
    // The knee comes from lithium running short at the electrode's surface, which charging
    // relieves.
    charging = segment < model.kneePoint ? belowKneeCharging : discharging;
    if (segment < model.kneePoint) {
      respond(charging, model.kneePoint - 1, 1, wear * seriesFactor, wear * rcFactor, slope);
    }
  }

  private void respond(
      Response response,
      int segment,
      double share,
      double seriesFactor,
      double rcFactor,
      double ocvSlope) {
    response.fastOhms = at(model.fastOhms, segment, share) * rcFactor * (1 - model.fastDecay);
    response.slowOhms = at(model.slowOhms, segment, share) * rcFactor * (1 - model.slowDecay);
    response.ohms =
        at(model.seriesOhms, segment, share) * seriesFactor
            + response.fastOhms
            + response.slowOhms
            + ocvSlope * socPerAmpSecond
            + (defects.contains(Defect.OPEN_CELL) ? OPEN_OHMS : 0);
  }

  private static double at(double[] table, int segment, double share) {
    return table[segment] + share * (table[segment + 1] - table[segment]);
  }

  /** Passes a current for a second, and returns the heat in watts. */
  double step(double amps) {
    Response response = amps > 0 ? charging : discharging;
    volts = sourceVolts + amps * response.ohms;
    fastVolts = settled(fastVolts * model.fastDecay + amps * response.fastOhms);
    slowVolts = settled(slowVolts * model.slowDecay + amps * response.slowOhms);
    if (defects.contains(Defect.SHORTED_CELL)) {
      // The current goes through the short, and passes the cell by.
      return amps * volts;
    }
    soc += amps * socPerAmpSecond;
    return amps * (volts - ocvVolts);
  }

  /** Takes a small current for a second. It is too small to move the voltage. */
  void bleed(double amps) {
    soc -= amps * socPerAmpSecond;
  }

  void setDefect(Defect defect, boolean present) {
    if (present) {
      defects.add(defect);
    } else {
      defects.remove(defect);
    }
  }

  /** Ends a decay before it reaches subnormal numbers, which processors handle very slowly. */
  private static double settled(double volts) {
    return Math.abs(volts) < 1e-12 ? 0 : volts;
  }

  /** Takes a share of the charge that is left, and a share of a new cell's capacity. */
  void wear(double lostCharge, double lostHealth) {
    soc -= Math.max(0, soc) * lostCharge;
    health = Math.max(LOWEST_HEALTH, health - lostHealth);
  }

  void setHealth(double health) {
    this.health = health;
  }

  double soc() {
    return soc;
  }

  double volts() {
    return Math.max(0, volts);
  }

  double sourceVolts() {
    return sourceVolts;
  }

  double sourceOhms(boolean isCharging) {
    return (isCharging ? charging : discharging).ohms;
  }

  void save(DataOutput out) throws IOException {
    for (double value : new double[] {soc, health, fastVolts, slowVolts, volts}) {
      out.writeDouble(value);
    }
  }

  void restore(DataInput in) throws IOException {
    soc = in.readDouble();
    health = in.readDouble();
    fastVolts = in.readDouble();
    slowVolts = in.readDouble();
    volts = in.readDouble();
  }
}
