package io.gaugeway.gauge.bq2084;

/** How a number lies in flash. The high byte comes first. */
enum Encoding {
  U8(1, 0, 0xff),
  S8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
  U16(2, 0, 0xffff),
  S16(2, Short.MIN_VALUE, Short.MAX_VALUE),
  /** TI's float: the exponent plus 128, then 24 bits whose leading 1 is replaced by the sign. */
  F4(4, 1, 1_000_000_000);

  final int bytes;
  final int min;
  final int max;

  Encoding(int bytes, int min, int max) {
    this.bytes = bytes;
    this.min = min;
    this.max = max;
  }

  double read(byte[] flash, int address) {
    int bits = 0;
    for (int i = 0; i < bytes; i++) {
      bits = (bits << 8) | (flash[address + i] & 0xff);
    }
    return switch (this) {
      case U8, U16 -> bits;
      case S8 -> (byte) bits;
      case S16 -> (short) bits;
      case F4 ->
          Math.scalb((double) ((bits & 0xffffff) | 0x800000), (bits >>> 24) - 152)
              * ((bits & 0x800000) == 0 ? 1 : -1);
    };
  }

  /** Stores the nearest value that fits. */
  void write(byte[] flash, int address, double value) {
    double fitting = Math.max(min, Math.min(max, value));
    int bits = (int) Math.round(fitting);
    if (this == F4) {
      float single = (float) fitting;
      bits = ((Math.getExponent(single) + 129) << 24) | (Float.floatToIntBits(single) & 0x7fffff);
    }
    for (int i = 0; i < bytes; i++) {
      flash[address + i] = (byte) (bits >> (8 * (bytes - 1 - i)));
    }
  }
}
