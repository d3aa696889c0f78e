package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.LOAD_MODE;
import static io.gaugeway.gauge.bq27510.Parameter.LOAD_SELECT;
import static io.gaugeway.gauge.bq27510.Parameter.RESRELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.USER_RATE_MA;
import static io.gaugeway.gauge.bq27510.Parameter.USER_RATE_MW;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * The load so far, positive in discharge: its means, and its spikes (SLUS948, Load Select and Delta
 * Voltage).
 */
final class LoadHistory {
  /** The worst moment is kept of each of so many stretches of discharge. */
  static final int WINDOWS = 100;

  /** State before version 3 has only so many. */
  private static final int EARLY_WINDOWS = 32;

  /** Each stretch is this share of Qmax. */
  static final double WINDOW = 0.01;

  private static final double FILTER_SECONDS = 14;

  /**
   * A discharge's mean takes over from the last one's in this time. A shorter one than the second
   * is not kept.
   */
  private static final double SETTLING_SECONDS = 300;

  private static final double SHORTEST_RUN_SECONDS = 60;

  /** The value of Load Select that chooses AtRate(). */
  private static final int AT_RATE = 5;

  double nowMa;
  double fastMa;
  double slowMa;

  /**
   * By how much each of those three exceeded the discharge's mean, at each stretch's worst moment.
   */
  final double[][] spikes = new double[3][WINDOWS];

  int windows;

  /** For how long the present discharge has lasted, or 0. */
  double runSeconds;

  private final Flash<Parameter> flash;
  private final Measurement measured;
  private final PackProfile profile;
  private double filteredMa;
  private double runMas;
  private double runMws;
  private double pausedSeconds;
  private double pausedMas;
  private double pausedMws;
  private final double[] worst = new double[3];
  private double worstMv = Double.POSITIVE_INFINITY;
  private double windowMah;
  private int nextWindow;

  LoadHistory(Flash<Parameter> flash, Measurement measured, PackProfile profile) {
    this.flash = flash;
    this.measured = measured;
    this.profile = profile;
  }

  void update(Modes modes, double seconds) {
    nowMa = -measured.currentMa;
    fastMa = follow(fastMa, seconds, Chemistry.FAST_SECONDS);
    slowMa = follow(slowMa, seconds, flash.get(RESRELAX_TIME));
    filteredMa = follow(filteredMa, seconds, FILTER_SECONDS);
    pausedSeconds += seconds;
    pausedMas += nowMa * seconds;
    pausedMws -= measured.milliwatts() * seconds;
    // A pause or a short charge belongs to the discharge only if that goes on.
    boolean goesOn = modes.isDischarging() && nowMa > flash.get(DSG_CURRENT_THRESHOLD);
    if (goesOn) {
      runSeconds += pausedSeconds;
      runMas += pausedMas;
      runMws += pausedMws;
    } else if (modes.isRelaxed() || -pausedMas > 2 * WINDOW * 3600 * profile.qmaxMah) {
      endRun();
    }
    if (goesOn || runSeconds == 0) {
      pausedSeconds = 0;
      pausedMas = 0;
      pausedMws = 0;
    }
  }

  private double follow(double mean, double seconds, double tauSeconds) {
    double next =
        mean
            + (nowMa - mean)
                * (seconds == 0 ? 0 : Math.min(1, seconds / (tauSeconds + seconds / 2)));
    // Subnormal numbers are very slow.
    return Math.abs(next) < 1e-6 ? 0 : next;
  }

  private void endRun() {
    if (runSeconds >= SHORTEST_RUN_SECONDS && runMas > 0) {
      profile.lastRunMa = -Math.rint(runMas / runSeconds);
      profile.lastRunMw = -Math.rint(runMws / runSeconds);
      profile.markChanged();
    }
    runSeconds = 0;
    runMas = 0;
    runMws = 0;
  }

  /**
   * Notes the present load, with the voltage to which it would bring the cell at the end of its
   * discharge.
   */
  void noteSpike(double millivoltsAtEnd, double seconds) {
    if (millivoltsAtEnd < worstMv) {
      worstMv = millivoltsAtEnd;
      double mean = presentMean(runMas, profile.lastRunMa, 1);
      worst[0] = (nowMa - mean) * growthUntilEmpty();
      worst[1] = fastMa - mean;
      worst[2] = slowMa - mean;
    }
    windowMah += nowMa * seconds / 3600;
    if (windowMah >= WINDOW * profile.qmaxMah) {
      for (int load = 0; load < worst.length; load++) {
        spikes[load][nextWindow] = Math.max(0, worst[load]);
      }
      nextWindow = (nextWindow + 1) % WINDOWS;
      windows = Math.min(WINDOWS, windows + 1);
      windowMah = 0;
      worstMv = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns how much larger the present spike would be at Terminate Voltage. One of constant
   * current stays as it is, and one of constant power grows as the voltage falls. The gauge cannot
   * tell which it is, and takes the middle.
   */
  private double growthUntilEmpty() {
    double atConstantPower = measured.voltageMv / Math.max(1000.0, flash.get(TERMINATE_VOLTAGE));
    return (1 + Math.max(1, atConstantPower)) / 2;
  }

  void forget() {
    endRun();
    forgetSpikes();
    fastMa = 0;
    slowMa = 0;
    filteredMa = 0;
  }

  /** A new discharge may be of another kind than the last. */
  void forgetSpikes() {
    windows = 0;
    nextWindow = 0;
  }

  private double presentMean(double sum, double lastRun, double settlingSeconds) {
    double settling = Math.max(0, settlingSeconds - runSeconds);
    return (sum - lastRun * settling) / (runSeconds + settling);
  }

  boolean followsAtRate() {
    return flash.get(LOAD_SELECT) == AT_RATE;
  }

  boolean isConstantPower() {
    return flash.get(LOAD_MODE) == 1;
  }

  /**
   * Returns the load that Load Select chooses: in mA, or at constant power in mW (Tables 8 and 9).
   */
  double selected(int atRate, double nominalVolts) {
    boolean power = isConstantPower();
    double volts = power ? measured.voltageMv / 1000.0 : 1;
    double lastRun = power ? profile.lastRunMw : profile.lastRunMa;
    return Math.abs(
        switch (flash.get(LOAD_SELECT)) {
          case 0 -> lastRun;
          case 2 -> nowMa > 0 ? nowMa * volts : lastRun;
          case 3 -> filteredMa >= 1 ? filteredMa * volts : lastRun;
          case 4 -> flash.get(DESIGN_CAPACITY) / 5.0 * (power ? nominalVolts : 1);
          case AT_RATE -> Math.min(0, atRate) * (power ? 10.0 : 1.0);
          case 6 -> flash.plain(power ? USER_RATE_MW : USER_RATE_MA);
          default -> presentMean(power ? runMws : runMas, lastRun, SETTLING_SECONDS);
        });
  }

  void state(State state) {
    nowMa = state.number(nowMa);
    fastMa = state.number(fastMa);
    slowMa = state.number(slowMa);
    spikeState(state, 0, EARLY_WINDOWS);
    windows = state.integer(windows);
    runSeconds = state.number(runSeconds);
    filteredMa = state.number(filteredMa);
    runMas = state.number(runMas);
    runMws = state.number(runMws);
    pausedSeconds = state.number(pausedSeconds);
    pausedMas = state.number(pausedMas);
    pausedMws = state.number(pausedMws);
    state.numbers(worst);
    worstMv = state.number(worstMv);
    windowMah = state.number(windowMah);
    nextWindow = state.integer(nextWindow);
  }

  /** The stretches that version 3 of the state added. */
  void laterSpikeState(State state) {
    spikeState(state, EARLY_WINDOWS, WINDOWS);
  }

  /** Goes on after the stretches of an older state, which may have begun to overwrite its first. */
  void continueEarlySpikes() {
    nextWindow = windows;
  }

  private void spikeState(State state, int from, int to) {
    for (double[] load : spikes) {
      for (int i = from; i < to; i++) {
        load[i] = state.number(load[i]);
      }
    }
  }
}
