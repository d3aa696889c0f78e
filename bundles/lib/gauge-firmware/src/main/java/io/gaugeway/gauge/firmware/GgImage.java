package io.gaugeway.gauge.firmware;

import static java.util.stream.Collectors.joining;

import io.gaugeway.gauge.firmware.GgFile.Row;
import io.gaugeway.gauge.firmware.GgValues.Uncertain;
import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Takes the rows of a .gg or .gg.csv into a flash by name, and writes a flash as a .gg. */
final class GgImage {
  private GgImage() {}

  static ImageFile.Loaded load(String file, String text, ChipId chip, Flash<?> flash) {
    GgFile gg = new GgFile(file, text, chip);
    List<String> skipped = new ArrayList<>();
    boolean sameFirmware = gg.firmware.isEmpty() || gg.firmware.equals(chip.version());
    if (!sameFirmware) {
      skipped.add(
          String.format(
              "%s is from firmware %s, and the flash map is that of %s. Its values go by name.",
              file, Names.quoted(gg.firmware), chip.version()));
    }
    Map<String, String> keys = keysByName(flash.layout);
    Map<String, List<Row>> matched = new LinkedHashMap<>();
    List<Row> unmatched = new ArrayList<>();
    for (Row row : gg.rows) {
      String key = keys.get(GgNames.normal(row.name()));
      (key == null ? unmatched : matched.computeIfAbsent(key, any -> new ArrayList<>())).add(row);
    }
    Set<String> taken = new HashSet<>();
    matched.forEach(
        (key, rows) -> {
          Row row = rows.get(0);
          try {
            if (rows.stream().map(each -> each.value() + each.unit()).distinct().count() > 1) {
              throw new Uncertain("the file has it again with another value");
            }
            take(key, row, sameFirmware, flash);
            taken.add(key);
          } catch (Uncertain e) {
            skipped.add(
                String.format(
                    "%s:%d: %s is left alone: %s.",
                    file,
                    row.line(),
                    printable((row.name() + " = " + row.value() + " " + row.unit()).strip()),
                    e.getMessage()));
          }
        });
    if (!unmatched.isEmpty()) {
      skipped.add(
          String.format(
              "%s: these names match nothing in the %s's flash map, and are left out: %s.",
              file,
              chip.name(),
              unmatched.stream().map(row -> printable(row.name())).collect(joining(", "))));
    }
    return new ImageFile.Loaded(taken::contains, skipped);
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private static Map<String, String> keysByName(FlashLayout<?> layout) {
    Map<String, String> keys = new HashMap<>();
    for (FlashLayout.Entry entry : layout.entries) {
      String key = FlashLayout.key(entry.parameter);
      keys.put(GgNames.normal(key), key);
      entry.aliases.forEach(alias -> keys.putIfAbsent(GgNames.normal(alias), key));
    }
    layout.strings.stream()
        .filter(FlashLayout.Bytes::isText)
        .map(string -> FlashLayout.key(string.name()))
        .forEach(key -> keys.put(GgNames.normal(key), key));
    return keys;
  }

  private static void take(String key, Row row, boolean sameFirmware, Flash<?> flash)
      throws Uncertain {
    for (FlashLayout.Entry entry : flash.layout.entries) {
      if (FlashLayout.key(entry.parameter).equals(key)) {
        if (entry.unit == Unit.BITS && !sameFirmware) {
          throw new Uncertain("its bits may mean other things in that firmware");
        }
        flash.set(entry, entry.unit.plain(GgValues.stored(entry, row.value(), row.unit())));
      }
    }
    for (FlashLayout.Bytes string : flash.layout.strings) {
      if (FlashLayout.key(string.name()).equals(key)
          && !FlashOverrides.written(string, flash).strip().equals(row.value())) {
        if (!row.value().matches("[ -~]{0," + (string.length() - 1) + "}")) {
          throw new Uncertain("the chip holds " + (string.length() - 1) + " ASCII characters");
        }
        flash.setText(string, row.value());
      }
    }
  }

  /** Returns a .gg of the values that can be read back with certainty, without the keys. */
  static String text(ChipId chip, Flash<?> flash) {
    Map<Integer, String> lines = new TreeMap<>();
    for (FlashLayout.Entry entry : flash.layout.entries) {
      String value = GgValues.displayed(entry, flash);
      if (isCertain(entry, value) && !FlashLayout.key(entry.parameter).contains("-key-")) {
        lines.put(entry.address(0), GgNames.title(entry) + " = " + value);
      }
    }
    for (FlashLayout.Bytes string : flash.layout.strings) {
      String value = FlashOverrides.written(string, flash);
      if (string.isText() && !value.contains("?")) {
        lines.put(string.address(), GgNames.title(FlashLayout.key(string.name())) + " = " + value);
      }
    }
    StringBuilder text =
        new StringBuilder(
            "[Header]\r\nDeviceName = " + chip.name() + " v" + chip.version() + "\r\n");
    String section = "";
    for (Map.Entry<Integer, String> line : lines.entrySet()) {
      if (!section.equals(flash.layout.section(line.getKey()))) {
        section = flash.layout.section(line.getKey());
        text.append('[').append(section).append("]\r\n");
      }
      text.append(line.getValue()).append("\r\n");
    }
    return text.toString();
  }

  private static boolean isCertain(FlashLayout.Entry entry, String value) {
    try {
      GgValues.stored(entry, value, "");
      return true;
    } catch (Uncertain e) {
      return false;
    }
  }
}
