package io.gaugeway.driver.bq27xxx;

import io.gaugeway.driver.words.Values;
import io.gaugeway.driver.words.Words;
import java.io.IOException;
import java.util.Optional;

/** Finds out which chip answers. */
final class Identification {
  static final int CONTROL = 0x00;

  private static final int DEVICE_TYPE = 0x0001;

  /** Where the bq27220 answers a subcommand. */
  private static final int MAC_DATA = 0x40;

  /** A gauge rounds its charge, and may keep a reserve. */
  private static final int CHARGE_TOLERANCE_PERCENT = 2;

  private Identification() {}

  /** Asks for the device type. */
  static Chip ask(Words words) throws IOException {
    double type = words.ask(CONTROL, DEVICE_TYPE, CONTROL);
    Optional<Chip> chip = Chip.ofType(type);
    if (chip.isEmpty()) {
      chip = Chip.ofType(words.ask(CONTROL, DEVICE_TYPE, MAC_DATA)).filter(Chip.BQ27220::equals);
    }
    return chip.orElseThrow(
        () ->
            new IOException(
                (Double.isNaN(type)
                        ? "the chip does not tell its device type"
                        : String.format(
                            "the device type 0x%04x is none of this driver's", (int) type))
                    + ". If you know the chip, name it in driver.chip"));
  }

  /**
   * Returns whether the registers hold a battery's values in some chip's layout, and writes
   * nothing. EEPROMs share the gauges' address, and would store a subcommand as data.
   */
  static boolean looksLikeAGauge(Words words) throws IOException {
    for (Chip chip : Chip.values()) {
      if (fits(words, chip)) {
        return true;
      }
    }
    return false;
  }

  /** A comparison with a refused register is false, so a refusal alone does not rule a chip out. */
  private static boolean fits(Words words, Chip chip) throws IOException {
    double millivolts = words.unlessAllOnes(Command.VOLTAGE.on(chip));
    if (Double.isNaN(millivolts)
        || millivolts == 0
        || (chip != Chip.BQ34Z100 && millivolts > Values.MAX_CELL_MV)) {
      return false;
    }
    double celsius = Bq27xxxDriver.celsius(words, chip);
    double percent = Bq27xxxDriver.chargePercent(words, chip);
    double remaining = words.unsigned(Command.REMAINING_CAPACITY.on(chip));
    double full = words.unsigned(Command.FULL_CHARGE_CAPACITY.on(chip));
    if (percent > 100 || remaining > full) {
      return false;
    }
    return (celsius >= Values.MIN_CELSIUS && celsius <= Values.MAX_CELSIUS)
        || (percent > 0 && Math.abs(100 * remaining / full - percent) <= CHARGE_TOLERANCE_PERCENT);
  }
}
