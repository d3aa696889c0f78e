package io.gaugeway.afe.hardware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder of an IIO or hwmon device. Linux numbers these as it finds them, so a path may give
 * the device's name or label in place of {@code hwmon2} or {@code iio:device0}.
 */
final class Device {
  private static final int LONGEST_NAME_BYTES = 256;

  private final Path given;
  private final String name;
  private @Nullable Path found;

  Device(Path given) {
    this.given = given;
    name = String.valueOf(given.getFileName());
  }

  /** Returns the folder as it is now. The name is checked each time: a number can be reused. */
  Path folder() throws IOException {
    Path last = found;
    if (last != null && hasTheName(last)) {
      return last;
    }
    found = null;
    Path parent = given.getParent();
    if (Files.isDirectory(given) || parent == null || !Files.isDirectory(parent)) {
      return given;
    }
    Path folder = search(parent);
    found = folder;
    return folder;
  }

  private Path search(Path parent) throws IOException {
    List<Path> devices;
    try (Stream<Path> folders = Files.list(parent)) {
      devices = folders.filter(folder -> !text(folder, "name").isEmpty()).sorted().toList();
    } catch (UncheckedIOException e) {
      throw new IOException(parent + " cannot be listed", e);
    }
    List<Path> named = devices.stream().filter(this::hasTheName).toList();
    if (named.isEmpty()) {
      throw new IOException(
          parent
              + " has no device '"
              + name
              + (devices.isEmpty() ? "'" : "', only " + describe(devices))
              + ". Is its kernel driver loaded?");
    }
    if (named.size() > 1) {
      throw new IOException(
          parent
              + " has several devices '"
              + name
              + "': "
              + describe(named)
              + ". Give one's label, or its name under its own bus address, such as"
              + " /sys/bus/i2c/devices/1-0040/hwmon/"
              + name);
    }
    return named.get(0);
  }

  private boolean hasTheName(Path folder) {
    return text(folder, "name").equals(name) || text(folder, "label").equals(name);
  }

  private static String describe(List<Path> devices) {
    return devices.stream()
        .map(folder -> folder.getFileName() + " (" + text(folder, "name") + ")")
        .collect(joining(", "));
  }

  /** Returns an attribute, or nothing if the folder has none or has just gone. */
  private static String text(Path folder, String attribute) {
    Path file = folder.resolve(attribute);
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return new String(bytes.readNBytes(LONGEST_NAME_BYTES), UTF_8).strip();
    } catch (IOException e) {
      return "";
    }
  }
}
