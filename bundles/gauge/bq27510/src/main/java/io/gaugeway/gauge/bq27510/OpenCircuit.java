package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.MAX_IR_CORRECT;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_CURRENT;

import io.gaugeway.gauge.firmware.State;

/** Open-circuit readings, and Qmax from two of them (SLUS948, Qmax 0 and Qmax 1; SLUA450A). */
final class OpenCircuit {
  private static final double FIRST_SECONDS = 30 * 60;
  private static final double LATEST_SECONDS = 5 * 3600;
  private static final double EVERY_SECONDS = 100;
  private static final double SETTLED_MV_A_SECOND = 0.004;

  /** The voltage is read in whole millivolts, so its slope is taken over this many intervals. */
  private static final int SLOPE_INTERVALS = 5;

  /** Whether a good reading has been taken since the battery was inserted. */
  boolean good;

  /** Whether one has been taken in this rest. */
  boolean takenInThisRest;

  /** VOK: set by IT_ENABLE, and then whether the last reading was fit for Qmax. */
  boolean voltageOk;

  private final Gauging gauging;
  private final int[] pastMv = new int[SLOPE_INTERVALS];
  private double restSeconds;
  private int intervals;

  /**
   * The depth at the last reading that was fit for Qmax, or -1; and the charge that has gone out
   * since.
   */
  private double referenceDod = -1;

  private double passedMah;

  OpenCircuit(Gauging gauging) {
    this.gauging = gauging;
  }

  /** Returns whether a reading is due now. */
  boolean isDue(double dischargedMah, double seconds) {
    passedMah += dischargedMah;
    if (!gauging.modes.isRelaxed()
        || Math.abs(gauging.measured.currentMa) >= gauging.flash.get(QUIT_CURRENT)) {
      restSeconds = 0;
      intervals = 0;
      takenInThisRest = false;
      return false;
    }
    restSeconds += seconds;
    if (restSeconds < (intervals + 1) * EVERY_SECONDS) {
      return false;
    }
    int slot = intervals++ % SLOPE_INTERVALS;
    boolean settled =
        Math.abs(gauging.measured.voltageMv - pastMv[slot])
            < SETTLED_MV_A_SECOND * SLOPE_INTERVALS * EVERY_SECONDS;
    pastMv[slot] = gauging.measured.voltageMv;
    return isLoadSmall()
        && (restSeconds >= LATEST_SECONDS || (restSeconds >= FIRST_SECONDS && settled));
  }

  boolean isLoadSmall() {
    return 20 * Math.abs(gauging.measured.currentMa)
        < Math.max(1, gauging.flash.get(DESIGN_CAPACITY));
  }

  /**
   * Returns the depth of discharge that the voltage shows, with the drop of any current taken out.
   */
  double dodNow() {
    Measurement measured = gauging.measured;
    double limit = gauging.flash.get(MAX_IR_CORRECT);
    double dod = gauging.chemistry.dod(measured.voltageMv);
    for (int round = 0; round < 3 && measured.currentMa != 0; round++) {
      double dropMv =
          -measured.currentMa
              * gauging.profile.scale(dod)
              * gauging.chemistry.steadyOhms(dod, measured.celsius());
      dod = gauging.chemistry.dod(measured.voltageMv + Math.max(-limit, Math.min(limit, dropMv)));
    }
    return dod;
  }

  /** Takes a reading, and returns its depth of discharge. */
  double read() {
    double dod = dodNow();
    Measurement measured = gauging.measured;
    good |= isLoadSmall();
    takenInThisRest = isLoadSmall();
    boolean flat = measured.voltageMv >= 3737 && measured.voltageMv <= 3800;
    voltageOk =
        gauging.isLearning()
            && isLoadSmall()
            && !flat
            && measured.decicelsius >= 100
            && measured.decicelsius <= 400;
    if (voltageOk) {
      learnQmax(dod);
      referenceDod = dod;
      passedMah = 0;
    }
    return dod;
  }

  private void learnQmax(double dod) {
    PackProfile profile = gauging.profile;
    double leastShare = (profile.status & PackProfile.QMAX_LEARNED) == 0 ? 0.9 : 0.37;
    double qmaxMah = Math.rint(passedMah / (dod - referenceDod));
    int designMah = gauging.flash.get(DESIGN_CAPACITY);
    // A worn cell no longer holds 90 % of its design capacity, so a discharge of that depth counts
    // as well.
    boolean enough =
        Math.abs(passedMah) >= leastShare * designMah || Math.abs(dod - referenceDod) >= 0.9;
    if (referenceDod >= 0
        && enough
        && qmaxMah >= 1
        && qmaxMah <= Math.min(Short.MAX_VALUE, 4.0 * designMah)) {
      gauging.context.notice(
          "Qmax learned: " + Math.round(qmaxMah) + " mAh, was " + Math.round(profile.qmaxMah));
      profile.qmaxMah = qmaxMah;
      profile.status |= PackProfile.QMAX_LEARNED;
      profile.markChanged();
    }
  }

  /** What version 5 of the state added. */
  void voltageOkState(State state, boolean isStored) {
    voltageOk = isStored ? state.flag(voltageOk) : referenceDod >= 0;
  }

  void forget() {
    good = false;
    referenceDod = -1;
  }

  void state(State state) {
    good = state.flag(good);
    takenInThisRest = state.flag(takenInThisRest);
    state.integers(pastMv);
    restSeconds = state.number(restSeconds);
    intervals = state.integer(intervals);
    referenceDod = state.number(referenceDod);
    passedMah = state.number(passedMah);
  }
}
