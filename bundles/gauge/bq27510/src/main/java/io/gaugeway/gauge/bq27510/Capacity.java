package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.RESERVE_CAP_MAH;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * RemainingCapacity and FullChargeCapacity: the depths between which the cell can be used, and its
 * place between them.
 */
final class Capacity {
  /** The simulation runs anew after this depth of discharge, or this time. */
  private static final double EVERY_DOD = 0.002;

  private static final double EVERY_SECONDS = 60;

  /**
   * A cell that met Terminate Voltage with more than this left met a passing overload, and is not
   * empty once it has rested.
   */
  private static final double RECOVERING_SHARE = 0.1;

  private static final double NOMINAL_DOD = 0.5;

  /** The depth of discharge now, at a full charge, and where the load will end. */
  double dod;

  double fullDod;
  private double endDod = 1;

  /** RemainingCapacity over FullChargeCapacity. */
  private double share = 1;

  /** Whether Terminate Voltage has been reached, and no charge has come since. */
  private boolean empty;

  private double simulatedDod;
  private double sinceSimulation;
  private final Gauging gauging;
  private final Flash<Parameter> flash;

  Capacity(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
  }

  /**
   * Counts a charge. In a discharge a better outlook does not raise the state of charge: it waits
   * for the count.
   */
  void count(double dischargedMah, double seconds) {
    double moved = dischargedMah / gauging.profile.qmaxMah;
    dod = Math.max(-0.1, Math.min(1.1, dod + moved));
    sinceSimulation += seconds;
    if (!gauging.modes.isRelaxed()
        && (Math.abs(dod - simulatedDod) >= EVERY_DOD || sinceSimulation >= EVERY_SECONDS)) {
      simulate();
    }
    double counted = share - Math.min(0, moved) / Math.max(0.01, endDod - fullDod);
    if (gauging.load.runSeconds > 0) {
      share = Math.min(trueShare(), counted);
    } else {
      share = moved < 0 ? Math.max(share, trueShare()) : Math.min(share, trueShare());
    }
    empty &= counted == share && share == 0 && moved >= 0;
    if (moved > 0 && !empty && gauging.measured.voltageMv <= flash.get(TERMINATE_VOLTAGE)) {
      reachEmpty();
    }
  }

  private void reachEmpty() {
    gauging.context.notice("Terminate Voltage reached");
    if (share < RECOVERING_SHARE) {
      gauging.reachEmpty();
      endDod = dod - reserve();
    }
    empty = true;
    share = 0;
  }

  private double trueShare() {
    return empty ? 0 : Math.max(0, Math.min(1, (endDod - dod) / Math.max(1e-6, endDod - fullDod)));
  }

  private double reserve() {
    return Math.max(0, flash.get(RESERVE_CAP_MAH)) / gauging.profile.qmaxMah;
  }

  /** Returns the selected load as a current. A constant power draws the most at the end. */
  double loadMa() {
    double selected =
        gauging.load.selected(gauging.atRate, gauging.chemistry.openCircuitMv(NOMINAL_DOD) / 1000);
    return gauging.load.isConstantPower()
        ? selected * 1000 / Math.max(1000, flash.get(TERMINATE_VOLTAGE))
        : selected;
  }

  private void simulate() {
    simulatedDod = dod;
    sinceSimulation = 0;
    if (!empty) {
      endDod = likelyEnd();
    }
  }

  /** With RESCAP the reserve is counted back from where a light load would end. */
  private double likelyEnd() {
    double end =
        gauging.simulation.likelyEnd(gauging.load.runSeconds > 0 ? dod : fullDod, loadMa());
    return Option.RESCAP.isSetIn(flash)
        ? Math.min(end, lightLoadEnd() - reserve())
        : end - reserve();
  }

  /** Simulates anew, and lets the state of charge go wherever that says. */
  void settle() {
    double end = likelyEnd();
    empty &= end - dod < RECOVERING_SHARE;
    simulatedDod = dod;
    sinceSimulation = 0;
    endDod = empty ? dod - reserve() : end;
    share = trueShare();
  }

  /**
   * Simulates anew after a change of the settings. A discharge that is under way keeps its state of
   * charge from rising.
   */
  void review() {
    double before = share;
    settle();
    share = gauging.modes.isDischarging() ? Math.min(share, before) : share;
  }

  /** Takes a depth of discharge that a voltage has shown. */
  void moveTo(double shown) {
    dod = shown;
    fullDod = Math.min(fullDod, shown);
    settle();
  }

  void fill(double shown) {
    fullDod = shown;
    empty = false;
    moveTo(shown);
  }

  double endDod() {
    return endDod;
  }

  double lightLoadEnd() {
    return gauging.simulation.endAt(dod, flash.get(DESIGN_CAPACITY) / 20.0);
  }

  /** Returns the charge between two depths. */
  int between(double from, double to) {
    return (int) Math.rint(Math.max(0, Math.min(0xffff, (to - from) * gauging.profile.qmaxMah)));
  }

  int fullMah() {
    return between(fullDod, endDod);
  }

  /** With no reserve, the last mAh waits for Terminate Voltage. */
  int remainingMah() {
    int least = !empty && gauging.load.runSeconds > 0 && reserve() == 0 ? 1 : 0;
    return Math.min(fullMah(), Math.max(least, (int) Math.rint(share * fullMah())));
  }

  int percent() {
    return remainingMah() == 0 ? 0 : (int) Math.max(1, Math.rint(100 * share));
  }

  void state(State state) {
    dod = state.number(dod);
    fullDod = state.number(fullDod);
    endDod = state.number(endDod);
    share = state.number(share);
    empty = state.flag(empty);
    simulatedDod = state.number(simulatedDod);
    sinceSimulation = state.number(sinceSimulation);
  }
}
