package io.gaugeway.gauge.bq2084;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;

/** The gauge's data flash, the one source of its settings. */
final class DataFlash {
  static final int SIZE = 0x167;

  /** The reserved bytes that are not zero, by the address of each run (SLUS732, Memory Map). */
  private static final String RESERVED =
      "50:40 53:02 55:64022232 59:01ae 5f:01f4 7a:ef 80:bf5640 85:7f3d27 8a:3f240e14 90:0be10b6819 "
          + "a1:089bc76414020001000802 ad:0a01800100081814 c1:02 d1:fa d8:0040010005 df:32 e6:ffff "
          + "f4:a55a7a432083 117:10681036 121:17122673 13a:ffffffffffff 163:000a0a";

  private final byte[] bytes = new byte[SIZE];

  /** Each parameter as stored, decoded when it changes and not in each step. */
  private final double[] stored = new double[Parameter.values().length];

  /** Makes a flash with the datasheet's defaults. */
  DataFlash() {
    for (String run : RESERVED.split(" ", -1)) {
      int colon = run.indexOf(':');
      byte[] values = HexFormat.of().parseHex(run.substring(colon + 1));
      System.arraycopy(
          values, 0, bytes, Integer.parseInt(run.substring(0, colon), 16), values.length);
    }
    for (Parameter parameter : Parameter.values()) {
      store(parameter, parameter.storedDefault);
    }
    for (Text text : Text.values()) {
      set(text, text.defaultText);
    }
  }

  /** Returns the number as it is stored. */
  int get(Parameter parameter) {
    return (int) stored[parameter.ordinal()];
  }

  /** Returns the value in its plain unit. */
  double plain(Parameter parameter) {
    return parameter.unit.plain(stored[parameter.ordinal()]);
  }

  boolean isSet(Option option) {
    return ((get(option.parameter) >> option.bit) & 1) != 0;
  }

  /** Returns the number of series cells, from the bits CC1 and CC0. */
  int cells() {
    return (get(Parameter.PACK_CONFIGURATION) & 0x03) + 1;
  }

  byte[] text(Text text) {
    int length = Math.min(bytes[text.address] & 0xff, text.maxLength);
    return Arrays.copyOfRange(bytes, text.address + 1, text.address + 1 + length);
  }

  byte[] range(int address, int length) {
    return Arrays.copyOfRange(bytes, address, address + length);
  }

  /** Stores the nearest value to a plain one. */
  void set(Parameter parameter, double plain) {
    store(parameter, parameter.unit.stored(plain));
  }

  void set(Text text, String value) {
    bytes[text.address] = (byte) value.length();
    System.arraycopy(
        Arrays.copyOf(value.getBytes(US_ASCII), text.maxLength),
        0,
        bytes,
        text.address + 1,
        text.maxLength);
  }

  private void store(Parameter parameter, double value) {
    parameter.encoding.write(bytes, parameter.address, value);
    stored[parameter.ordinal()] = parameter.encoding.read(bytes, parameter.address);
  }

  void write(int address, byte[] values) {
    System.arraycopy(values, 0, bytes, address, values.length);
    for (Parameter parameter : Parameter.values()) {
      stored[parameter.ordinal()] = parameter.encoding.read(bytes, parameter.address);
    }
  }

  void save(DataOutput out) throws IOException {
    out.write(bytes);
  }

  void restore(DataInput in) throws IOException {
    byte[] saved = new byte[SIZE];
    in.readFully(saved);
    write(0, saved);
  }
}
