package io.gaugeway.gauge.estimator;

import io.gaugeway.gauge.estimator.charge.ChargeEstimator;
import io.gaugeway.gauge.estimator.protection.Alarm;
import io.gaugeway.gauge.estimator.protection.Protection;

/** The flags of BatteryStatus (section 5.1.21). */
final class BatteryStatus {
  private static final int OVER_CHARGED_ALARM = 0x8000;
  private static final int TERMINATE_CHARGE_ALARM = 0x4000;
  private static final int OVER_TEMP_ALARM = 0x1000;
  private static final int TERMINATE_DISCHARGE_ALARM = 0x0800;
  private static final int REMAINING_CAPACITY_ALARM = 0x0200;
  private static final int REMAINING_TIME_ALARM = 0x0100;
  private static final int INITIALIZED = 0x0080;
  private static final int DISCHARGING = 0x0040;
  private static final int FULLY_CHARGED = 0x0020;
  private static final int FULLY_DISCHARGED = 0x0010;

  private BatteryStatus() {}

  static int flags(Gauging gauging, HostSettings host) {
    ChargeEstimator charge = gauging.charge;
    Protection protection = gauging.protection;
    boolean charging = gauging.isCharging();
    boolean full = charge.isFull();
    boolean hot = gauging.has(Alarm.CHARGE_HOT) || gauging.has(Alarm.DISCHARGE_HOT);
    double minutesLeft = gauging.secondsToEmpty(gauging.averageAmps()) / 60;
    return INITIALIZED
        | bit(OVER_CHARGED_ALARM, gauging.has(Alarm.OVERVOLTAGE))
        // A full pack that gets no charge is no cause for alarm.
        | bit(TERMINATE_CHARGE_ALARM, full ? charging : !protection.allowsCharge())
        | bit(OVER_TEMP_ALARM, hot)
        | bit(
            TERMINATE_DISCHARGE_ALARM,
            !protection.allowsDischarge() || (charge.isEmpty() && !charging))
        | bit(REMAINING_CAPACITY_ALARM, charge.remainingMah() < host.capacityAlarmMah)
        | bit(REMAINING_TIME_ALARM, minutesLeft < host.timeAlarmMinutes)
        | bit(DISCHARGING, !charging)
        | bit(FULLY_CHARGED, full)
        | bit(FULLY_DISCHARGED, gauging.isFullyDischarged());
  }

  private static int bit(int mask, boolean set) {
    return set ? mask : 0;
  }
}
