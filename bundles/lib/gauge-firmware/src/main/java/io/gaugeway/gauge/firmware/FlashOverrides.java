package io.gaugeway.gauge.firmware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The {@code flash} keys of a pack file: their descriptions, and their way into a flash. */
public final class FlashOverrides {
  /** What the user's values come to, by the address of each byte. */
  private final Map<Integer, Integer> bytes = new TreeMap<>();

  /** The first address of the entry that each of those bytes belongs to. */
  private final Map<Integer, Integer> entries = new HashMap<>();

  /** Returns the settings that each gauge with a flash takes. */
  public static List<Setting> gaugeSettings(FlashLayout<?> layout, List<String> accessModes) {
    return List.of(
        Setting.choice(
            "defaults",
            List.of("matched", "datasheet"),
            "Whether flash is matched to the other parts"),
        Setting.choice(
            "start", List.of("in-use", "reset"), "Its count equal to cells.soc, or as at power-on"),
        Setting.choice("access", accessModes, "How it starts"),
        Setting.text(
            "image",
            "A file from 'flash save', or TI's .gg or .gg.csv; its values override the matching"),
        Setting.group(
            "flash", settings(layout), "Data flash by name; these override the matching"));
  }

  static List<Setting> settings(FlashLayout<?> layout) {
    List<Setting> settings = new ArrayList<>();
    for (FlashLayout.Bytes string : layout.strings) {
      String size =
          string.isText()
              ? (string.length() - 1) + " characters"
              : string.length() + " bytes in hex";
      Setting setting =
          Setting.text(
              FlashLayout.key(string.name()),
              layout.location(string.address()) + ", up to " + size);
      settings.add(string.isText() ? setting.withDefault(string.byDefault()) : setting);
    }
    for (FlashLayout.Entry entry : layout.entries) {
      settings.add(
          entry
              .unit
              .withConversion(setting(entry, layout.location(entry.address(0))))
              .withAliases(entry.aliases)
              .withDefault(written(entry, entry.unit.plain(entry.storedDefault))));
    }
    return settings;
  }

  private static Setting setting(FlashLayout.Entry entry, String location) {
    Unit unit = entry.unit;
    Encoding encoding = entry.encoding;
    String key = FlashLayout.key(entry.parameter);
    return unit == Unit.DATE
        ? Setting.text(key, location)
        : unit.step == 1 && encoding != Encoding.F4
            ? Setting.integer(key, unit.symbol, encoding.min, encoding.max, location)
            : Setting.number(
                key,
                unit.symbol,
                rounded(unit.plain(encoding.min)),
                rounded(unit.plain(encoding.max)),
                location);
  }

  /** Returns a plain value as a pack file has it. */
  static String written(FlashLayout.Entry entry, double plain) {
    int word = (int) plain;
    int month = (word >> 5) & 0xf;
    if (entry.unit == Unit.DATE
        && month >= 1
        && month <= 12
        && YearMonth.of(1980 + (word >> 9), month).isValidDay(word & 0x1f)) {
      return LocalDate.of(1980 + (word >> 9), month, word & 0x1f).toString();
    }
    double value = entry.encoding == Encoding.F4 ? plain : rounded(plain);
    return entry.unit == Unit.BITS
        ? "0x" + Integer.toHexString(word)
        : value == Math.rint(value) && Math.abs(value) < 1e15
            ? Long.toString((long) value)
            : entry.encoding == Encoding.F4
                ? Float.toString((float) value)
                : Double.toString(value);
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  /**
   * Writes those of an image's values that are not what its bytes say, so that rounding changes
   * none.
   */
  static void applyEdits(Settings values, Flash<?> flash) {
    for (FlashLayout.Entry entry : flash.layout.entries) {
      String key = FlashLayout.key(entry.parameter);
      if (values.has(key)) {
        double value = entry.unit == Unit.DATE ? date(values, key) : values.number(key);
        if (!written(entry, value).equals(written(entry, flash.plain(entry)))) {
          flash.set(entry, value);
        }
      }
    }
    for (FlashLayout.Bytes string : flash.layout.strings) {
      String key = FlashLayout.key(string.name());
      if (values.has(key) && !values.text(key).equals(written(string, flash))) {
        set(string, values, flash);
      }
    }
  }

  /** Returns a text or a run of bytes as a pack file has it. */
  static String written(FlashLayout.Bytes string, Flash<?> flash) {
    return string.isText()
        ? new String(flash.text(string.name()), ISO_8859_1).replaceAll("[^ -~]", "?")
        : HexFormat.of().formatHex(flash.range(string.address(), string.length()));
  }

  /**
   * Writes a gauge's image and then its single values into a flash, and remembers what they set.
   */
  public FlashOverrides(Settings gauge, ChipId chip, Flash<?> flash, PartContext context) {
    if (!gauge.has("image")) {
      setAll(gauge.group("flash"), flash);
      return;
    }
    byte[] before = flash.range(0, flash.size());
    ImageFile.Loaded image = ImageFile.load(gauge.path("image"), chip, flash, context);
    image.skipped().forEach(context::notice);
    IntStream.range(0, before.length)
        .filter(address -> (before[address] & 0xff) != flash.at(address))
        .forEach(address -> remember(address, address, flash));
    List<FlashImage.Value> ofImage = ImageFile.values(flash);
    setAll(gauge.group("flash"), flash);
    List<FlashImage.Value> inUse = ImageFile.values(flash);
    for (int i = 0; i < inUse.size(); i++) {
      FlashImage.Value old = ofImage.get(i);
      if (image.gave().test(old.key()) && !old.equals(inUse.get(i))) {
        context.notice(
            String.format(
                "gauge.flash.%s replaces the image's %s with %s",
                old.key(), withUnit(old), withUnit(inUse.get(i))));
      }
    }
  }

  private static String withUnit(FlashImage.Value value) {
    return (value.value() + " " + value.unit()).strip();
  }

  private void setAll(Settings values, Flash<?> flash) {
    for (FlashLayout.Entry entry : flash.layout.entries) {
      String key = FlashLayout.key(entry.parameter);
      if (values.has(key)) {
        flash.set(entry, entry.unit == Unit.DATE ? date(values, key) : values.number(key));
        for (int i = 0; i < entry.encoding.bytes; i++) {
          remember(entry.address(0), entry.address(i), flash);
        }
      }
    }
    for (FlashLayout.Bytes string : flash.layout.strings) {
      if (values.has(FlashLayout.key(string.name()))) {
        set(string, values, flash);
        for (int i = 0; i < string.length(); i++) {
          remember(string.address(), string.address() + i, flash);
        }
      }
    }
  }

  private static void set(FlashLayout.Bytes string, Settings values, Flash<?> flash) {
    String key = FlashLayout.key(string.name());
    String text = values.text(key);
    if (string.isText()) {
      if (!text.matches("[ -~]{0," + (string.length() - 1) + "}")) {
        throw values.problem(
            key,
            "the chip holds at most "
                + (string.length() - 1)
                + " ASCII characters here. "
                + (text.matches("[ -~]*")
                    ? "Shorten it."
                    : "Use plain letters, digits and signs."));
      }
      flash.setText(string, text);
      return;
    }
    String digits = text.replaceAll("(?i)0x|\\s", "");
    if (digits.length() % 2 != 0 || !digits.matches("\\p{XDigit}{0," + 2 * string.length() + "}")) {
      throw values.problem(
          key, "write up to " + string.length() + " bytes in hex, as in '01 a2 ff'.");
    }
    flash.write(string.address(), Arrays.copyOf(HexFormat.of().parseHex(digits), string.length()));
  }

  private void remember(int entry, int address, Flash<?> flash) {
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

  /** Writes a flash, and the overrides that went into it. */
  public void save(DataOutput out, Flash<?> flash) throws IOException {
    out.write(flash.range(0, flash.size()));
    out.writeShort(bytes.size());
    for (Map.Entry<Integer, Integer> value : bytes.entrySet()) {
      out.writeShort(value.getKey());
      out.writeByte(value.getValue());
    }
  }

  /**
   * Takes a predecessor's flash, and writes into it the overrides that have since been added or
   * changed. All else stays as it was, for the gauge may have learned better.
   *
   * @return whether there were any
   */
  public boolean restore(DataInput in, Flash<?> flash) throws IOException {
    byte[] saved = new byte[flash.size()];
    in.readFully(saved);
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
        saved[value.getKey()] = value.getValue().byteValue();
      }
    }
    flash.write(0, saved);
    return !changed.isEmpty();
  }
}
