package io.gaugeway.driver.bq2012;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Kind;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The gauge's registers over its line (Table 6). The line has no checksum, so a value counts once
 * two reads in a row agree.
 */
final class Registers {
  // spotless:off
  static final int FLGS1 = 0x01, TMPGG = 0x02, NACH = 0x03, BATID = 0x04, LMD = 0x05, FLGS2 = 0x06, PPD = 0x07, PPU = 0x08,
      CPI = 0x09, DMF = 0x0a, NACL = 0x17;
  // spotless:on

  private static final int TRIES = 5;
  private static final int[] FULL_COUNTS = {
    49_152, 45_056, 40_960, 36_864, 33_792, 30_720, 27_648, 25_600, 22_528
  };

  private final PartContext context;

  /** A real chip's pins are soldered, and its line is slow. They are read anew after a failure. */
  private @Nullable String pins;

  Registers(PartContext context) {
    this.context = context;
  }

  int read(int register) throws IOException {
    int last = -1;
    int failures = 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      try {
        int value = ((DqLine) context.transport()).read(register);
        if (value == last) {
          return value;
        }
        last = value;
      } catch (IOException e) {
        context.countBusError(e);
        pins = null;
        if (++failures == 2) {
          throw e;
        }
      }
    }
    throw new IOException(
        String.format(
            "register 0x%02x gives another answer each time: the line is noisy", register));
  }

  /**
   * NACL moves too fast to be read twice. It belongs to NACH only if that is the same before and
   * after it.
   */
  int nac() throws IOException {
    int high = read(NACH);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      int low = ((DqLine) context.transport()).read(NACL);
      int after = read(NACH);
      if (after == high) {
        return (high << 8) | low;
      }
      high = after;
    }
    throw new IOException("NACH changes during each read");
  }

  /** Returns the six PROG pins as H, Z or L. */
  String pins() throws IOException {
    if (pins == null || context.has(Kind.GAUGE)) {
      pins = readPins();
    }
    return pins;
  }

  private String readPins() throws IOException {
    int up = read(PPU);
    int down = read(PPD);
    if ((up & down & 0x3f) != 0 || (up & 0x08) != 0) {
      throw new IOException(
          String.format(
              "PPU 0x%02x and PPD 0x%02x are not values that a bq2012's pins give", up, down));
    }
    return IntStream.range(0, 6)
        .mapToObj(pin -> ((up >> pin) & 1) != 0 ? "H" : ((down >> pin) & 1) != 0 ? "L" : "Z")
        .collect(joining());
  }

  /** Table 2. */
  static int fullCount(String pins) {
    return FULL_COUNTS[3 * "HZL".indexOf(pins.charAt(0)) + "HZL".indexOf(pins.charAt(1))];
  }

  static int countsPerMillivoltHour(String pins) {
    return (pins.charAt(3) == 'L' ? 80 : 640) << "HZL".indexOf(pins.charAt(2));
  }
}
