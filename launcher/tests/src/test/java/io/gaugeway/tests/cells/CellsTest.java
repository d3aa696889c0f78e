package io.gaugeway.tests.cells;

import static io.gaugeway.testkit.Readings.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Reading;
import io.gaugeway.junit.GaugewayExtension;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Recorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class CellsTest {
  @RegisterExtension final GaugewayExtension packs = new GaugewayExtension();

  @TempDir Path folder;

  @Test
  void cyclingWearsTheCellsAndTheGaugeFollows() {
    Pack pack = packs.add(ExamplePacks.laptop("cells.fade=50"));
    pack.run("{repeat: 20, steps: [Discharge at 1C until empty, Charge until full]}");

    assertThat(value(pack, Field.FULL_MAH)).isBetween(4600.0, 5100.0);
  }

  private List<Reading> noisyRun(String... changes) {
    try (Pack pack = packs.add(ExamplePacks.laptop(changes))) {
      Recorder heard = Recorder.on(pack);
      pack.run("Discharge at 2 A for 20 minutes");
      return heard.readings.subList(1, heard.readings.size());
    }
  }

  @Test
  void aSeedChoosesTheSpread() {
    List<Integer> cells = noisyRun("cells.spread=10").get(1199).cellsMv();

    assertThat(cells)
        .hasSize(4)
        .doesNotHaveDuplicates()
        .isEqualTo(noisyRun("cells.spread=10").get(1199).cellsMv())
        .isNotEqualTo(noisyRun("cells.spread=10", "cells.seed=2").get(1199).cellsMv());
  }

  @Test
  void theFrontEndAddsSeededNoiseAndOffset() {
    List<Reading> run = noisyRun("afe.sense-noise-uv=200", "afe.sense-offset-uv=100");
    double[] errors =
        run.stream()
            .mapToDouble(reading -> reading.get(Field.CURRENT_MA).orElseThrow() + 1990)
            .toArray();

    assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(2.0));
    assertThat(Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElseThrow()))
        .isCloseTo(20, within(2.0));
    assertThat(noisyRun("afe.sense-noise-uv=200", "afe.sense-offset-uv=100")).isEqualTo(run);
    assertThat(noisyRun("afe.sense-noise-uv=200", "afe.sense-offset-uv=100", "afe.seed=2"))
        .isNotEqualTo(run);
  }

  @Test
  void aModelFileIsFoundBesideItsPackAndChecked() throws IOException {
    String model = Files.readString(BuiltInModelTest.FILE);
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            Files.readString(Path.of(ExamplePacks.LAPTOP)).replace("panasonic-18650pf", "m.yaml"));

    Files.writeString(
        folder.resolve("m.yaml"), model.replace("nameplate-mah: 2900", "nameplate-mah: 3000"));
    assertThat(value(packs.add(PackDefinition.ofFile(file)), Field.FULL_MAH)).isEqualTo(6000);

    Files.writeString(folder.resolve("m.yaml"), model.replace("format: 1", "format: 3"));
    assertThatThrownBy(() -> packs.add(PackDefinition.ofFile(file)))
        .hasMessageContaining("m.yaml:5")
        .hasMessageContaining("up to format 2");
  }
}
