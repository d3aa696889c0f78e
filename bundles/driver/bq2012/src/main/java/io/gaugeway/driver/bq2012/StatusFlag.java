package io.gaugeway.driver.bq2012;

import static io.gaugeway.api.Severity.NOTE;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.Arrays;
import java.util.List;

/** The bits of FLGS1, and above them those of FLGS2. */
enum StatusFlag {
  EDVF(0x01, WARNING, "Below its final voltage"),
  EDV1(0x02, WARNING, "Empty"),
  /** The pin is active low, and so is its bit. */
  CHG(0x04, NOTE, "Charging is allowed"),
  VDQ(0x08, NOTE, "This discharge is valid for learning the capacity"),
  CI(0x10, WARNING, "The capacity has not been learned lately"),
  BRM(0x20, WARNING, "No battery is detected"),
  BRP(0x40, WARNING, "The battery was replaced, or the gauge reset"),
  CHGS(0x80, NOTE, "Charging"),
  OVLD(0x0100, WARNING, "Overloaded"),
  DR0(0x1000, NOTE, "Discharging fast"),
  CR(0x8000, NOTE, "Charging fast");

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
    return this == CHGS ? flag.withRole(Flag.Role.CHARGING) : flag;
  }

  boolean isIn(int flags) {
    return ((flags & mask) != 0) == (this != CHG);
  }

  static List<String> names(int flags) {
    return Arrays.stream(values()).filter(flag -> flag.isIn(flags)).map(StatusFlag::name).toList();
  }
}
