package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What tests need from outside the repository. Without it they are skipped, but fail in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  public static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(present, reason);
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

  /** Returns one of Phillip Kollmeyer's measurements of a Panasonic 18650PF. */
  public static Path log(String name) {
    return data("panasonic-18650pf/" + name + (name.endsWith("pulses") ? ".csv.gz" : ".csv"));
  }

  public static Path data(String name) {
    Path file = ExamplePacks.path("../shared/data").resolve(name);
    require(Files.exists(file), "the measured log " + file + " is not here");
    return file;
  }
}
