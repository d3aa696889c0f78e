package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gaugeway.api.Battery;
import io.gaugeway.api.Field;
import io.gaugeway.api.PackDefinition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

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
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime())
          .as("time left while waiting until " + what)
          .isPositive();
      Thread.sleep(5);
    }
  }
}
