package io.gaugeway.cli;

import io.gaugeway.api.RunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the Linux kernel says of its I2C adapters and its batteries. Asking opens no device.
 *
 * @param sys where sysfs is mounted
 */
record KernelDevices(Path sys) {
  /** Something to read, and its name for people. */
  record Device(Path path, String name) {}

  /** Returns this machine's, or those of the copy that {@code gaugeway.sysfs} names. */
  static KernelDevices local() {
    return new KernelDevices(Path.of(System.getProperty("gaugeway.sysfs", "/sys")));
  }

  List<Device> adapters() {
    return children(sys.resolve("class/i2c-dev")).stream()
        .map(adapter -> new Device(Path.of("/dev", name(adapter)), text(adapter.resolve("name"))))
        .toList();
  }

  List<Device> batteries() {
    return children(supplies()).stream()
        .filter(supply -> text(supply.resolve("type")).equals("Battery"))
        .map(
            supply ->
                new Device(
                    supply,
                    (text(supply.resolve("manufacturer"))
                            + " "
                            + text(supply.resolve("model_name")))
                        .strip()))
        .toList();
  }

  /** Returns a sentence for each address of an adapter that a kernel driver holds. */
  List<String> heldAddresses(Path adapter) {
    String prefix = name(Target.withoutLinks(adapter)).replace("i2c-", "") + "-00";
    return children(sys.resolve("bus/i2c/devices")).stream()
        .filter(chip -> name(chip).startsWith(prefix) && Files.exists(chip.resolve("driver")))
        .map(
            chip ->
                "The kernel's driver %s holds address 0x%s. %s"
                    .formatted(
                        name(Target.withoutLinks(chip.resolve("driver"))),
                        name(chip).substring(prefix.length()),
                        children(chip.resolve("power_supply")).stream()
                            .findFirst()
                            .map(supply -> "Use: gaugeway read " + supplies().resolve(name(supply)))
                            .orElse("It offers no battery.")))
        .toList();
  }

  private Path supplies() {
    return sys.resolve("class/power_supply");
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** Shorter names come first, so that adapter 2 is before adapter 10. */
  private static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.list(folder)) {
      return paths
          .sorted(
              Comparator.comparingInt((Path path) -> name(path).length())
                  .thenComparing(KernelDevices::name))
          .toList();
    } catch (IOException e) {
      throw new RunException(folder + " cannot be listed: " + e, e);
    }
  }

  private static String text(Path file) {
    try {
      return Files.readString(file).replaceAll("\\p{Cntrl}", " ").strip();
    } catch (IOException e) {
      // Each of these files is optional, and a driver may refuse to give one.
      return "";
    }
  }
}
