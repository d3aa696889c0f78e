package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Writes and reads the numbers of saved state, all of which are finite. */
final class Doubles {
  private Doubles() {}

  static void write(DataOutput out, double... values) throws IOException {
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  static double read(DataInput in) throws IOException {
    double value = in.readDouble();
    if (!Double.isFinite(value)) {
      throw new IOException("it holds a number that is not finite");
    }
    return value;
  }

  static void read(DataInput in, double[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      values[i] = read(in);
    }
  }

  /** Reads a count or an index of at most so much. */
  static int readUpTo(DataInput in, int most) throws IOException {
    int value = in.readUnsignedByte();
    if (value > most) {
      throw new IOException("it holds a count of " + value + ", and " + most + " is the most");
    }
    return value;
  }
}
