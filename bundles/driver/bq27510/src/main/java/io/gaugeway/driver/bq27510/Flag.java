package io.gaugeway.driver.bq27510;

import java.util.ArrayList;
import java.util.List;

/** The bits of Flags() (SLUS948, Table 4). */
enum Flag {
  DSG(0x0001),
  SOCF(0x0002),
  SOC1(0x0004),
  BAT_DET(0x0008),
  WAIT_ID(0x0010),
  OCV_GD(0x0020),
  CHG(0x0100),
  FC(0x0200),
  XCHG(0x0400),
  CHG_INH(0x0800),
  OTD(0x4000),
  OTC(0x8000);

  private final int mask;

  Flag(int mask) {
    this.mask = mask;
  }

  boolean isIn(int flags) {
    return (flags & mask) != 0;
  }

  static List<String> names(int flags) {
    List<String> names = new ArrayList<>();
    for (Flag flag : values()) {
      if (flag.isIn(flags)) {
        names.add(flag.name());
      }
    }
    return names;
  }
}
