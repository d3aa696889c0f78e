package io.gaugeway.gauge.sbscore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One chip's data flash map. It is filled once, and then only read. */
public final class FlashMap {
  final List<Entry> entries = new ArrayList<>();
  final Map<Text, TextEntry> texts = new EnumMap<>(Text.class);

  /** The reserved bytes, and zeros. */
  final byte[] reserved;

  final @Nullable Parameter[] optionHolders = new Parameter[Option.values().length];
  final int[] optionMasks = new int[Option.values().length];
  int unsealKeyAddress;
  private final @Nullable Entry[] byParameter = new Entry[Parameter.values().length];

  /** Where and how a number is kept. */
  public static final class Entry {
    final Parameter parameter;
    final Encoding encoding;
    final Unit unit;
    final int storedDefault;
    final List<String> aliases;
    private final int address;
    private int lastAddress;

    private Entry(
        Parameter parameter,
        int address,
        Encoding encoding,
        Unit unit,
        int storedDefault,
        List<String> aliases) {
      this.parameter = parameter;
      this.address = address;
      this.encoding = encoding;
      this.unit = unit;
      this.storedDefault = storedDefault;
      this.aliases = aliases;
      lastAddress = address + encoding.bytes - 1;
    }

    /** Says that the low byte lies apart from the rest. */
    public void lowByteAt(int address) {
      lastAddress = address;
    }

    /** Returns the address of a byte, counted from the highest. */
    int address(int index) {
      return index == encoding.bytes - 1 ? lastAddress : address + index;
    }
  }

  record TextEntry(Text text, int address, int maxLength, String defaultText) {}

  public FlashMap(int size) {
    reserved = new byte[size];
  }

  public Entry add(
      Parameter parameter,
      int address,
      Encoding encoding,
      Unit unit,
      int storedDefault,
      String... aliases) {
    Entry entry = new Entry(parameter, address, encoding, unit, storedDefault, List.of(aliases));
    entries.add(entry);
    byParameter[parameter.ordinal()] = entry;
    return entry;
  }

  public void add(Text text, int address, int maxLength, String defaultText) {
    texts.put(text, new TextEntry(text, address, maxLength, defaultText));
  }

  public void add(Option option, Parameter holder, int bit) {
    optionHolders[option.ordinal()] = holder;
    optionMasks[option.ordinal()] = 1 << bit;
  }

  /** Gives reserved bytes the values that the datasheet asks for. */
  public void reserve(int address, String hex) {
    byte[] values = HexFormat.of().parseHex(hex);
    System.arraycopy(values, 0, reserved, address, values.length);
  }

  /** Says where the two words of the unseal key lie. */
  public void unsealKeyAt(int address) {
    unsealKeyAddress = address;
  }

  Entry entry(Parameter parameter) {
    return requireNonNull(byParameter[parameter.ordinal()], parameter.name());
  }
}
