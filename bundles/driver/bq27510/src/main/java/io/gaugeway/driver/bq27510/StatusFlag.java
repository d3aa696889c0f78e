package io.gaugeway.driver.bq27510;

import static io.gaugeway.api.Severity.DANGER;
import static io.gaugeway.api.Severity.NOTE;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.List;

/** The bits of Flags() (SLUS948, Table 4). */
enum StatusFlag {
  DSG(0x0001, NOTE, "Not charging"),
  SOCF(0x0002, WARNING, "Nearly empty"),
  SOC1(0x0004, WARNING, "Little charge is left"),
  BAT_DET(0x0008, NOTE, "A battery is present"),
  WAIT_ID(0x0010, NOTE, "Waiting to identify the battery"),
  OCV_GD(0x0020, NOTE, "A good resting voltage has been measured"),
  CHG(0x0100, NOTE, "Charging is allowed"),
  FC(0x0200, NOTE, "Full"),
  XCHG(0x0400, WARNING, "Charging is suspended by the temperature"),
  CHG_INH(0x0800, WARNING, "Too hot or cold to begin a charge"),
  OTD(0x4000, DANGER, "Too hot in discharge"),
  OTC(0x8000, DANGER, "Too hot in charge");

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
    return this == DSG || this == BAT_DET || this == OCV_GD ? flag.asEveryday() : flag;
  }

  boolean isIn(int flags) {
    return (flags & mask) != 0;
  }

  static List<String> names(int flags) {
    List<String> names = new ArrayList<>();
    for (StatusFlag flag : values()) {
      if (flag.isIn(flags)) {
        names.add(flag.name());
      }
    }
    return names;
  }
}
