package io.gaugeway.gauge.estimator;

import io.gaugeway.gauge.firmware.State;

/** What a host may write. Amounts are kept in mA and mAh, so they outlast a change of unit. */
final class HostSettings {
  private static final int ALARM_MODE = 0x2000;
  private static final int CHARGER_MODE = 0x4000;
  private static final int CAPACITY_MODE = 0x8000;

  /** ALARM_MODE clears itself, so that no host silences the alarms for good (section 5.1.4). */
  private static final double ALARM_MODE_SECONDS = 60;

  private static final double CAPACITY_ALARM_OF_DESIGN = 0.1;
  private static final int TIME_ALARM_MINUTES = 10;

  int manufacturerAccess;
  double capacityAlarmMah;
  int timeAlarmMinutes = TIME_ALARM_MINUTES;
  double atRateMa;
  private int mode;
  private double alarmModeSeconds;

  HostSettings(double designMah) {
    reset(designMah);
  }

  /** Sets the amounts that depend on the size of the cells to their defaults. */
  void reset(double designMah) {
    capacityAlarmMah = CAPACITY_ALARM_OF_DESIGN * designMah;
    atRateMa = 0;
  }

  void step(double seconds) {
    if (!allowsAlarms()) {
      alarmModeSeconds += seconds;
      if (alarmModeSeconds >= ALARM_MODE_SECONDS) {
        mode &= ~ALARM_MODE;
      }
    }
  }

  int mode() {
    return mode;
  }

  void setMode(int word) {
    mode = word & (ALARM_MODE | CHARGER_MODE | CAPACITY_MODE);
    alarmModeSeconds = 0;
  }

  boolean wantsEnergy() {
    return (mode & CAPACITY_MODE) != 0;
  }

  boolean allowsAlarms() {
    return (mode & ALARM_MODE) == 0;
  }

  boolean allowsChargingBroadcasts() {
    return (mode & CHARGER_MODE) == 0;
  }

  void state(State state) {
    manufacturerAccess = state.integer(manufacturerAccess);
    capacityAlarmMah = state.number(capacityAlarmMah);
    timeAlarmMinutes = state.integer(timeAlarmMinutes);
    atRateMa = state.number(atRateMa);
    mode = state.integer(mode);
    alarmModeSeconds = state.number(alarmModeSeconds);
  }
}
