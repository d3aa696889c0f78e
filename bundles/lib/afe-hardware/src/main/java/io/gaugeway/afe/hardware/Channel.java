package io.gaugeway.afe.hardware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.part.Settings;
import io.gaugeway.text.Numbers;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One IIO or hwmon channel in sysfs. Both count in mV, mA and thousandths of a degree. */
public final class Channel {
  private static final Pattern NAME =
      Pattern.compile("(in_(voltage|current|temp)[^/]*?|(in|curr|temp)\\d+)_(raw|input)");

  private final Path file;
  private final String kind;

  /** Takes the path of a value, such as {@code in_voltage0_raw} or {@code curr1_input}. */
  public Channel(Path file, Settings settings, String key) {
    this.file = file;
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      throw settings.problem(
          key,
          file
              + " is no channel. Name a file such as in_voltage0_raw, in1_input, curr1_input or temp1_input.");
    }
    kind = requireNonNullElse(name.group(2), name.group(3));
  }

  public boolean isCurrent() {
    return kind.startsWith("curr");
  }

  public boolean isTemperature() {
    return kind.equals("temp");
  }

  /** The scale is read each time, as it may be changed from outside. */
  public double read() throws IOException {
    double value = number(file);
    return file.toString().endsWith("_input")
        ? value
        : (value + attribute("offset", 0)) * attribute("scale", Double.NaN);
  }

  /** An attribute is the channel's own, or else shared by its kind. */
  private double attribute(String name, double otherwise) throws IOException {
    for (Path attribute :
        List.of(
            file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("raw$", name)),
            file.resolveSibling("in_" + kind + "_" + name))) {
      if (Files.exists(attribute)) {
        return number(attribute);
      }
    }
    if (Double.isNaN(otherwise)) {
      throw new IOException(file + " has no " + name + " beside it");
    }
    return otherwise;
  }

  private static double number(Path file) throws IOException {
    double value;
    try (InputStream bytes = Files.newInputStream(file)) {
      value = Numbers.parse(new String(bytes.readNBytes(64), US_ASCII));
    } catch (IOException e) {
      throw new IOException(
          file + " cannot be read: " + TextFiles.reason(e) + ". Is its kernel driver loaded?", e);
    }
    if (Double.isNaN(value)) {
      throw new IOException(file + " holds no number");
    }
    return value;
  }
}
