package io.gaugeway.tests.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pack through the launcher. */
class PackTest {

  @Test
  void whatTheChipCannotTellIsAbsentInEachOutput(@TempDir Path folder) {
    assertThat(Cli.run("read", ExamplePacks.DRILL, "--format", "jsonl").lines().get(0))
        .contains(
            "\"voltage_mv\":null,\"current_ma\":null,\"temperature_c\":25.0,\"soc_percent\":100,\"remaining_mah\":2112",
            "\"cycles\":null");
    assertThat(Cli.run("run", ExamplePacks.DRILL, "--format", "csv", "--for", "1s").lines().get(1))
        .contains("good,,,25.0");
    assertThat(Cli.run("run", ExamplePacks.DRILL, "--plot", folder.resolve("run.svg")).lines())
        .anyMatch(line -> line.contains("Capacity learned"));
    assertThat(folder.resolve("run.svg")).content().contains("does not tell");
    assertThat(Cli.run("bus", ExamplePacks.DRILL, "dq-write 0x04 0x2a", "dq-read 0x04").lines())
        .containsExactly("ack", "0x2a");
    assertThat(Cli.run("bus", ExamplePacks.DRILL, "w1@0x0b 9 r2").err()).contains("dq-read");
  }

  @Test
  void aRestartChangesNothing(@TempDir Path folder) {
    Set<String> resumed = new LinkedHashSet<>();
    for (String stretch : List.of("1000s", "3h", "7000s", "1d")) {
      resumed.addAll(
          Cli.run("run", ExamplePacks.DRILL, "--format", "csv", "--state", folder, "--for", stretch)
              .lines());
    }
    assertThat(List.copyOf(resumed))
        .isEqualTo(Cli.run("run", ExamplePacks.DRILL, "--format", "csv").lines());
  }

  @ParameterizedTest
  @CsvSource({"driver=sbs, read over I2C", "gauge=bq2084, lithium-ion cells"})
  void aPartOfAnotherFamilyIsRefused(String change, String reason) {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      assertThatThrownBy(
              () ->
                  gaugeway.add(ExamplePacks.pack(ExamplePacks.DRILL, change).withSteps(List.of())))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(reason);
    }
  }
}
