package io.gaugeway.gauge.sbscore;

import java.nio.ByteBuffer;

/**
 * Saves or restores, with one list of fields for both: each method is given a field's value, and
 * returns what the field is to hold.
 */
public final class State {
  private final ByteBuffer buffer;
  private final boolean saving;

  State(ByteBuffer buffer, boolean saving) {
    this.buffer = buffer;
    this.saving = saving;
  }

  public int integer(int value) {
    if (!saving) {
      return buffer.getInt();
    }
    buffer.putInt(value);
    return value;
  }

  public double number(double value) {
    if (!saving) {
      return buffer.getDouble();
    }
    buffer.putDouble(value);
    return value;
  }

  public boolean flag(boolean value) {
    return integer(value ? 1 : 0) != 0;
  }

  public void integers(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = integer(values[i]);
    }
  }
}
