package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.State;

/**
 * NAC, LMD and DCR, with the flags that follow from them (Gas Gauge Operation). A reset makes new
 * ones.
 */
final class Counters {
  private static final int VALID_CHARGE_COUNTS = 256;
  private static final int FAST_COUNTS_A_SECOND = 2;
  private static final int MOST_SELF_DISCHARGE = 4096;
  private static final int CHARGES_UNTIL_INACCURATE = 64;
  private static final double EDV1_MV = 1050;
  static final double EDVF_MV = 950;

  /** At 0, NAC would always equal LMD and hold DCR at 0, and nothing could be learned again. */
  private static final int LEAST_LMD = 0x100;

  int nac;

  /** The register holds the count's high byte, and so does this. */
  int lmd;

  int cpi;
  boolean replaced = true;
  boolean inaccurate = true;
  boolean validDischarge;
  boolean edv1;
  boolean edvf;
  boolean fastCharge;

  private final Inputs inputs;
  private final PartContext context;
  private int dcr;
  private int selfDischarged;

  /** Whether NAC has been at LMD, with no discharge and no valid charge since. */
  private boolean fromFull;

  /** Whether CPI has counted a charge since NAC was last under 94 %. */
  private boolean countedNearFull;

  private double chargeCounts;

  // What has been counted below one count.
  private double chargeRest;
  private double dischargeRest;
  private double selfDischargeRest;

  Counters(Programming pins, Inputs inputs, PartContext context) {
    this.inputs = inputs;
    this.context = context;
    lmd = pins.fullCount();
    nac = pins.isFullAtReset() ? lmd : 0;
  }

  void startInUse(double socPercent) {
    nac = (int) Math.rint(lmd * Math.min(100, socPercent) / 100);
    replaced = false;
    inaccurate = false;
  }

  void update(Programming pins, double seconds) {
    noteFull();
    double rate = Math.abs(inputs.senseMv) * pins.countsPerMillivoltHour() / 3600;
    if (inputs.isCharging()) {
      // A charge is taken to be fast until its rate is known.
      fastCharge = chargeCounts == 0 || rate >= FAST_COUNTS_A_SECOND;
      charge(rate * seconds * Compensation.charge(inputs, fastCharge));
    } else {
      fastCharge = false;
      chargeCounts = 0;
    }
    if (inputs.isDischarging() && seconds > 0) {
      validDischarge |= fromFull;
      fromFull = false;
      dischargeRest = take(dischargeRest + rate * seconds * Compensation.discharge(inputs));
    }
    selfDischarge(
        nac * pins.selfDischarge() * Compensation.selfDischarge(inputs) * seconds / 86_400);
    countedNearFull &= isNearFull();
    if (!inputs.isOverload()) {
      watchVoltage();
    }
  }

  /**
   * Pulses too short to be valid, or a write, can fill NAC while EDV1 is latched. DCR has stopped
   * then, so no new measurement can begin, and the last one waits for its valid charge.
   */
  private void noteFull() {
    if (nac >= lmd && !edv1) {
      fromFull = true;
      dcr = 0;
      selfDischarged = 0;
    }
  }

  private void charge(double counts) {
    boolean wasValid = chargeCounts > VALID_CHARGE_COUNTS;
    chargeCounts += counts;
    if (chargeCounts > VALID_CHARGE_COUNTS) {
      if (!wasValid) {
        beginValidCharge();
      }
      edv1 &= inputs.cellMv < EDV1_MV;
      edvf &= inputs.cellMv < EDVF_MV;
    }
    chargeRest += counts;
    nac = Math.max(nac, Math.min(lmd, nac + (int) chargeRest));
    chargeRest -= (int) chargeRest;
    // CHG ends a charge in short pulses, so any valid charge since the reset will do.
    replaced &= nac < lmd || cpi == 0;
    noteFull();
  }

  private void beginValidCharge() {
    if (!countedNearFull) {
      cpi = Math.min(255, cpi + 1);
      inaccurate |= cpi >= CHARGES_UNTIL_INACCURATE;
    }
    countedNearFull = true;
    if (validDischarge && edv1) {
      int learned = Math.max(LEAST_LMD, dcr & 0xff00);
      context.notice("Capacity learned: " + learned + " counts, was " + lmd);
      lmd = learned;
      nac = Math.min(nac, lmd);
      cpi = 0;
      inaccurate = false;
    }
    replaced &= !edv1;
    validDischarge = false;
    fromFull = false;
  }

  /** Takes the whole counts from NAC and adds them to DCR, and returns the rest. */
  private double take(double counts) {
    nac = Math.max(0, nac - (int) counts);
    dcr = edv1 ? dcr : Math.min(0xffff, dcr + (int) counts);
    return counts - (int) counts;
  }

  private void selfDischarge(double counts) {
    selfDischarged += (int) (selfDischargeRest + counts);
    selfDischargeRest = take(selfDischargeRest + counts);
    if (selfDischarged >= MOST_SELF_DISCHARGE) {
      selfDischarged = MOST_SELF_DISCHARGE;
      spoil("4096 counts of this discharge were self-discharge");
    }
  }

  private void watchVoltage() {
    if (!edv1 && inputs.cellMv < EDV1_MV) {
      context.notice("EDV1 reached");
      edv1 = true;
      nac = 0;
      if (inputs.temperature < Inputs.FROM_0) {
        spoil("EDV1 came below 0 °C");
      }
      fromFull = false;
    }
    if (!edvf && inputs.cellMv < EDVF_MV) {
      context.notice("EDVF reached");
      edvf = true;
    }
  }

  private void spoil(String reason) {
    if (validDischarge || fromFull) {
      context.notice("No learning: " + reason);
    }
    validDischarge = false;
    fromFull = false;
  }

  boolean isNearFull() {
    return 100 * nac >= 94 * lmd;
  }

  /** Returns what the display takes for full. */
  int reference(Programming pins) {
    return pins.isRelative() ? lmd : pins.fullCount();
  }

  void state(State state) {
    nac = state.integer(nac);
    lmd = state.integer(lmd);
    cpi = state.integer(cpi);
    replaced = state.flag(replaced);
    inaccurate = state.flag(inaccurate);
    validDischarge = state.flag(validDischarge);
    edv1 = state.flag(edv1);
    edvf = state.flag(edvf);
    fastCharge = state.flag(fastCharge);
    dcr = state.integer(dcr);
    selfDischarged = state.integer(selfDischarged);
    fromFull = state.flag(fromFull);
    countedNearFull = state.flag(countedNearFull);
    chargeCounts = state.number(chargeCounts);
    chargeRest = state.number(chargeRest);
    dischargeRest = state.number(dischargeRest);
    selfDischargeRest = state.number(selfDischargeRest);
  }
}
