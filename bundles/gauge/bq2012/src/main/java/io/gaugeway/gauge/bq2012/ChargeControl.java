package io.gaugeway.gauge.bq2012;

import io.gaugeway.gauge.firmware.State;

/** The CHG output (Charge Control). */
final class ChargeControl {
  /** What the output does. A pulse is half a second in eight. */
  enum Output {
    OFF,
    PULSED,
    ON
  }

  private static final int PULSE_PERIOD_SECONDS = 8;
  private static final int TOP_OFF_SECONDS = 2 * 3600;

  Output output = Output.OFF;

  private double phaseSeconds;
  private boolean tooHot;

  /** How long ago NAC reached LMD, or -1 if a top-off is still to come. */
  private double topOffSeconds = -1;

  void skipTopOff() {
    topOffSeconds = TOP_OFF_SECONDS;
  }

  void update(Inputs inputs, Counters counters, Programming pins, double seconds) {
    phaseSeconds = (phaseSeconds + seconds) % PULSE_PERIOD_SECONDS;
    tooHot = inputs.temperature >= (tooHot ? Inputs.FROM_40 : Inputs.FROM_50);
    if (earnsTopOff(inputs, counters, counters.reference(pins))) {
      topOffSeconds = -1;
    } else if (topOffSeconds >= 0) {
      topOffSeconds = Math.min(TOP_OFF_SECONDS, topOffSeconds + seconds);
    } else if (counters.nac >= counters.lmd) {
      topOffSeconds = 0;
    }
    if (tooHot || inputs.isBatteryRemoved() || inputs.cellMv <= Counters.EDVF_MV) {
      output = Output.OFF;
    } else if (!counters.isNearFull() && inputs.temperature >= Inputs.FROM_0) {
      output = Output.ON;
    } else {
      output =
          counters.nac < counters.lmd || topOffSeconds < TOP_OFF_SECONDS
              ? Output.PULSED
              : Output.OFF;
    }
  }

  /**
   * A worn pack may be under 80 % of PFC even when it is full. It needs a load, or to lose a fifth
   * of its own capacity: else each count of self-discharge would bring another top-off.
   */
  private static boolean earnsTopOff(Inputs inputs, Counters counters, int reference) {
    if (10 * counters.lmd > 8 * reference) {
      return 10 * counters.nac <= 8 * reference;
    }
    return counters.nac < counters.lmd
        && (inputs.isDischarging() || 10 * counters.nac <= 8 * counters.lmd);
  }

  /** Returns whether the pin is low now. A pulse shows in the second in which it begins. */
  boolean isAsserted() {
    return output == Output.ON || (output == Output.PULSED && phaseSeconds < 1);
  }

  void state(State state) {
    output = Output.values()[state.integer(output.ordinal())];
    phaseSeconds = state.number(phaseSeconds);
    tooHot = state.flag(tooHot);
    topOffSeconds = state.number(topOffSeconds);
  }
}
