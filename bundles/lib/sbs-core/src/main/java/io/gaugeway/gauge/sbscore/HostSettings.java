package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.State;

/** The five words that a host may write. */
final class HostSettings {
  private static final int ALARM_MODE = 0x2000;
  private static final int CHARGER_MODE = 0x4000;
  private static final int CAPACITY_MODE = 0x8000;
  private static final int ALARM_MODE_SECONDS = 60;

  int manufacturerAccess;

  /** In mAh or 10 mWh, by the mode in force when it is compared. So is AtRate. */
  int capacityAlarm;

  int timeAlarmMinutes;
  short atRate;
  private int mode;
  private double secondsSinceMode;

  HostSettings(DataFlash flash) {
    capacityAlarm = flash.get(Parameter.REMAINING_CAPACITY_ALARM);
    timeAlarmMinutes = flash.get(Parameter.REMAINING_TIME_ALARM);
  }

  int mode() {
    return mode;
  }

  void setMode(int word) {
    mode = word & (ALARM_MODE | CHARGER_MODE | CAPACITY_MODE);
    secondsSinceMode = 0;
  }

  boolean isEnergyMode() {
    return (mode & CAPACITY_MODE) != 0;
  }

  /** ALARM_MODE clears itself, so that a host cannot silence alarms for good by mistake. */
  void pass(double seconds) {
    secondsSinceMode += seconds;
    if (secondsSinceMode >= ALARM_MODE_SECONDS) {
      mode &= ~ALARM_MODE;
    }
  }

  boolean allowsAlarms() {
    return (mode & ALARM_MODE) == 0;
  }

  boolean allowsChargingBroadcasts() {
    return (mode & CHARGER_MODE) == 0;
  }

  void state(State state) {
    manufacturerAccess = state.integer(manufacturerAccess);
    capacityAlarm = state.integer(capacityAlarm);
    timeAlarmMinutes = state.integer(timeAlarmMinutes);
    atRate = (short) state.integer(atRate);
    mode = state.integer(mode);
    secondsSinceMode = state.number(secondsSinceMode);
  }
}
