package io.gaugeway.driver.sbs;

import static io.gaugeway.api.Severity.DANGER;
import static io.gaugeway.api.Severity.NOTE;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.List;

/** The bits of BatteryStatus. */
enum StatusFlag {
  FULLY_DISCHARGED(0x0010, WARNING, "Empty"),
  FULLY_CHARGED(0x0020, NOTE, "Full"),
  DISCHARGING(0x0040, NOTE, "Not charging"),
  INITIALIZED(0x0080, NOTE, "Its settings are valid"),
  REMAINING_TIME_ALARM(0x0100, WARNING, "Little time is left"),
  REMAINING_CAPACITY_ALARM(0x0200, WARNING, "Little charge is left"),
  TERMINATE_DISCHARGE_ALARM(0x0800, WARNING, "The load must stop"),
  OVER_TEMP_ALARM(0x1000, DANGER, "Too hot"),
  TERMINATE_CHARGE_ALARM(0x4000, WARNING, "Charging must stop"),
  OVER_CHARGED_ALARM(0x8000, DANGER, "Charged beyond full");

  private static final List<StatusFlag> ALL = List.of(values());

  private final int mask;
  private final Severity severity;
  private final String meaning;

  StatusFlag(int mask, Severity severity, String meaning) {
    this.mask = mask;
    this.severity = severity;
    this.meaning = meaning;
  }

  Flag description() {
    Flag flag = Flag.of(name(), severity, meaning);
    return this == DISCHARGING || this == INITIALIZED ? flag.asEveryday() : flag;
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
