package io.gaugeway.gauge.firmware;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Saves or restores, with one list of fields for both: each method is given a field's value, and
 * returns what the field is to hold.
 */
public final class State {
  private static final int MOST_BYTES = 8192;

  private final ByteBuffer buffer;
  private final boolean saving;

  private State(ByteBuffer buffer, boolean saving) {
    this.buffer = buffer;
    this.saving = saving;
  }

  public static void save(DataOutput out, Consumer<State> fields) throws IOException {
    ByteBuffer memory = ByteBuffer.allocate(MOST_BYTES);
    fields.accept(new State(memory, true));
    out.writeShort(memory.position());
    out.write(memory.array(), 0, memory.position());
  }

  public static void restore(DataInput in, Consumer<State> fields) throws IOException {
    byte[] memory = new byte[in.readUnsignedShort()];
    in.readFully(memory);
    try {
      fields.accept(new State(ByteBuffer.wrap(memory), false));
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IOException("it is damaged", e);
    }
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

  public void numbers(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = number(values[i]);
    }
  }
}
