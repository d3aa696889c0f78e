package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.CHARGE_INHIBIT_TEMP_HIGH;
import static io.gaugeway.gauge.bq27510.Parameter.CHARGE_INHIBIT_TEMP_LOW;
import static io.gaugeway.gauge.bq27510.Parameter.CHG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.DELTA_TEMPERATURE;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.FC_CLEAR;
import static io.gaugeway.gauge.bq27510.Parameter.FC_SET;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG_RECOVERY;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG_RECOVERY;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SUSPEND_TEMPERATURE_HIGH;
import static io.gaugeway.gauge.bq27510.Parameter.SUSPEND_TEMPERATURE_LOW;
import static io.gaugeway.gauge.bq27510.Parameter.TCA_CLEAR;
import static io.gaugeway.gauge.bq27510.Parameter.TCA_SET;
import static io.gaugeway.gauge.bq27510.Parameter.TEMP_HYS;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.Latch;
import io.gaugeway.gauge.firmware.State;

/**
 * The flags of charge, temperature and a low battery (SLUS948, Over-Temperature Indication to
 * Charge Inhibit).
 */
final class Flags {
  private static final int INOPERATIVE = 0xff;

  final Latch inhibit;
  final Taper taper;
  boolean fullyCharged;
  boolean low;

  private final Gauging gauging;
  private final Flash<Parameter> flash;
  private final Latch hotInCharge;
  private final Latch hotInDischarge;
  private final Latch suspend;
  private boolean terminated;
  private boolean lowest;

  Flags(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
    taper = new Taper(flash, gauging.measured);
    inhibit = new Latch("Charge inhibit", gauging.context);
    suspend = new Latch("Charge suspension", gauging.context);
    hotInCharge = new Latch("Overtemperature in charge", gauging.context);
    hotInDischarge = new Latch("Overtemperature in discharge", gauging.context);
  }

  void startFull() {
    fullyCharged = true;
    terminated = true;
  }

  void forgetCharge() {
    fullyCharged = false;
    terminated = false;
  }

  void update(double seconds) {
    watchTemperature(seconds);
    watchCharge(seconds);
    int remainingMah = gauging.capacity.remainingMah();
    low =
        remainingMah < flash.get(SOC1_SET_THRESHOLD)
            || (low && remainingMah <= flash.get(SOC1_CLEAR_THRESHOLD));
    lowest =
        flash.get(SOCF_SET_THRESHOLD) != INOPERATIVE
            && (remainingMah < flash.get(SOCF_SET_THRESHOLD)
                || (lowest && remainingMah <= flash.get(SOCF_CLEAR_THRESHOLD)));
  }

  private void watchTemperature(double seconds) {
    int temperature = gauging.measured.decicelsius;
    int current = gauging.measured.currentMa;
    hotInCharge.update(
        flash.get(OT_CHG_TIME) > 0
            && temperature >= flash.get(OT_CHG)
            && current > flash.get(CHG_CURRENT_THRESHOLD),
        seconds,
        flash.get(OT_CHG_TIME),
        temperature <= flash.get(OT_CHG_RECOVERY) || flash.get(OT_CHG_TIME) == 0);
    hotInDischarge.update(
        flash.get(OT_DSG_TIME) > 0
            && temperature >= flash.get(OT_DSG)
            && -current >= flash.get(DSG_CURRENT_THRESHOLD),
        seconds,
        flash.get(OT_DSG_TIME),
        temperature <= flash.get(OT_DSG_RECOVERY) || flash.get(OT_DSG_TIME) == 0);
    inhibit.update(
        !isWithin(CHARGE_INHIBIT_TEMP_LOW, CHARGE_INHIBIT_TEMP_HIGH, 0),
        isWithin(CHARGE_INHIBIT_TEMP_LOW, CHARGE_INHIBIT_TEMP_HIGH, flash.get(TEMP_HYS)));
    suspend.update(
        !isWithin(SUSPEND_TEMPERATURE_LOW, SUSPEND_TEMPERATURE_HIGH, 0),
        isWithin(SUSPEND_TEMPERATURE_LOW, SUSPEND_TEMPERATURE_HIGH, flash.get(DELTA_TEMPERATURE)));
  }

  private boolean isWithin(Parameter coldest, Parameter hottest, int margin) {
    return gauging.measured.decicelsius >= flash.get(coldest) + margin
        && gauging.measured.decicelsius <= flash.get(hottest) - margin;
  }

  private void watchCharge(double seconds) {
    boolean tapered = taper.update(seconds);
    if (tapered) {
      if (!fullyCharged || !terminated) {
        gauging.context.notice("Charge ended: the current has tapered");
      }
      gauging.chargeEnded();
    }
    terminated = tapered || isReached(TCA_SET) || (terminated && isHeld(TCA_CLEAR));
    fullyCharged = tapered || isReached(FC_SET) || (fullyCharged && isHeld(FC_CLEAR));
  }

  /** A level of -1 leaves it to the taper. */
  private boolean isReached(Parameter level) {
    return flash.get(level) >= 0
        && gauging.modes.isCharging()
        && gauging.capacity.percent() >= flash.get(level);
  }

  /** A level of -1 leaves it to the next discharge. */
  private boolean isHeld(Parameter level) {
    return gauging.measured.currentMa > 0
        || (flash.get(level) < 0
            ? !gauging.modes.isDischarging()
            : gauging.capacity.percent() >= flash.get(level));
  }

  /** An inhibit keeps a charge from beginning, and a suspension ends one. */
  private boolean isChargeAllowed() {
    return !terminated && !suspend.isSet() && (!inhibit.isSet() || gauging.modes.isCharging());
  }

  /** Returns Flags(), for a battery that is detected. */
  int word() {
    return bit(hotInCharge.isSet(), 15)
        | bit(hotInDischarge.isSet(), 14)
        | bit(inhibit.isSet(), 11)
        | bit(suspend.isSet(), 10)
        | bit(fullyCharged, 9)
        | bit(isChargeAllowed(), 8)
        | bit(gauging.openCircuit.good, 5)
        | bit(gauging.identifying, 4)
        | bit(true, 3)
        | bit(low, 2)
        | bit(lowest, 1)
        | bit(gauging.modes.isDischarging(), 0);
  }

  static int bit(boolean set, int place) {
    return set ? 1 << place : 0;
  }

  void state(State state) {
    inhibit.state(state);
    suspend.state(state);
    hotInCharge.state(state);
    hotInDischarge.state(state);
    taper.state(state);
    fullyCharged = state.flag(fullyCharged);
    terminated = state.flag(terminated);
    low = state.flag(low);
    lowest = state.flag(lowest);
  }
}
