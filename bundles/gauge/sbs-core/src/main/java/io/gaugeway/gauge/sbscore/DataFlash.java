package io.gaugeway.gauge.sbscore;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/**
 * A gauge's data flash, the one source of its settings. A parameter that its chip lacks reads 0.
 */
public final class DataFlash {
  final FlashMap map;
  private final byte[] bytes;
  // Decoded when they change, and not in each step.
  private final int[] stored = new int[Parameter.values().length];
  private final double[] plain = new double[Parameter.values().length];
  private boolean changed;

  /** Makes a flash with the datasheet's defaults. */
  DataFlash(FlashMap map) {
    this.map = map;
    bytes = map.reserved.clone();
    for (FlashMap.Entry entry : map.entries) {
      store(entry, entry.storedDefault);
    }
    for (FlashMap.TextEntry text : map.texts.values()) {
      set(text, text.defaultText());
    }
  }

  /** Returns the number as it is stored. */
  public int get(Parameter parameter) {
    return stored[parameter.ordinal()];
  }

  /** Returns the value in its plain unit. */
  public double plain(Parameter parameter) {
    return plain[parameter.ordinal()];
  }

  public boolean isSet(Option option) {
    Parameter holder = map.optionHolders[option.ordinal()];
    return holder != null && (get(holder) & map.optionMasks[option.ordinal()]) != 0;
  }

  /** Returns the number of series cells, from the bits CC1 and CC0. */
  public int cells() {
    return (get(Parameter.PACK_CONFIGURATION) & 0x03) + 1;
  }

  byte[] text(Text name) {
    FlashMap.TextEntry text = requireNonNull(map.texts.get(name));
    return range(text.address() + 1, Math.min(at(text.address()), text.maxLength()));
  }

  int size() {
    return bytes.length;
  }

  int at(int address) {
    return bytes[address] & 0xff;
  }

  /** Returns whether two ManufacturerAccess words are a key. The first one lies last in flash. */
  public boolean isKey(int address, int first, int second) {
    return first == ((at(address + 2) << 8) | at(address + 3))
        && second == ((at(address) << 8) | at(address + 1));
  }

  byte[] range(int address, int length) {
    return Arrays.copyOfRange(bytes, address, address + length);
  }

  /** Stores the nearest value to a plain one. */
  public void set(Parameter parameter, double value) {
    FlashMap.Entry entry = map.entry(parameter);
    store(entry, entry.unit.stored(value));
  }

  /** Multiplies a parameter's value. */
  public void scale(Parameter parameter, double factor) {
    set(parameter, plain(parameter) * factor);
  }

  void set(FlashMap.TextEntry text, String value) {
    bytes[text.address()] = (byte) value.length();
    System.arraycopy(
        Arrays.copyOf(value.getBytes(US_ASCII), text.maxLength()),
        0,
        bytes,
        text.address() + 1,
        text.maxLength());
  }

  private void store(FlashMap.Entry entry, double value) {
    int bits = entry.encoding.encode(value);
    for (int i = entry.encoding.bytes - 1; i >= 0; i--, bits >>= 8) {
      changed |= bytes[entry.address(i)] != (byte) bits;
      bytes[entry.address(i)] = (byte) bits;
    }
    decode(entry);
  }

  private void decode(FlashMap.Entry entry) {
    int bits = 0;
    for (int i = 0; i < entry.encoding.bytes; i++) {
      bits = (bits << 8) | at(entry.address(i));
    }
    double value = entry.encoding.decode(bits);
    stored[entry.parameter.ordinal()] = (int) value;
    plain[entry.parameter.ordinal()] = entry.unit.plain(value);
  }

  void write(int address, byte... values) {
    System.arraycopy(values, 0, bytes, address, values.length);
    changed = true;
    for (FlashMap.Entry entry : map.entries) {
      decode(entry);
    }
  }

  /** Returns whether anything was written since the last call. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }
}
