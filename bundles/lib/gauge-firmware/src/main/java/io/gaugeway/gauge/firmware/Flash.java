package io.gaugeway.gauge.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * A gauge's data flash, the one source of its settings. A parameter that its chip lacks reads 0.
 *
 * @param <P> the names of its numbers
 */
public class Flash<P extends Enum<P>> {
  final FlashLayout<P> layout;
  private final byte[] bytes;

  // Decoded when they change, and not in each step.
  private final int[] stored;
  private final double[] plain;
  private boolean changed;
  private int revision;

  /** Makes a flash with the datasheet's defaults. */
  public Flash(FlashLayout<P> layout) {
    this.layout = layout;
    bytes = layout.reserved.clone();
    stored = new int[layout.byParameter.length];
    plain = new double[stored.length];
    for (FlashLayout.Entry entry : layout.entries) {
      store(entry, entry.storedDefault);
    }
    for (FlashLayout.Bytes string : layout.strings) {
      if (string.isText()) {
        setText(string, string.byDefault());
      }
    }
  }

  /** Returns the number as it is stored. */
  public final int get(P parameter) {
    return stored[parameter.ordinal()];
  }

  /** Returns the value in its plain unit. */
  public final double plain(P parameter) {
    return plain[parameter.ordinal()];
  }

  final double plain(FlashLayout.Entry entry) {
    return plain[entry.parameter.ordinal()];
  }

  public final byte[] text(Enum<?> name) {
    for (FlashLayout.Bytes text : layout.strings) {
      if (text.name().equals(name)) {
        return range(text.address() + 1, Math.min(at(text.address()), text.length() - 1));
      }
    }
    throw new IllegalArgumentException(name.name());
  }

  public final int size() {
    return bytes.length;
  }

  public final int at(int address) {
    return bytes[address] & 0xff;
  }

  public final byte[] range(int address, int length) {
    return Arrays.copyOfRange(bytes, address, address + length);
  }

  /** Stores the nearest value to a plain one. */
  public final void set(P parameter, double value) {
    set(layout.entry(parameter), value);
  }

  final void set(FlashLayout.Entry entry, double value) {
    store(entry, entry.unit.stored(value));
  }

  /** Multiplies a parameter's value. */
  public final void scale(P parameter, double factor) {
    set(parameter, plain(parameter) * factor);
  }

  final void setText(FlashLayout.Bytes text, String value) {
    bytes[text.address()] = (byte) value.length();
    System.arraycopy(
        Arrays.copyOf(value.getBytes(US_ASCII), text.length() - 1),
        0,
        bytes,
        text.address() + 1,
        text.length() - 1);
  }

  private void store(FlashLayout.Entry entry, double value) {
    int bits = entry.encoding.encode(value);
    for (int i = entry.encoding.bytes - 1; i >= 0; i--, bits >>= 8) {
      changed |= bytes[entry.address(i)] != (byte) bits;
      bytes[entry.address(i)] = (byte) bits;
    }
    decode(entry);
  }

  private void decode(FlashLayout.Entry entry) {
    int bits = 0;
    for (int i = 0; i < entry.encoding.bytes; i++) {
      bits = (bits << 8) | at(entry.address(i));
    }
    double value = entry.encoding.decode(bits);
    stored[entry.parameter.ordinal()] = (int) value;
    plain[entry.parameter.ordinal()] = entry.unit.plain(value);
    revision++;
  }

  /**
   * Returns a number that changes when a value may have, so that what follows from the values can
   * be kept. It is never 0 in a new flash.
   */
  public final int revision() {
    return revision;
  }

  public final void write(int address, byte... values) {
    System.arraycopy(values, 0, bytes, address, values.length);
    changed = true;
    for (int i = 0; i < layout.entries.size(); i++) {
      decode(layout.entries.get(i));
    }
  }

  /** Returns whether anything was written since the last call. */
  public final boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }
}
