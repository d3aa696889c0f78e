package io.gaugeway.tests.embedding;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Jars;
import io.gaugeway.tests.Program;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All bundles in Equinox, in shuffled orders. -Dgaugeway.orders=N tries more of them. */
class EquinoxIT {
  private static final String EQUINOX = "launcher/tests/target/dependency/equinox.jar";

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("gaugeway.orders", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPackAndOutputsThatWereConfiguredBeforehandComeUpInAnyOrder(int seed) throws Exception {
    try (Outputs outputs = new Outputs(folder);
        Program equinox = start(seed, outputs)) {
      try {
        await(
            "all bundles are started",
            90,
            () -> equinox.out().contains("all started") || !equinox.process().isAlive());
        assertThat(equinox.out()).contains("framework org.eclipse.osgi", "all started");
        assertThat(equinox.out().lines().filter(line -> line.startsWith("started ")))
            .as("no start waits for another bundle, which would take ten seconds or more")
            .allMatch(line -> line.matches(".* in \\d s"));
        outputs.awaitGoodReadings();
        assertThat(ListeningPorts.of(equinox.process().pid())).isEqualTo(outputs.ports());

        equinox.process().getOutputStream().close();
        assertThat(equinox.status()).as("the framework stops").isZero();
      } catch (AssertionError e) {
        System.err.println(equinox.out() + equinox.err());
        throw e;
      }
    }
  }

  private Program start(int seed, Outputs outputs) throws Exception {
    Path testClasses =
        Path.of(ShuffledStart.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                EQUINOX + File.pathSeparator + testClasses,
                ShuffledStart.class.getName(),
                seed,
                folder.resolve("storage"),
                Jars.of("api").getParent(),
                String.join(
                    "\n",
                    "io.gaugeway.pack",
                    "file=" + Path.of(ExamplePacks.LAPTOP).toAbsolutePath(),
                    "id=ups",
                    "cells.soc=75",
                    "scenario=[Rest for 1 hour]",
                    "state=" + folder.resolve("state"))));
    outputs
        .settings()
        .forEach(
            (type, setting) -> command.add("io.gaugeway.output\ntype=" + type + "\n" + setting));
    return Program.start(folder, Map.of(), command.toArray());
  }
}
