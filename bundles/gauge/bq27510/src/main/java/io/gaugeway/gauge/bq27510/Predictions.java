package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.INITIAL_MAX_LOAD_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.INITIAL_STANDBY_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.RESERVE_CAP_MAH;
import static io.gaugeway.gauge.bq27510.Parameter.RESERVE_CAP_MWH;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_CURRENT;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * The standby and the highest load, the energy, and the times (SLUS948, AtRateTimeToEmpty to
 * TimeToEmptyAtConstantPower).
 */
final class Predictions {
  private static final int NOT_APPLICABLE = 0xffff;

  double standbyMa;
  int maxLoadMa;

  private final Gauging gauging;
  private final Flash<Parameter> flash;
  private final Capacity capacity;
  private int standbyRun;
  private int lastStandbyMa;
  private boolean wasBelowHalf;

  Predictions(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
    capacity = gauging.capacity;
    standbyMa = flash.get(INITIAL_STANDBY_CURRENT);
    maxLoadMa = flash.get(INITIAL_MAX_LOAD_CURRENT);
  }

  void update(boolean fullyCharged) {
    int current = gauging.measured.currentMa;
    // A value is averaged in once the next shows that it was neither the first nor the last of its
    // run.
    standbyRun =
        current < 0 && current >= 2 * flash.get(INITIAL_STANDBY_CURRENT)
            ? Math.min(3, standbyRun + 1)
            : 0;
    if (standbyRun == 3) {
      standbyMa = (239 * standbyMa + 17 * lastStandbyMa) / 256;
    }
    lastStandbyMa = current;
    maxLoadMa = Math.min(maxLoadMa, current);
    wasBelowHalf |= current < 0 && capacity.percent() < 50;
    if (fullyCharged && wasBelowHalf) {
      maxLoadMa = (maxLoadMa + flash.get(INITIAL_MAX_LOAD_CURRENT)) / 2;
      wasBelowHalf = false;
    }
  }

  int nominalMah() {
    return Math.max(
        capacity.remainingMah(),
        Math.min(fullAvailableMah(), capacity.between(capacity.dod, capacity.lightLoadEnd())));
  }

  int fullAvailableMah() {
    return Math.max(
        capacity.fullMah(), capacity.between(capacity.fullDod, capacity.lightLoadEnd()));
  }

  private static int minutes(double amount, double rate) {
    return rate <= 0 ? NOT_APPLICABLE : (int) Math.min(NOT_APPLICABLE - 1, 60 * amount / rate);
  }

  private boolean isDischarging() {
    return gauging.measured.currentMa < 0;
  }

  int timeToEmpty() {
    return minutes(capacity.remainingMah(), -gauging.measured.currentMa);
  }

  int standbyTimeToEmpty() {
    return isDischarging() ? minutes(nominalMah(), -Math.rint(standbyMa)) : NOT_APPLICABLE;
  }

  int maxLoadTimeToEmpty() {
    return isDischarging() ? timeAt(-maxLoadMa) : NOT_APPLICABLE;
  }

  int timeAt(double loadMa) {
    return loadMa <= 0
        ? NOT_APPLICABLE
        : minutes(
            Math.max(
                0,
                capacity.between(capacity.dod, gauging.simulation.endAt(capacity.dod, loadMa))
                    - Math.max(0, flash.get(RESERVE_CAP_MAH))),
            loadMa);
  }

  int energyMwh() {
    double meanMv =
        gauging.simulation.meanMv(
            capacity.dod, Math.max(capacity.dod, capacity.endDod()), capacity.loadMa());
    return (int)
        Math.rint(
            Math.max(
                0,
                Math.min(
                    0xffff,
                    capacity.remainingMah() * meanMv / 1000 - flash.plain(RESERVE_CAP_MWH))));
  }

  int timeAtConstantPower() {
    return minutes(energyMwh(), -gauging.measured.milliwatts());
  }

  /**
   * At constant voltage the current falls with a time constant that the resistance and the curve's
   * slope give.
   */
  int timeToFull() {
    double current = gauging.measured.currentMa;
    if (current <= 0) {
      return NOT_APPLICABLE;
    }
    Chemistry chemistry = gauging.chemistry;
    double celsius = gauging.measured.celsius();
    double steadyDropMv =
        chemistry.openCircuitMv(0.1)
            - chemistry.millivolts(
                0.1, celsius, chemistry.lagFactor(celsius, gauging.profile.qmaxMah), 100, 100, 100);
    double tauHours =
        steadyDropMv
            / 100
            * gauging.profile.qmaxMah
            * 0.2
            / Math.max(1, chemistry.openCircuitMv(0) - chemistry.openCircuitMv(0.2));
    double missingMah = capacity.fullMah() - capacity.remainingMah();
    double taperMah =
        Math.min(missingMah, tauHours * Math.max(0, current - flash.get(TAPER_CURRENT)));
    double ratio = current / Math.max(1, flash.get(TAPER_CURRENT));
    return minutes(
        missingMah - taperMah + (ratio > 1 ? taperMah * ratio * Math.log(ratio) / (ratio - 1) : 0),
        current);
  }

  void state(State state) {
    standbyMa = state.number(standbyMa);
    maxLoadMa = state.integer(maxLoadMa);
    standbyRun = state.integer(standbyRun);
    lastStandbyMa = state.integer(lastStandbyMa);
    wasBelowHalf = state.flag(wasBelowHalf);
  }
}
