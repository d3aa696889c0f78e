package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gaugeway.api.Battery;
import io.gaugeway.api.Field;
import io.gaugeway.api.Output;
import io.gaugeway.api.PackDefinition;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What the tests need from outside the repository. Without it they are skipped, but not in CI. */
public final class Shared {
  public static final String LAPTOP = "launcher/packs/laptop-4s.yaml";

  public static final String NOTEBOOK = "launcher/packs/notebook-3s.yaml";

  public static final String HANDHELD = "launcher/packs/handheld-1s.yaml";

  public static final String DRILL = "launcher/packs/drill-6s.yaml";

  private Shared() {}

  public static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(reason).isTrue();
    }
    assumeTrue(present, reason);
  }

  /** Returns an outside program. */
  public static Path program(String name) {
    Optional<Path> found =
        Stream.of("/usr/bin", "/usr/sbin", "/usr/local/bin")
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  public static int port(Output output) {
    return URI.create(output.address()).getPort();
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean()
            instanceof com.sun.management.UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }

  /** Returns one of Phillip Kollmeyer's measurements of a Panasonic 18650PF. */
  public static Path log(String name) {
    return data("panasonic-18650pf/" + name + (name.endsWith("pulses") ? ".csv.gz" : ".csv"));
  }

  public static Path data(String name) {
    Path file = Path.of("../shared/data", name);
    require(Files.exists(file), "the measured log " + file + " is not here");
    return file;
  }

  public static PackDefinition laptop(String... changes) {
    return pack(LAPTOP, changes);
  }

  public static PackDefinition pack(String file, String... changes) {
    PackDefinition definition = PackDefinition.ofFile(Path.of(file));
    for (String change : changes) {
      definition = definition.with(change);
    }
    return definition;
  }

  public static double value(Battery battery, Field field) {
    return battery.reading().get(field).orElseThrow();
  }

  /** Waits for something that another thread or process brings about. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    await(what, 30, condition);
  }

  public static void await(String what, int seconds, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime())
          .as("time left while waiting until " + what)
          .isPositive();
      Thread.sleep(5);
    }
  }
}
