package io.gaugeway.tests.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pack through the command line. */
class ImpedanceTrackTest {

  @Test
  void aRestartChangesNothing(@TempDir Path folder) {
    Set<String> resumed = new LinkedHashSet<>();
    for (String stretch : List.of("1000s", "2500s", "40s", "5h")) {
      resumed.addAll(
          Cli.run(
                  "run",
                  ExamplePacks.HANDHELD,
                  "--format",
                  "csv",
                  "--state",
                  folder,
                  "--for",
                  stretch)
              .lines());
    }
    assertThat(List.copyOf(resumed))
        .isEqualTo(Cli.run("run", ExamplePacks.HANDHELD, "--format", "csv").lines());
  }
}
