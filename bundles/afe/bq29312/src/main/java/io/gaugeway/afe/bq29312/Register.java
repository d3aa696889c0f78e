package io.gaugeway.afe.bq29312;

import java.util.List;

/** The registers, their bits and their scales (SLUS546E). */
final class Register {
  // spotless:off
  static final int ADDRESS = 0x20;
  static final int STATUS = 0, OUTPUT_CTL = 1, STATE_CTL = 2, FUNCTION_CTL = 3, CELL_SEL = 4, OLV = 5, OLT = 6, SCC = 7, SCD = 8;

  /** STATUS: a short circuit in discharge or in charge, an overload, and a watchdog fault. */
  static final int SCDSG = 0x01, SCCHG = 0x02, OL = 0x04, WDF = 0x08;

  static final int LTCLR = 0x01, DSG = 0x02, CHG = 0x04, ZVCHG_OFF = 0x08, VMEN = 0x01, PACKOUT = 0x02;

  /** The fields of CELL_SEL. */
  static final int CELL_MASK = 0x03, CAL_MASK = 0x0c, BALANCE_SHIFT = 4;

  /** What CELL_SEL's CAL bits put on the CELL pin: the offset, VREF through the amplifier, and VREF itself. */
  static final int CAL_OFFSET = 0x04, CAL_AMPLIFIED = 0x08, CAL_VREF = 0x0c;

  /** The overload's threshold in OLV and its delay in OLT, and the short circuit's threshold in SCC and SCD. */
  static final Scale OVERLOAD_MV = new Scale(50, 5, 0x1f);
  static final Scale OVERLOAD_MILLIS = new Scale(1, 2, 0x0f);
  static final Scale SHORT_CIRCUIT_MV = new Scale(100, 25, 0x0f);

  /** The bits that exist in each register from STATUS to SCD. The others read 0. */
  static final List<Integer> EXISTING_BITS = List.of(0x3f, 0x1f, 0x07, 0x3f, 0xff, 0x1f, 0x0f, 0xff, 0xff);
  // spotless:on

  /** So that a product of decimals that equals a level is not taken for less. */
  private static final double ROUNDING = 1e-9;

  private Register() {}

  /** A field in a register's lowest bits, whose code 0 stands for {@code lowest}. */
  record Scale(int lowest, int step, int mask) {
    int valueIn(int register) {
      return lowest + step * (register & mask);
    }

    /** Returns the highest code that stands for no more than a value. Negative if there is none. */
    int codeUpTo(double value) {
      return (int) Math.min(mask, Math.floor((value + ROUNDING - lowest) / step));
    }
  }
}
