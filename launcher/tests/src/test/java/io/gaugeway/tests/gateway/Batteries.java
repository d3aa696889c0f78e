package io.gaugeway.tests.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A battery that a test can connect late: a copy of a folder of /sys/class/power_supply. */
final class Batteries {
  private Batteries() {}

  /** Writes the file of a pack that reads a folder beside it. */
  static Path packFile(Path file, String folder) throws IOException {
    return Files.writeString(file, "transport: {type: sysfs, folder: " + folder + "}\n");
  }

  /** Makes the folder appear whole, as the kernel does. */
  static void connect(Path folder) throws IOException {
    Path made = Files.createTempDirectory(folder.getParent(), "battery");
    Files.writeString(made.resolve("type"), "Battery\n");
    Files.writeString(made.resolve("status"), "Discharging\n");
    Files.writeString(made.resolve("capacity"), "55\n");
    Files.writeString(made.resolve("voltage_now"), "12000000\n");
    Files.move(made, folder);
  }
}
