package io.gaugeway.gauge.bq2084;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The {@code flash} keys of a pack file: their descriptions, and their way into a flash. */
final class FlashOverrides {
  private final DataFlash programmed;

  /** The length of each overridden entry, by its address. */
  private final Map<Integer, Integer> lengths = new TreeMap<>();

  static List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (Text text : Text.values()) {
      settings.add(
          Setting.text(
                  key(text), location(text.address) + ", up to " + text.maxLength + " characters")
              .withDefault(text.defaultText));
    }
    for (Parameter parameter : Parameter.values()) {
      settings.add(setting(parameter).withAliases(parameter.aliases));
    }
    return settings;
  }

  private static Setting setting(Parameter parameter) {
    Unit unit = parameter.unit;
    Encoding encoding = parameter.encoding;
    String location = location(parameter.address);
    if (unit == Unit.DATE) {
      int date = parameter.storedDefault;
      return Setting.text(key(parameter), location)
          .withDefault(LocalDate.of(1980 + (date >> 9), (date >> 5) & 0xf, date & 0x1f).toString());
    }
    Setting setting =
        unit.step == 1 && encoding != Encoding.F4
            ? Setting.integer(key(parameter), unit.symbol, encoding.min, encoding.max, location)
            : Setting.number(
                key(parameter),
                unit.symbol,
                rounded(unit.plain(encoding.min)),
                rounded(unit.plain(encoding.max)),
                location);
    double plain = rounded(unit.plain(parameter.storedDefault));
    return setting.withDefault(
        unit == Unit.BITS
            ? "0x" + Integer.toHexString(parameter.storedDefault)
            : plain == Math.rint(plain) ? Long.toString((long) plain) : Double.toString(plain));
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  private static String location(int address) {
    return "DF 0x".concat(Integer.toHexString(address));
  }

  static String key(Enum<?> entry) {
    return entry.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Writes the user's values into a flash, and remembers them. */
  FlashOverrides(Settings values, DataFlash flash) {
    for (Parameter parameter : Parameter.values()) {
      String key = key(parameter);
      if (values.has(key)) {
        flash.set(parameter, parameter.unit == Unit.DATE ? date(values, key) : values.number(key));
        lengths.put(parameter.address, parameter.encoding.bytes);
      }
    }
    for (Text text : Text.values()) {
      String key = key(text);
      if (values.has(key)) {
        if (!values.text(key).matches("[ -~]{0," + text.maxLength + "}")) {
          throw values.problem(
              key,
              "the chip holds at most " + text.maxLength + " ASCII characters here. Shorten it.");
        }
        flash.set(text, values.text(key));
        lengths.put(text.address, 1 + text.maxLength);
      }
    }
    programmed = flash;
  }

  private static int date(Settings values, String key) {
    String text = values.text(key);
    try {
      LocalDate date = LocalDate.parse(text);
      if (date.getYear() >= 1980 && date.getYear() <= 2107) {
        return (date.getYear() - 1980) * 512 + date.getMonthValue() * 32 + date.getDayOfMonth();
      }
    } catch (DateTimeException e) {
      if (text.matches("\\d{1,5}") && Integer.parseInt(text) <= 0xffff) {
        return Integer.parseInt(text);
      }
    }
    throw values.problem(key, "write a date from 1980 to 2107, as in 2024-03-31.");
  }

  void save(DataOutput out) throws IOException {
    out.writeShort(lengths.size());
    for (Map.Entry<Integer, Integer> entry : lengths.entrySet()) {
      out.writeShort(entry.getKey());
      out.writeByte(entry.getValue());
      out.write(programmed.range(entry.getKey(), entry.getValue()));
    }
  }

  /**
   * Reads a predecessor's overrides, and writes into its flash those that have since been added or
   * changed. All else stays as it is now, for the gauge may have learned better.
   */
  void applyChanges(DataInput in, DataFlash flash) throws IOException {
    Map<Integer, Integer> changed = new TreeMap<>(lengths);
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      int address = in.readUnsignedShort();
      byte[] before = new byte[in.readUnsignedByte()];
      in.readFully(before);
      if (Arrays.equals(before, programmed.range(address, before.length))) {
        changed.remove(address);
      }
    }
    changed.forEach((address, length) -> flash.write(address, programmed.range(address, length)));
  }
}
