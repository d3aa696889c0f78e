package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.CC_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.IT_ENABLE;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;
import io.gaugeway.gauge.firmware.Timer;

/**
 * Impedance Track, after the method that TI has published (SLUA450A): its parts, and their order.
 */
final class Gauging {
  /** A pack's resistance is measured once it has carried C/10 for this long. */
  private static final double IDENTIFYING_SECONDS = 5;

  final Flash<Parameter> flash;
  final Chemistry chemistry;
  final PartContext context;
  final Measurement measured;
  final PackProfile profile;
  final Modes modes;
  final LoadHistory load;
  final ResistanceLearning resistance;
  final OpenCircuit openCircuit;
  final Simulation simulation;
  final Capacity capacity;

  int atRate;

  /** WAIT_ID. */
  boolean identifying;

  private final Timer loaded = new Timer();
  private double cycleMah;

  Gauging(Flash<Parameter> flash, Chemistry chemistry, PartContext context) {
    this.flash = flash;
    this.chemistry = chemistry;
    this.context = context;
    measured = new Measurement(flash, context);
    profile = new PackProfile(flash, chemistry);
    modes = new Modes(flash);
    load = new LoadHistory(flash, measured, profile);
    resistance = new ResistanceLearning(this);
    openCircuit = new OpenCircuit(this);
    simulation = new Simulation(this);
    capacity = new Capacity(this);
  }

  /** QEN. */
  boolean isLearning() {
    return (flash.get(IT_ENABLE) & 1) != 0;
  }

  /** The opposite of RUP_DIS. */
  boolean mayUpdateRa() {
    return isLearning() && openCircuit.good && !identifying;
  }

  void enableLearning() {
    flash.set(IT_ENABLE, flash.get(IT_ENABLE) | 1);
    profile.status |= PackProfile.ENABLED;
    profile.markChanged();
    openCircuit.voltageOk = true;
    if (modes.isRelaxed()) {
      capacity.moveTo(openCircuit.read());
    }
  }

  /** Takes a whole AtRate(). If that is the selected load, the capacities follow, also at rest. */
  void setAtRate(int value) {
    atRate = value;
    if (load.followsAtRate()) {
      capacity.review();
    }
  }

  /** SLUS948, Activities Upon Pack Insertion. */
  void meetBattery() {
    openCircuit.forget();
    resistance.forget();
    modes.relax();
    load.forget();
    loaded.count(false, 0);
    capacity.fill(0);
    capacity.moveTo(openCircuit.read());
    // Without a reading at rest, the resistance cannot be told.
    identifying = Option.IDSELEN.isSetIn(flash) && openCircuit.good;
  }

  /** Counts so many seconds at the measured current. */
  void update(double seconds) {
    boolean modeChanged = modes.update(measured.currentMa, seconds);
    load.update(modes, seconds);
    double dischargedMah = -measured.countedMa * seconds / 3600;
    double dod = capacity.dod + dischargedMah / profile.qmaxMah;
    simulation.followHeat(dod, seconds);
    if (identifying) {
      identify(dod, seconds);
    }
    if (load.runSeconds > 0) {
      load.noteSpike(
          load.nowMa > 0 ? resistance.millivolts(capacity.endDod(), 1) : Double.POSITIVE_INFINITY,
          seconds);
      if (dischargedMah > 0 && mayUpdateRa()) {
        resistance.update(capacity.dod, dod);
      }
    }
    capacity.count(dischargedMah, seconds);
    if (openCircuit.isDue(dischargedMah, seconds)) {
      capacity.moveTo(openCircuit.read());
    } else if (modeChanged && modes.isRelaxed()) {
      capacity.settle();
    }
    countCycles(dischargedMah);
  }

  private void identify(double dod, double seconds) {
    double loadedSeconds =
        loaded.count(
            10 * Math.abs(load.nowMa) >= flash.get(DESIGN_CAPACITY) && load.nowMa > 0, seconds);
    // What the last pack taught must reach flash before another profile is loaded.
    if (loadedSeconds >= IDENTIFYING_SECONDS
        && (!profile.hasChanged() || measured.mayWriteFlash())) {
      identifying = false;
      context.notice(profile.select(dod, resistance.measuredScale(dod)));
      profile.status |= isLearning() ? PackProfile.ENABLED : 0;
      capacity.review();
    }
  }

  void reachEmpty() {
    if (mayUpdateRa()) {
      resistance.reachEmpty(capacity.dod);
    }
  }

  /** The end of a charge shows the depth of discharge nearly as well as a rest does. */
  void chargeEnded() {
    load.forgetSpikes();
    resistance.forget();
    if (Option.RMFCC.isSetIn(flash)) {
      capacity.fill(openCircuit.dodNow());
    }
  }

  private void countCycles(double dischargedMah) {
    cycleMah += Math.max(0, dischargedMah);
    if (cycleMah >= Math.max(1, flash.get(CC_THRESHOLD))) {
      cycleMah -= Math.max(1, flash.get(CC_THRESHOLD));
      profile.cycles = Math.min(0xffff, profile.cycles + 1);
      profile.markChanged();
    }
  }

  void state(State state) {
    measured.state(state);
    profile.state(state);
    modes.state(state);
    load.state(state);
    resistance.state(state);
    openCircuit.state(state);
    simulation.state(state);
    capacity.state(state);
    atRate = state.integer(atRate);
    identifying = state.flag(identifying);
    loaded.state(state);
    cycleMah = state.number(cycleMah);
  }
}
