package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The {@code flash} keys of a pack file: their descriptions, and their way into a flash. */
final class FlashOverrides {
  /** What the user's values come to, by the address of each byte. */
  private final Map<Integer, Integer> bytes = new TreeMap<>();

  /** The first address of the entry that each of those bytes belongs to. */
  private final Map<Integer, Integer> entries = new HashMap<>();

  static List<Setting> settings(FlashMap map) {
    List<Setting> settings = new ArrayList<>();
    for (FlashMap.TextEntry text : map.texts.values()) {
      settings.add(
          Setting.text(
                  key(text.text()),
                  location(text.address()) + ", up to " + text.maxLength() + " characters")
              .withDefault(text.defaultText()));
    }
    for (FlashMap.Entry entry : map.entries) {
      settings.add(setting(entry).withAliases(entry.aliases));
    }
    return settings;
  }

  private static Setting setting(FlashMap.Entry entry) {
    Unit unit = entry.unit;
    Encoding encoding = entry.encoding;
    String key = key(entry.parameter);
    String location = location(entry.address(0));
    int stored = entry.storedDefault;
    if (unit == Unit.DATE) {
      return Setting.text(key, location)
          .withDefault(
              LocalDate.of(1980 + (stored >> 9), (stored >> 5) & 0xf, stored & 0x1f).toString());
    }
    Setting setting =
        unit.step == 1 && encoding != Encoding.F4
            ? Setting.integer(key, unit.symbol, encoding.min, encoding.max, location)
            : Setting.number(
                key,
                unit.symbol,
                rounded(unit.plain(encoding.min)),
                rounded(unit.plain(encoding.max)),
                location);
    double plain = rounded(unit.plain(stored));
    return setting.withDefault(
        unit == Unit.BITS
            ? "0x" + Integer.toHexString(stored)
            : plain == Math.rint(plain) ? Long.toString((long) plain) : Double.toString(plain));
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  private static String location(int address) {
    return "DF 0x" + Integer.toHexString(address);
  }

  private static String key(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Writes the user's values into a flash, and remembers them. */
  FlashOverrides(Settings values, DataFlash flash) {
    for (FlashMap.Entry entry : flash.map.entries) {
      String key = key(entry.parameter);
      if (values.has(key)) {
        flash.set(
            entry.parameter, entry.unit == Unit.DATE ? date(values, key) : values.number(key));
        for (int i = 0; i < entry.encoding.bytes; i++) {
          remember(entry.address(0), entry.address(i), flash);
        }
      }
    }
    for (FlashMap.TextEntry text : flash.map.texts.values()) {
      String key = key(text.text());
      if (values.has(key)) {
        if (!values.text(key).matches("[ -~]{0," + text.maxLength() + "}")) {
          throw values.problem(
              key,
              "the chip holds at most " + text.maxLength() + " ASCII characters here. Shorten it.");
        }
        flash.set(text, values.text(key));
        for (int i = 0; i <= text.maxLength(); i++) {
          remember(text.address(), text.address() + i, flash);
        }
      }
    }
  }

  private void remember(int entry, int address, DataFlash flash) {
    bytes.put(address, flash.at(address));
    entries.put(address, entry);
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
    out.writeShort(bytes.size());
    for (Map.Entry<Integer, Integer> value : bytes.entrySet()) {
      out.writeShort(value.getKey());
      out.writeByte(value.getValue());
    }
  }

  /**
   * Reads a predecessor's overrides, and writes into its flash those that have since been added or
   * changed. All else stays as it is now, for the gauge may have learned better.
   */
  void applyChanges(DataInput in, DataFlash flash) throws IOException {
    Map<Integer, Integer> before = new HashMap<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      before.put(in.readUnsignedShort(), in.readUnsignedByte());
    }
    Set<Integer> changed = new HashSet<>();
    for (Map.Entry<Integer, Integer> value : bytes.entrySet()) {
      if (!value.getValue().equals(before.get(value.getKey()))) {
        changed.add(entries.get(value.getKey()));
      }
    }
    for (Map.Entry<Integer, Integer> value : bytes.entrySet()) {
      if (changed.contains(entries.get(value.getKey()))) {
        flash.write(value.getKey(), value.getValue().byteValue());
      }
    }
  }
}
