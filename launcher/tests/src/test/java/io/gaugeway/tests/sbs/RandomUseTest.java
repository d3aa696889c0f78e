package io.gaugeway.tests.sbs;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.ExamplePacks.NOTEBOOK;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Cli;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pack through the command line. */
class RandomUseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK})
  void aRestartInsideADelayOrAQualifiedDischargeChangesNothing(String chip) {
    String scenario =
        "scenario=[Discharge at 12 A for 5 s, Discharge at 1C until empty, Rest for 100 s]";
    Set<String> resumed = new LinkedHashSet<>();
    for (String stretch : List.of("1s", "3s", "1500s", "1900s", "1h")) {
      resumed.addAll(
          Cli.run(
                  "run",
                  chip,
                  "--set",
                  scenario,
                  "--format",
                  "csv",
                  "--every",
                  "1s",
                  "--state",
                  folder,
                  "--for",
                  stretch)
              .lines());
    }

    assertThat(
            List.copyOf(resumed)
                .equals(
                    Cli.run("run", chip, "--set", scenario, "--format", "csv", "--every", "1s")
                        .lines()))
        .isTrue();
  }
}
