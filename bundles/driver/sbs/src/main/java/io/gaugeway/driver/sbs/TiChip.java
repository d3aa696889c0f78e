package io.gaugeway.driver.sbs;

import java.util.Arrays;
import java.util.Optional;

/** The gauges of TI that are known by their device type. */
enum TiChip {
  // spotless:off
  BQ2084(0x0824, "bq2084", Family.BQ208X),
  BQ20851(0x5173, "bq20851", Family.BQ208X),
  BQ20Z45(0x0450, "bq20z45", Family.BQ20Z),
  BQ20Z45_R1(0x0451, "bq20z45-R1", Family.BQ20Z),
  BQ20Z65(0x0650, "bq20z65", Family.BQ20Z),
  BQ20Z70(0x0700, "bq20z70 or bq20z75", Family.BQ20Z),
  BQ20Z90(0x0900, "bq20z90 or bq20z95", Family.BQ20Z),
  BQ30Z50(0x0500, "bq30z50", Family.BQ30Z),
  BQ30Z55(0x0550, "bq30z55", Family.BQ30Z),
  BQ30Z554(0x0554, "bq30z554", Family.BQ30Z),
  BQ40Z50(0x4500, "bq40z50", Family.BQ40Z),
  BQ40Z60(0x4600, "bq40z60", Family.BQ40Z),
  BQ40Z80(0x4800, "bq40z80", Family.BQ40Z),
  BQ40Z307(0x4307, "bq40z307", Family.BQ40Z);
  // spotless:on

  /** Chips that share their status words. */
  enum Family {
    BQ208X,
    BQ20Z,
    BQ30Z,
    BQ40Z;

    /** Returns whether ManufacturerAccess is answered in ManufacturerData, and not in itself. */
    boolean answersInBlock() {
      return this == BQ30Z || this == BQ40Z;
    }
  }

  private static final int DEVICE_TYPE = 0x0001;
  private static final int FIRMWARE = 0x0002;
  private static final int LEAST_FIRMWARE_BYTES = 11;

  final int type;
  final String label;
  final Family family;

  TiChip(int type, String label, Family family) {
    this.type = type;
    this.label = label;
    this.family = family;
  }

  /** Returns whether it tells its status words through ManufacturerAccess, so also when sealed. */
  boolean tellsStatusWhenSealed() {
    return this != BQ20Z70 && this != BQ20Z90;
  }

  /**
   * Asks for the device type and the firmware, which is all that is safe to write to an unknown
   * chip. One that gives the same answer to both ignores what is written.
   */
  static Optional<TiChip> identify(Smbus bus) {
    if (!bus.ask(DEVICE_TYPE)) {
      return Optional.empty();
    }
    int typeWord = bus.probeWord(Smbus.MANUFACTURER_ACCESS);
    Optional<TiChip> inWord = of(typeWord, false);
    if (inWord.isPresent()) {
      return bus.ask(FIRMWARE) && bus.probeWord(Smbus.MANUFACTURER_ACCESS) != typeWord
          ? inWord
          : Optional.empty();
    }
    byte[] type = bus.probeBlock(Smbus.MANUFACTURER_DATA);
    if (!bus.ask(FIRMWARE)) {
      return Optional.empty();
    }
    byte[] firmware = bus.probeBlock(Smbus.MANUFACTURER_DATA);
    if (Arrays.equals(type, firmware)) {
      return Optional.empty();
    }
    if (firmware.length >= LEAST_FIRMWARE_BYTES) {
      // This block alone has the high byte first.
      Optional<TiChip> chip = of(((firmware[0] & 0xff) << 8) | (firmware[1] & 0xff), true);
      if (chip.isPresent()) {
        return chip;
      }
    }
    return type.length == 2 ? of(Smbus.wordAt(type, 0), true) : Optional.empty();
  }

  private static Optional<TiChip> of(int type, boolean inBlock) {
    return Arrays.stream(values())
        .filter(chip -> chip.type == type && chip.family.answersInBlock() == inBlock)
        .findFirst();
  }
}
