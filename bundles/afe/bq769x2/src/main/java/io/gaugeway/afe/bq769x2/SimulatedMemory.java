package io.gaugeway.afe.bq769x2;

import java.util.Arrays;

/** The simulated chip's data memory. What is no {@link Parameter} starts at 0 and does nothing. */
final class SimulatedMemory {
  private static final int START = 0x9180;
  private static final int END = 0x9380;

  /** It has room for a read that starts at the last address. */
  final byte[] bytes = new byte[END - START + Register.BUFFER_BYTES];

  /** Each parameter's value, since a step of the pack asks for hundreds. */
  private final int[] values = new int[Parameter.ALL.size()];

  static boolean holds(int address) {
    return address >= START && address < END;
  }

  static int offset(int address) {
    return address - START;
  }

  void reset() {
    Arrays.fill(bytes, (byte) 0);
    for (Parameter parameter : Parameter.ALL) {
      Register.put(bytes, offset(parameter.address), parameter.size, parameter.atReset);
    }
    decode();
  }

  /** Must follow each change of {@link #bytes}. */
  void decode() {
    for (Parameter parameter : Parameter.ALL) {
      values[parameter.ordinal()] = Register.get(bytes, offset(parameter.address), parameter.size);
    }
  }

  int get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  int signed(Parameter parameter) {
    return parameter.size == 1 ? (byte) get(parameter) : (short) get(parameter);
  }
}
