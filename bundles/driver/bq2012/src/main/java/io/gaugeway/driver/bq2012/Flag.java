package io.gaugeway.driver.bq2012;

import java.util.Arrays;
import java.util.List;

/** The bits of FLGS1, and above them those of FLGS2. */
enum Flag {
  EDVF(0x01),
  EDV1(0x02),
  /** The pin is active low, and so is its bit. */
  CHG(0x04),
  VDQ(0x08),
  CI(0x10),
  BRM(0x20),
  BRP(0x40),
  CHGS(0x80),
  OVLD(0x0100),
  DR0(0x1000),
  CR(0x8000);

  private final int mask;

  Flag(int mask) {
    this.mask = mask;
  }

  boolean isIn(int flags) {
    return ((flags & mask) != 0) == (this != CHG);
  }

  static List<String> names(int flags) {
    return Arrays.stream(values()).filter(flag -> flag.isIn(flags)).map(Flag::name).toList();
  }
}
