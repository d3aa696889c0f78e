package io.gaugeway.gauge.bq27510;

import io.gaugeway.gauge.firmware.Flash;
import java.util.List;

/**
 * A table of resistances at 0 °C, in mΩ, as flash holds it: a status, a flag, a base, a gain and 14
 * steps.
 */
final class RaTable {
  static final List<Subclass> SUBCLASSES =
      List.of(
          Subclass.DEF0_RA,
          Subclass.DEF1_RA,
          Subclass.PACK0_RA,
          Subclass.PACK1_RA,
          Subclass.PACK0_RAX,
          Subclass.PACK1_RAX);
  static final int BYTES = 19;
  static final int POINTS = 15;

  // The status, and then the flag.
  static final int UPDATED = 0x00;
  static final int NEVER = 0xff;
  static final int IN_USE = 0x55;
  static final int NOT_IN_USE = 0x00;

  private static final double[] GRID = {
    0, .111, .222, .333, .444, .555, .666, .777, .81, .843, .876, .909, .942, .975, 1.008
  };

  private RaTable() {}

  /** Returns a point's depth of discharge. */
  static double dod(int point) {
    return GRID[point];
  }

  /** Returns the point at or below a depth of discharge, and never the last one. */
  static int pointBelow(double dod) {
    int point = POINTS - 2;
    while (point > 0 && dod < GRID[point]) {
      point--;
    }
    return point;
  }

  static void read(Flash<Parameter> flash, Subclass table, double[] milliohms) {
    int address = table.at(0);
    milliohms[0] = (flash.at(address + 2) << 8) | flash.at(address + 3);
    for (int point = 1; point < POINTS; point++) {
      milliohms[point] =
          milliohms[point - 1]
              + Math.scalb(
                  (double) (byte) flash.at(address + 4 + point),
                  Math.min(15, flash.at(address + 4)));
    }
  }

  /**
   * Takes the smallest gain with which each step fits. Each step makes up for the rounding of those
   * before it.
   */
  static void write(
      Flash<Parameter> flash,
      Subclass table,
      int status,
      int flag,
      double[] milliohms,
      byte[] bytes) {
    double largest = 0;
    for (int point = 1; point < POINTS; point++) {
      largest = Math.max(largest, Math.abs(milliohms[point] - milliohms[point - 1]));
    }
    int gain = 0;
    while (gain < 15 && largest > 126 << gain) {
      gain++;
    }
    int value = (int) Math.max(0, Math.min(0xffff, Math.rint(milliohms[0])));
    bytes[0] = (byte) status;
    bytes[1] = (byte) flag;
    bytes[2] = (byte) (value >> 8);
    bytes[3] = (byte) value;
    bytes[4] = (byte) gain;
    for (int point = 1; point < POINTS; point++) {
      int step =
          (int) Math.max(-128, Math.min(127, Math.rint((milliohms[point] - value) / (1 << gain))));
      bytes[4 + point] = (byte) step;
      value += step << gain;
    }
    flash.write(table.at(0), bytes);
  }

  static int status(Flash<Parameter> flash, Subclass table) {
    return flash.at(table.at(0));
  }

  static int flag(Flash<Parameter> flash, Subclass table) {
    return flash.at(table.at(1));
  }
}
