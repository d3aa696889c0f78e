package io.gaugeway.cell.lithiumion;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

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
  private double fastGain;
  private double slowGain;
  private double sourceVolts;
  private double sourceOhms;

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
    double wear = resistanceScale * (1 + RESISTANCE_GROWTH * Math.max(0, 1 - health));
    socPerAmpSecond = 1 / (model.ampSeconds * capacityScale * health);
    ocvVolts = Math.max(0, at(model.ocvVolts, share) + slope * beyond);
    fastGain = at(model.fastOhms, share) * wear * rcFactor * (1 - model.fastDecay);
    slowGain = at(model.slowOhms, share) * wear * rcFactor * (1 - model.slowDecay);
    sourceVolts = ocvVolts + fastVolts * model.fastDecay + slowVolts * model.slowDecay;
    sourceOhms =
        at(model.seriesOhms, share) * wear * seriesFactor
            + fastGain
            + slowGain
            + slope * socPerAmpSecond;
  }

  private double at(double[] table, double share) {
    return table[segment] + share * (table[segment + 1] - table[segment]);
  }

  /** Passes a current for a second, and returns the heat in watts. */
  double step(double amps) {
    volts = sourceVolts + amps * sourceOhms;
    fastVolts = settled(fastVolts * model.fastDecay + amps * fastGain);
    slowVolts = settled(slowVolts * model.slowDecay + amps * slowGain);
    soc += amps * socPerAmpSecond;
    return amps * (volts - ocvVolts);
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

  double sourceOhms() {
    return sourceOhms;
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
