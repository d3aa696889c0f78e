package io.gaugeway.driver.bq27xxx;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The chips, with their answers to DEVICE_TYPE. */
enum Chip {
  BQ27500(0x0500),
  BQ27220(0x0220),
  BQ27421(0x0421),
  BQ27426(0x0426),
  BQ27441(0x0421),
  BQ27541(0x0541),
  BQ27546(0x0546),
  BQ34Z100(0x0100);

  private final int deviceType;

  Chip(int deviceType) {
    this.deviceType = deviceType;
  }

  static Optional<Chip> ofType(double deviceType) {
    return Arrays.stream(values()).filter(chip -> chip.deviceType == deviceType).findFirst();
  }

  /** Returns the name in a pack file. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name of each chip that has this one's device type. */
  String namesOfType() {
    return String.join(
        " or ",
        Arrays.stream(values())
            .filter(chip -> chip.deviceType == deviceType)
            .map(Chip::key)
            .toList());
  }
}
