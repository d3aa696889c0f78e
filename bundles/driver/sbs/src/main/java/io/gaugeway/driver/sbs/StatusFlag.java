package io.gaugeway.driver.sbs;

import java.util.ArrayList;
import java.util.List;

/** The bits of BatteryStatus. */
enum StatusFlag {
  FULLY_DISCHARGED(0x0010),
  FULLY_CHARGED(0x0020),
  DISCHARGING(0x0040),
  INITIALIZED(0x0080),
  REMAINING_TIME_ALARM(0x0100),
  REMAINING_CAPACITY_ALARM(0x0200),
  TERMINATE_DISCHARGE_ALARM(0x0800),
  OVER_TEMP_ALARM(0x1000),
  TERMINATE_CHARGE_ALARM(0x4000),
  OVER_CHARGED_ALARM(0x8000);

  private static final List<StatusFlag> ALL = List.of(values());

  private final int mask;

  StatusFlag(int mask) {
    this.mask = mask;
  }

  boolean isIn(int status) {
    return (status & mask) != 0;
  }

  static List<String> names(int status) {
    List<String> names = new ArrayList<>();
    for (StatusFlag flag : ALL) {
      if (flag.isIn(status)) {
        names.add(flag.name());
      }
    }
    return names;
  }
}
