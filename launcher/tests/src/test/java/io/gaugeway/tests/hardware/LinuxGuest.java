package io.gaugeway.tests.hardware;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Output;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Boots a real Linux kernel, which sees the test's pack behind a USB I2C adapter. */
abstract class LinuxGuest {
  static final int BOOT_SECONDS = 200;

  @TempDir Path folder;
  final Gaugeway gaugeway = Gaugeway.start();

  @AfterEach
  void close() {
    gaugeway.close();
  }

  Program guest(String adapter, String script) throws IOException {
    Prerequisites.program("qemu-system-x86_64");
    Prerequisites.require(
        Files.isDirectory(
            Path.of(
                System.getenv().getOrDefault("XDG_CACHE_HOME", System.getenv("HOME") + "/.cache"),
                "linux-guest")),
        "the guest has not been built: run launcher/tests/guest/linux-guest --prepare");
    Output usbip = gaugeway.serve("usbip", Map.of("port", "0", "adapter", adapter), message -> {});
    // Only the quick compiler: under emulation the other costs more than it gains.
    return Program.start(
        folder,
        Map.of(),
        "launcher/tests/guest/linux-guest",
        "--usbip-port",
        LocalMachine.port(usbip),
        "--timeout",
        380,
        "--",
        "set -e; export JAVA_HOME='"
            + System.getProperty("java.home")
            + "' GAUGEWAY_JAVA_OPTS=-XX:TieredStopAtLevel=1\n"
            + script);
  }

  static void awaitLine(Program guest, String line) throws Exception {
    await(
        "the guest prints " + line,
        BOOT_SECONDS,
        () -> guest.out().contains(line) || !guest.process().isAlive());
    assertThat(guest.out()).as(guest.err()).contains(line);
  }
}
