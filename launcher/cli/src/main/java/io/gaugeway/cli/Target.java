package io.gaugeway.cli;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A battery that is named with no pack file: a device, a folder of the kernel's, or a dump.
 *
 * @param transport the type of the transport that reaches it
 * @param key that transport's key for the path
 */
record Target(String transport, String key, Path path) {
  static final String DESCRIPTION =
      "A pack file, an I2C or serial device, a folder of /sys/class/power_supply, or a dump.";

  /** A dump is known by a line in this much of its start. */
  private static final int LOOKED_AT_CHARACTERS = 64 * 1024;

  /** A dump's address or one of its commands; or the heading or a row of i2cdump. */
  private static final Pattern DUMP_LINE =
      Pattern.compile(
          "(?im)^[ >]*(?:address +0x\\p{XDigit}|0x\\p{XDigit}{1,2}[ \\t]*:"
              + "|0 +1 +2 +3 +4 +5 +6 +7 |0,8 +1,9 |\\p{XDigit}[08]:(?: (?:[0-9a-fX]{2}){1,2}){8})");

  /** The line of a dump whose chip cannot be detected: the driver's type, and its keys. */
  private static final Pattern DRIVER_LINE =
      Pattern.compile("(?m)^driver +([\\w-]+)((?: +[\\w-]+=[\\w.]+){0,16})");

  /** A key that only a pack file has. */
  private static final Pattern PACK_LINE =
      Pattern.compile("(?m)^(?:cells|afe|gauge|transport|driver) *:");

  /** A key that only a gateway file has, in YAML or in JSON. */
  private static final Pattern GATEWAY_LINE =
      Pattern.compile("(?im)(?:^|[{,] *|^ +)[\"']?(?:packs|outputs)[\"']? *:");

  private static final Pattern POWER_SUPPLY = Pattern.compile("/sys/class/power_supply/[^/]+");
  private static final Pattern I2C_DEVICE = Pattern.compile("(?:.*/)?i2c[-/]\\d+");
  private static final Pattern SERIAL_DEVICE =
      Pattern.compile("/dev/(?:tty.+|rfcomm\\d+|pts/\\d+|serial.+)");
  static final Pattern OWN_STREAM = Pattern.compile("/dev/stdin|/dev/fd/.*|/proc/.*");
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** Returns the pack that a path stands for. */
  static PackDefinition definition(Path path) {
    return of(path).map(Target::definition).orElseGet(() -> PackDefinition.ofFile(path));
  }

  /** Adds a pack. An error names no line of a pack's text that the user never saw. */
  static Pack add(Gaugeway gaugeway, PackDefinition definition) {
    try {
      return gaugeway.add(definition);
    } catch (InputException e) {
      String message = PipeCopy.withPipesName(String.valueOf(e.getMessage()));
      if (definition.file().isEmpty()) {
        message = message.replaceFirst("^pack:\\d+: (transport\\.\\w+: )?", "");
      }
      throw message.equals(e.getMessage()) ? e : new InputException(message, e);
    }
  }

  /** Returns a sentence for each address of this adapter that a kernel driver holds. */
  List<String> heldAddresses() {
    return transport.equals("linux-i2c") ? KernelDevices.local().heldAddresses(path) : List.of();
  }

  /** Returns what a path names, or nothing if it is to be read as a pack file. */
  static Optional<Target> of(Path path) {
    if (Files.isRegularFile(path)) {
      return holdsDump(path) ? Optional.of(new Target("dump", "file", path)) : Optional.empty();
    }
    if (Files.isDirectory(path)) {
      if (!Files.exists(path.resolve("uevent")) && !Files.exists(path.resolve("type"))) {
        throw new InputException(
            path
                + ": it is a folder, and no power supply of the kernel's. Give a pack file, or a folder such as /sys/class/power_supply/BAT0; 'gaugeway scan' lists those.");
      }
      return Optional.of(new Target("sysfs", "folder", path));
    }
    if (POWER_SUPPLY.matcher(path.toString()).matches()) {
      // Its transport explains that it is not there, and can wait for it.
      return Optional.of(new Target("sysfs", "folder", path));
    }
    if (OWN_STREAM.matcher(path.toString()).matches()) {
      return Optional.empty();
    }
    String name = withoutLinks(path).toString();
    if (I2C_DEVICE.matcher(name).matches()) {
      return Optional.of(new Target("linux-i2c", "device", path));
    }
    return SERIAL_DEVICE.matcher(name).matches()
        ? Optional.of(new Target("serial", "device", path))
        : Optional.empty();
  }

  static Path withoutLinks(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      // Its name then chooses the transport, which explains why it cannot be opened.
      return path;
    }
  }

  /** Returns whether a path is a gateway file, which stands for no single pack. */
  static boolean isGatewayFile(Path path) {
    String start = Files.isRegularFile(path) ? startOf(path) : "";
    return GATEWAY_LINE.matcher(start).find() && !PACK_LINE.matcher(start).find();
  }

  private static boolean holdsDump(Path file) {
    String start = startOf(file);
    return DUMP_LINE.matcher(start).find() && !PACK_LINE.matcher(start).find();
  }

  private static String startOf(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      StringBuilder start = new StringBuilder();
      Reader text = TextFiles.reader(bytes);
      for (int next = text.read(); next >= 0; next = text.read()) {
        if (start.append((char) next).length() == LOOKED_AT_CHARACTERS) {
          break;
        }
      }
      return start.toString().replaceAll("\\h", " ");
    } catch (IOException e) {
      // The reader of pack files explains it.
      return "";
    }
  }

  /** Returns the path's last name, without its ending, as far as an id can hold it. */
  String id() {
    String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    if (name.matches("\\d+")) {
      // A bare number, as of /dev/pts/0, says nothing without its folder.
      Path whole = path.toAbsolutePath().normalize();
      name = whole.subpath(Math.max(0, whole.getNameCount() - 2), whole.getNameCount()).toString();
    }
    Matcher id = ID.matcher(name.replaceFirst("\\.[^.]*$", "").replaceAll("[^A-Za-z0-9._-]", "-"));
    return id.find() ? id.group() : "battery";
  }

  /** Returns the transport's line of a pack file that may be saved in any folder. */
  String transportLine() {
    return "transport: {type: %s, %s: %s}"
        .formatted(transport, key, scalar(path.toAbsolutePath().toString()));
  }

  /** Returns a text as a YAML value, in quotes if it needs them. */
  private static String scalar(String text) {
    return text.matches("[\\w/][\\w/.-]*") ? text : "'" + text.replace("'", "''") + "'";
  }

  PackDefinition definition() {
    return PackDefinition.ofYaml(
        "id: " + id() + "\n" + transportLine() + "\ndriver: {" + driver() + "}\n");
  }

  /** Returns the keys of the driver: those that a dump names, or else of the one that detects. */
  private String driver() {
    Matcher line = DRIVER_LINE.matcher(transport.equals("dump") ? startOf(path) : "");
    return line.find()
        ? "type: " + line.group(1) + line.group(2).replaceAll(" +", ", ").replace("=", ": ")
        : "type: auto";
  }
}
