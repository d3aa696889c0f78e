package io.gaugeway.gauge.firmware;

/** How a number lies in flash. The high byte comes first. */
public enum Encoding {
  U8(1, 0, 0xff),
  S8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
  U16(2, 0, 0xffff),
  S16(2, Short.MIN_VALUE, Short.MAX_VALUE),
  /** TI's float: the exponent plus 128, then 24 bits whose leading 1 is replaced by the sign. */
  F4(4, 0, 1_000_000_000);

  final int bytes;
  final int min;
  public final int max;

  Encoding(int bytes, int min, int max) {
    this.bytes = bytes;
    this.min = min;
    this.max = max;
  }

  /** Returns the number that these bits stand for. */
  double decode(int bits) {
    return switch (this) {
      case U8, U16 -> bits;
      case S8 -> (byte) bits;
      case S16 -> (short) bits;
      case F4 ->
          Math.scalb((double) ((bits & 0xffffff) | 0x800000), (bits >>> 24) - 152)
              * ((bits & 0x800000) == 0 ? 1 : -1);
    };
  }

  /** Returns the bits of the nearest value that fits. */
  int encode(double value) {
    double fitting = Math.max(min, Math.min(max, value));
    float single = (float) Math.max(1e-9, fitting);
    return this == F4
        ? ((Math.getExponent(single) + 129) << 24) | (Float.floatToIntBits(single) & 0x7fffff)
        : (int) Math.round(fitting);
  }
}
