package io.gaugeway.api.i2c;

/** SMBus's packet error code: a CRC-8 with the polynomial x⁸ + x² + x + 1 that starts at 0. */
public final class Pec {
  private static final byte[] TABLE = new byte[256];

  static {
    for (int value = 0; value < TABLE.length; value++) {
      int crc = value;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 0x80) == 0 ? crc << 1 : (crc << 1) ^ 0x07;
      }
      TABLE[value] = (byte) crc;
    }
  }

  private Pec() {}

  /** Returns the code after one more byte, of which the low 8 bits count. */
  public static int next(int pec, int value) {
    return TABLE[(pec ^ value) & 0xff] & 0xff;
  }
}
