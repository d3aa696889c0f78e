package io.gaugeway.gauge.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A flash image as a file: its values by name, and then all its bytes. A value that has been edited
 * overrides its bytes.
 */
public final class ImageFile {
  /** Begins an image whose values may be wrong. */
  static final String DOUBT = "# In doubt: ";

  private static final int FORMAT = 1;
  private static final int ROW_BYTES = 16;

  /** The chip's entry, in YAML or JSON, and not in a comment. */
  private static final Pattern CHIP =
      Pattern.compile(
          "(?mi)^(?:[^#\\r\\n]*[{,])?\\h*+[\"']?chip[\"']?\\h*+:\\h*+[\"']?(\\w{1,40})");

  /**
   * What came of loading a file.
   *
   * @param gave whether it had a value for a key
   * @param skipped a sentence for each thing in it that was not taken
   */
  record Loaded(Predicate<String> gave, List<String> skipped) {}

  private ImageFile() {}

  static List<FlashImage.Value> values(Flash<?> flash) {
    Map<Integer, FlashImage.Value> values = new TreeMap<>();
    for (FlashLayout.Entry entry : flash.layout.entries) {
      values.put(
          entry.address(0),
          new FlashImage.Value(
              FlashLayout.key(entry.parameter),
              FlashOverrides.written(entry, flash.plain(entry)),
              entry.unit.symbol));
    }
    for (FlashLayout.Bytes string : flash.layout.strings) {
      values.put(
          string.address(),
          new FlashImage.Value(
              FlashLayout.key(string.name()), FlashOverrides.written(string, flash), ""));
    }
    return List.copyOf(values.values());
  }

  static String text(String chip, Flash<?> flash) {
    StringBuilder text =
        new StringBuilder(
            "# A data flash image. Edit the values by name: they override the bytes below.\nformat: "
                + FORMAT
                + "\nchip: "
                + chip
                + "\nflash:\n");
    for (FlashImage.Value value : values(flash)) {
      boolean bare = value.value().matches("-?[\\d.]{1,12}|0x\\p{XDigit}+");
      text.append("  ")
          .append(value.key())
          .append(": ")
          .append(bare ? value.value() : quoted(value.value()))
          .append(value.unit().isEmpty() ? "" : " " + value.unit())
          .append('\n');
    }
    text.append("bytes: |\n");
    for (int address = 0; address < flash.size(); address += ROW_BYTES) {
      text.append("  ")
          .append(
              HexFormat.ofDelimiter(" ")
                  .formatHex(flash.range(address, Math.min(ROW_BYTES, flash.size() - address))))
          .append('\n');
    }
    return text.toString();
  }

  static String quoted(String text) {
    return "'" + text.replace("'", "''").replaceAll("\\p{Cntrl}", "?") + "'";
  }

  /**
   * Writes a file's image into a flash. One with no bytes changes only the values that it names.
   */
  static Loaded load(Path file, ChipId id, Flash<?> flash, PartContext context) {
    String chip = id.name();
    try {
      OtherFiles.refuse(file);
      if (GgFile.looksLikeOne(start(file))) {
        try (InputStream bytes = Files.newInputStream(file)) {
          return GgImage.load(
              file.toString(), TextFiles.text(bytes, GgFile.MOST_CHARACTERS), id, flash);
        }
      }
      if (file.toString().matches("(?i).*\\.gg(\\.csv)?") && !CHIP.matcher(start(file)).find()) {
        throw new InputException(
            file + ": it lacks the header that says which chip it is for. Export it again.");
      }
      // Another chip's keys would be reported as unknown, which says less.
      Matcher other = CHIP.matcher(start(file));
      if (other.find() && !other.group(1).equalsIgnoreCase(chip)) {
        throw new InputException(
            file
                + ": this is an image of a "
                + other.group(1)
                + ", and the gauge is a "
                + chip
                + ".");
      }
      try (InputStream yaml = Files.newInputStream(file)) {
        return load(file.toString(), yaml, chip, flash, context);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the image: " + TextFiles.reason(e) + ".", e);
    }
  }

  /** Keeps an image that was read in doubt from being written to another gauge. */
  static void refuseIfInDoubt(Path file) {
    try {
      if (start(file).startsWith(DOUBT)) {
        throw new InputException(
            file
                + ":1: this image may not fit the gauge's flash map, as its first line says. Copy the values that you trust with 'flash set'.");
      }
    } catch (IOException e) {
      // Loading it says what is wrong.
    }
  }

  /** Returns a file's first characters. */
  public static String start(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      char[] text = new char[4096];
      return new String(text, 0, Math.max(0, TextFiles.reader(bytes).read(text)));
    }
  }

  static void set(Map<String, String> values, String chip, Flash<?> flash, PartContext context) {
    String yaml =
        values.entrySet().stream()
            .map(value -> quoted(value.getKey()) + ": " + quoted(value.getValue()))
            .collect(joining(", ", "{format: " + FORMAT + ", chip: " + chip + ", flash: {", "}}"));
    load("flash set", new ByteArrayInputStream(yaml.getBytes(UTF_8)), chip, flash, context);
  }

  private static Loaded load(
      String name, InputStream yaml, String chip, Flash<?> flash, PartContext context) {
    Settings image =
        context.readSettings(
            name,
            yaml,
            List.of(
                Setting.integer("format", "", 1, Integer.MAX_VALUE, "Format version").asRequired(),
                    Setting.choice("chip", List.of(chip), "The gauge").asRequired(),
                Setting.group("flash", FlashOverrides.settings(flash.layout), "Values by name"),
                    Setting.text("bytes", "The whole flash in hex")));
    if (image.integer("format") > FORMAT) {
      throw image.problem(
          "format",
          "this Gaugeway reads flash images up to format " + FORMAT + ". Use a newer one.");
    }
    if (image.has("bytes")) {
      String digits = image.text("bytes").replaceAll("\\s", "");
      if (digits.length() != 2 * flash.size() || !digits.chars().allMatch(HexFormat::isHexDigit)) {
        throw image.problem(
            "bytes",
            "a "
                + chip
                + " has "
                + flash.size()
                + " of them, each as two hex digits. The file is damaged.");
      }
      flash.write(0, HexFormat.of().parseHex(digits));
    }
    FlashOverrides.applyEdits(image.group("flash"), flash);
    return new Loaded(key -> image.has("bytes") || image.group("flash").has(key), List.of());
  }
}
