package io.gaugeway.gauge.firmware;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One chip's data flash: where and how it keeps each value. It is filled once, and then only read.
 *
 * @param <P> the names of its numbers
 */
public class FlashLayout<P extends Enum<P>> {
  final List<Entry> entries = new ArrayList<>();
  final List<Bytes> strings = new ArrayList<>();

  /** The reserved bytes, and zeros. */
  final byte[] reserved;

  final @Nullable Entry[] byParameter;

  /** Where and how a number is kept. */
  public static final class Entry {
    final Enum<?> parameter;
    final Encoding encoding;
    final Unit unit;
    final double storedDefault;
    final List<String> aliases;
    private final int address;
    private int lastAddress;

    private Entry(
        Enum<?> parameter,
        int address,
        Encoding encoding,
        Unit unit,
        double storedDefault,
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

  /** A run of bytes: a length and then ASCII if it is a text, and else anything, written in hex. */
  record Bytes(Enum<?> name, int address, int length, boolean isText, String byDefault) {}

  public FlashLayout(Class<P> parameters, int size) {
    reserved = new byte[size];
    byParameter = new Entry[requireNonNull(parameters.getEnumConstants()).length];
  }

  public final Entry add(
      P parameter,
      int address,
      Encoding encoding,
      Unit unit,
      double storedDefault,
      String... aliases) {
    Entry entry = new Entry(parameter, address, encoding, unit, storedDefault, List.of(aliases));
    entries.add(entry);
    byParameter[parameter.ordinal()] = entry;
    return entry;
  }

  public final void addText(Enum<?> name, int address, int maxLength, String byDefault) {
    strings.add(new Bytes(name, address, maxLength + 1, true, byDefault));
  }

  public final void addBytes(Enum<?> name, int address, int length) {
    strings.add(new Bytes(name, address, length, false, ""));
  }

  /** Gives bytes that no number covers the values that the datasheet asks for. */
  public final void reserve(int address, String hex) {
    byte[] values = HexFormat.of().parseHex(hex);
    System.arraycopy(values, 0, reserved, address, values.length);
  }

  /** Says where a byte lies, as the datasheet would. */
  public String location(int address) {
    return "DF 0x" + Integer.toHexString(address);
  }

  /** Returns the section of a .gg that holds a byte, as Subclass(Class). */
  public String section(int address) {
    return "Data(Configuration)";
  }

  /** Returns the address of a parameter's highest byte. */
  public final int address(P parameter) {
    return entry(parameter).address(0);
  }

  public final double storedDefault(P parameter) {
    return entry(parameter).storedDefault;
  }

  final Entry entry(Enum<?> parameter) {
    return requireNonNull(byParameter[parameter.ordinal()], parameter.name());
  }

  static String key(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
