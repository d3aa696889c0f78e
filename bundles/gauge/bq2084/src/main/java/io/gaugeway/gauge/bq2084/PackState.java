package io.gaugeway.gauge.bq2084;

import io.gaugeway.gauge.sbscore.DataFlash;
import io.gaugeway.gauge.sbscore.Option;

/**
 * The states of SLUS732's Table 13, the gravest first. Several can apply at once: the first names
 * the state, the lowest request holds, and a FET is on only if all of them allow it.
 */
enum PackState {
  // spotless:off
  PERMANENT_FAILURE(0x09, Request.NOTHING, Fet.OFF, Fet.OFF),
  WAKEUP(0x00, Request.NOTHING, Fet.PRECHARGE, Fet.ON),
  SLEEP(0x0d, Request.NOTHING, Fet.OFF, Fet.IF_NONREMOVABLE),
  REMOVED(0x0f, Request.FAST, Fet.OFF, Fet.OFF),
  AFE_WATCHDOG(0x0c, Request.NOTHING, Fet.OFF, Fet.OFF),
  BATTFAIL_AFE_CHG(0x0c, Request.NOTHING, Fet.OFF, Fet.IF_NONREMOVABLE),
  BATTFAIL_AFE_DSG(0x0c, Request.FAST, Fet.IF_NONREMOVABLE, Fet.OFF),
  BATTFAIL_CHG(0x0a, Request.NOTHING, Fet.OFF, Fet.IF_NONREMOVABLE),
  BATTFAIL_DSG(0x0a, Request.FAST, Fet.IF_NONREMOVABLE, Fet.OFF),
  /** Table 10's last row. */
  OVERLOAD(0x0a, Request.FAST, Fet.ON, Fet.OFF),
  OVERHEAT_DISCHARGE(0x0e, Request.FAST, Fet.UNLESS_OT, Fet.UNLESS_OT),
  OVERHEAT_CHARGE(0x0e, Request.FAST, Fet.UNLESS_OT, Fet.IF_DSGOT_OR_NOT_OT),
  BATTFAIL_OVERCHARGE(0x0e, Request.NOTHING, Fet.OFF, Fet.ON),
  BATTFAIL_LOWTEMP(0x0e, Request.NOTHING, Fet.OFF, Fet.ON),
  BATTFAIL_CHARGE_TERMINATE(0x08, Request.NOTHING, Fet.OFF, Fet.ON),
  DEPLETED(0x0e, Request.PRECHARGE, Fet.OFF, Fet.OFF),
  DEPLETED_AC(0x0e, Request.PRECHARGE, Fet.PRECHARGE, Fet.OFF),
  TERMINATE_CHARGE(0x07, Request.MAINTENANCE, Fet.IF_CHGFET, Fet.ON),
  PROVISIONAL_CHARGE(0x01, Request.NOTHING, Fet.OFF, Fet.ON),
  PRECHARGE(0x03, Request.PRECHARGE, Fet.PRECHARGE, Fet.ON),
  /** The charge FET is off between two pulses, which the front end times within a step. */
  CHARGE_SUSPEND(0x04, Request.FAST, Fet.ON, Fet.ON),
  NORMAL_CHARGE(0x05, Request.FAST, Fet.ON, Fet.ON),
  NORMAL_DISCHARGE(0x01, Request.FAST, Fet.ON, Fet.ON);
  // spotless:on

  /** What a state asks of the charger, the least first. */
  enum Request {
    NOTHING,
    MAINTENANCE,
    PRECHARGE,
    FAST
  }

  /** What a state allows of a FET. */
  enum Fet {
    ON,
    OFF,
    /** Only the FET that PFET chooses for precharge. */
    PRECHARGE,
    IF_NONREMOVABLE,
    IF_CHGFET,
    UNLESS_OT,
    IF_DSGOT_OR_NOT_OT;

    boolean isOn(DataFlash flash) {
      return switch (this) {
        case ON -> true;
        case OFF, PRECHARGE -> false;
        case IF_NONREMOVABLE -> flash.isSet(Option.NR);
        case IF_CHGFET -> flash.isSet(Option.CHGFET);
        case UNLESS_OT -> !flash.isSet(Option.OT);
        case IF_DSGOT_OR_NOT_OT -> flash.isSet(Option.DSGOT) || !flash.isSet(Option.OT);
      };
    }
  }

  /** The state's code in the manufacturer status word. */
  final int code;

  final Request request;
  final Fet charge;
  final Fet discharge;

  PackState(int code, Request request, Fet charge, Fet discharge) {
    this.code = code;
    this.request = request;
    this.charge = charge;
    this.discharge = discharge;
  }
}
