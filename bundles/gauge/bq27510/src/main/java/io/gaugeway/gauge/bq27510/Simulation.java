package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.RESRELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.T_RISE;
import static io.gaugeway.gauge.bq27510.Parameter.T_TIME_CONSTANT;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/** Finds the depth of discharge at which a load brings the cell to Terminate Voltage. */
final class Simulation {
  private static final double DEEPEST = 1.01;
  private static final int HALVINGS = 12;

  /** About where a discharge ends, for the temperature that it will have made by then. */
  private static final double USUAL_END = 0.85;

  private final Gauging gauging;
  private final Flash<Parameter> flash;
  private final double[] ends = new double[LoadHistory.WINDOWS];

  /** The heat that the load has lately made, in watts. */
  private double watts;

  // The conditions that are being simulated.
  private double celsius;
  private double lagFactor;
  private double startDod;

  /** How much of the load the slow part of the cell's response has yet to take up, at the start. */
  private double unsettledMa;

  /** The depth of discharge that the load passes in one ResRelax Time. */
  private double settlingDod;

  Simulation(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
  }

  void followHeat(double dod, double seconds) {
    double amps = gauging.load.fastMa / 1000;
    double now =
        amps == 0
            ? 0
            : amps
                * amps
                * gauging.profile.scale(dod)
                * gauging.chemistry.steadyOhms(dod, gauging.measured.celsius());
    watts += (now - watts) * Math.min(1, seconds / Math.max(1, flash.get(T_TIME_CONSTANT)));
    watts = watts < 1e-9 ? 0 : watts;
  }

  /**
   * Sets the conditions for a load that goes on from a depth. A fast discharge can end long before
   * the cell's slow response has built up.
   */
  private void begin(double dod, double loadMa) {
    LoadHistory load = gauging.load;
    double slowSeconds = Math.max(1, flash.get(RESRELAX_TIME));
    double settledMa = load.runSeconds > 0 ? load.slowMa : 0;
    startDod = dod;
    // The slow mean also swings with the load, and those swings count as spikes.
    unsettledMa =
        Math.max(
            0, Math.min(loadMa - settledMa, loadMa * Math.exp(-load.runSeconds / slowSeconds)));
    settlingDod = dodIn(slowSeconds, loadMa);
    warm(dod, loadMa);
  }

  private double dodIn(double seconds, double loadMa) {
    return Math.max(1, loadMa) * Math.max(1, seconds) / 3600 / gauging.profile.qmaxMah;
  }

  /**
   * Sets the temperature to what a load will have made of it by the end. T Rise counts 0.1 K for
   * each watt.
   */
  private void warm(double dod, double loadMa) {
    double endDod = Math.max(dod, USUAL_END);
    double now = gauging.measured.celsius();
    double warmingDod = dodIn(flash.get(T_TIME_CONSTANT), loadMa);
    double share = -Math.expm1((dod - endDod) / warmingDod);
    // The temperature follows the heat late, so the high resistance at the very end adds little.
    double heatingDod = Math.max(dod, endDod - warmingDod);
    celsius = now;
    // Warmth lowers the resistance, and so the heat.
    for (int round = 0; round < 3; round++) {
      double heat =
          loadMa
              * loadMa
              / 1e6
              * gauging.profile.scale(heatingDod)
              * gauging.chemistry.steadyOhms(heatingDod, celsius);
      celsius =
          (celsius
                  + now
                  + share * Math.max(-20, Math.min(20, flash.get(T_RISE) / 10.0 * (heat - watts))))
              / 2;
    }
    lagFactor = gauging.chemistry.lagFactor(celsius, gauging.profile.qmaxMah);
  }

  private double millivolts(double dod, double nowMa, double fastMa, double slowMa) {
    double scale = gauging.resistance.factor * gauging.profile.scale(dod);
    double settledMa = slowMa - unsettledMa * Math.exp(Math.min(0, startDod - dod) / settlingDod);
    return gauging.chemistry.millivolts(
        dod, celsius, lagFactor, scale * nowMa, scale * fastMa, scale * settledMa);
  }

  private double end(double nowMa, double fastMa, double slowMa) {
    double low = 0;
    double high = DEEPEST;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      boolean above = millivolts(middle, nowMa, fastMa, slowMa) > flash.get(TERMINATE_VOLTAGE);
      low = above ? middle : low;
      high = above ? high : middle;
    }
    return (low + high) / 2;
  }

  /** Returns where a steady load ends. */
  double endAt(double dod, double loadMa) {
    begin(dod, loadMa);
    return end(loadMa, loadMa, loadMa);
  }

  /**
   * Returns where a load with the spikes seen so far is as likely to have ended as not. Each past
   * stretch's worst spike would end the discharge from some depth on, and each coming stretch is
   * taken to be like one of the past ones.
   */
  double likelyEnd(double dod, double loadMa) {
    LoadHistory load = gauging.load;
    double steadyEnd = endAt(dod, loadMa);
    for (int i = 0; i < load.windows; i++) {
      double end =
          load.spikes[0][i] + load.spikes[1][i] + load.spikes[2][i] < 1
              ? steadyEnd
              : end(
                  loadMa + load.spikes[0][i],
                  loadMa + load.spikes[1][i],
                  loadMa + load.spikes[2][i]);
      int at = i;
      for (; at > 0 && ends[at - 1] > end; at--) {
        ends[at] = ends[at - 1];
      }
      ends[at] = end;
    }
    double riskLeft = Math.log(2);
    for (int deadly = 1; deadly < load.windows; deadly++) {
      double from = Math.max(dod, ends[deadly - 1]);
      double riskPerDod = -Math.log(1 - (double) deadly / load.windows) / LoadHistory.WINDOW;
      double risk = riskPerDod * Math.max(0, ends[deadly] - from);
      if (risk >= riskLeft) {
        return from + riskLeft / riskPerDod;
      }
      riskLeft -= risk;
    }
    return load.windows == 0 ? steadyEnd : ends[load.windows - 1];
  }

  /** Returns the mean voltage under a steady load between two depths. */
  double meanMv(double dod, double endDod, double loadMa) {
    begin(dod, loadMa);
    double sum = 0;
    for (int i = 0; i < 16; i++) {
      sum +=
          Math.max(
              flash.get(TERMINATE_VOLTAGE),
              millivolts(dod + (endDod - dod) * (i + 0.5) / 16, loadMa, loadMa, loadMa));
    }
    return sum / 16;
  }

  void state(State state) {
    watts = state.number(watts);
  }
}
