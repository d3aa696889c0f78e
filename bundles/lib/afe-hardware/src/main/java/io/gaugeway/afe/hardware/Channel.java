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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One IIO or hwmon channel in sysfs. Both count in mV, mA and thousandths of a degree. */
public final class Channel {
  private static final Pattern NAME =
      Pattern.compile("(in_(voltage|current|temp)[^/]*?|(in|curr|temp)\\d+)_(raw|input)");

  private final Device device;
  private final String fileName;
  private final String kind;

  /** How the attributes begin that it shares. Differential channels have a set of their own. */
  private final String sharedPrefix;

  /** Takes the path of a value, such as {@code in_voltage0_raw} or {@code curr1_input}. */
  public Channel(Path file, Settings settings, String key) {
    device = new Device(requireNonNullElse(file.getParent(), Path.of(".")));
    fileName = String.valueOf(file.getFileName());
    Matcher name = NAME.matcher(fileName);
    if (!name.matches()) {
      throw settings.problem(
          key,
          file
              + " is no channel. Name a file such as in_voltage0_raw, in1_input, curr1_input or temp1_input.");
    }
    kind = requireNonNullElse(name.group(2), name.group(3));
    sharedPrefix = "in_" + kind + (fileName.contains("-" + kind) ? "-" + kind : "") + "_";
  }

  public boolean isCurrent() {
    return kind.startsWith("curr");
  }

  public boolean isTemperature() {
    return kind.equals("temp");
  }

  /** The scale is read each time, as it may be changed from outside. */
  public double read() throws IOException {
    Path folder = device.folder();
    double value = number(folder.resolve(fileName));
    if (fileName.endsWith("_input")) {
      return value;
    }
    Path scale = attribute(folder, "scale", sharedPrefix);
    String prefix = sharedPrefix;
    if (scale == null) {
      // With no scale for its differential channels, a device has one set for the whole kind.
      prefix = "in_" + kind + "_";
      scale = attribute(folder, "scale", prefix);
    }
    if (scale == null) {
      throw new IOException(folder.resolve(fileName) + " has no scale beside it");
    }
    Path offset = attribute(folder, "offset", sharedPrefix, prefix);
    return (value + (offset == null ? 0 : number(offset))) * number(scale);
  }

  /** An attribute is the channel's own, or else shared under one of these prefixes. */
  private @Nullable Path attribute(Path folder, String name, String... prefixes) {
    return Stream.concat(Stream.of(fileName.replaceFirst("raw$", "")), Stream.of(prefixes))
        .map(prefix -> folder.resolve(prefix + name))
        .filter(Files::exists)
        .findFirst()
        .orElse(null);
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
