package io.gaugeway.tests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Jars;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shell commands, in a real Gogo. */
class ShellTest {
  private static final Path LAPTOP = Path.of("launcher/packs/laptop-4s.yaml");

  @Test
  void pipedCommandsAreAnsweredAndTheirEndSavesTheState(@TempDir Path state) {
    Cli run =
        Cli.withInput(
            """
            gaugeway:packs
            read laptop-4s | grep design_mah
            read laptop
            dance
            parts gauge
            lb | grep gaugeway.runtime
            why
            exit
            echo too late
            """,
            "run",
            LAPTOP,
            "--shell",
            "--state",
            state,
            "--set",
            "cells.soc=50");

    assertThat(run.lines().get(0)).startsWith("PACK ");
    assertThat(run.lines().get(1)).matches("laptop-4s +running +simulated +0:00:\\d+ +good +50 .*");
    assertThat(run.out())
        .containsPattern("design_mah +5800")
        .containsPattern("gauge +bq2084 ")
        .containsPattern("Active.*io.gaugeway.runtime")
        .endsWith("laptop-4s: running, good\nNothing else waits or has failed.\n")
        .doesNotContain("voltage_mv", "103at");
    assertThat(run.err()).contains("There is no pack 'laptop'", "Command not found: dance");
    assertThat(state.resolve("laptop-4s.state")).isNotEmptyFile();
  }

  @Test
  void whyNamesTheMissingPartAndTheSilentGauge() {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    try (Gaugeway gaugeway = Gaugeway.start()) {
      PackDefinition laptop = PackDefinition.ofFile(LAPTOP);
      gaugeway.packs().addOrWait(laptop.with("id", "7").with("thermistor", "pt100"));
      Pack silent = gaugeway.add(laptop.with("driver", "{type: sbs, address: 0x0c}"));
      Consumer<String> shell = gaugeway.shell(said, said);

      shell.accept("why 7");
      assertThat(said.toString(UTF_8)).startsWith("7: waiting, absent").containsOnlyOnce("pt100");
      said.reset();
      shell.accept("why laptop-4s");
      assertThat(said.toString(UTF_8))
          .startsWith("laptop-4s: ready, absent")
          .contains("not been started", silent.readOut().warnings().get(0));
      said.reset();
      shell.accept("packs");
      assertThat(said.toString(UTF_8)).containsPattern("7 +waiting .* absent +- +- +-");
    }
  }

  @Test
  void readingsInAFormatAreRefusedBesideAShell() {
    Cli run = Cli.run("run", LAPTOP, "--shell", "--format", "csv");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--shell prints no readings");
  }

  @Test
  void theCommandsNeedNothingOfGogo() throws IOException {
    try (JarFile jar = new JarFile(Jars.of("shell").toFile())) {
      assertThat(jar.getManifest().getMainAttributes().values().toString())
          .contains("io.gaugeway.api")
          .doesNotContain("org.apache");
    }
  }
}
