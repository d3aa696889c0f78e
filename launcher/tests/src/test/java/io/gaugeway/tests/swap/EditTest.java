package io.gaugeway.tests.swap;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.Readings.value;
import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.junit.GaugewayExtension;
import io.gaugeway.junit.VirtualPack;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Changes by a saved pack file, a step and the API. */
class EditTest {
  @RegisterExtension final GaugewayExtension packs = new GaugewayExtension();

  @TempDir Path folder;

  private static void edit(Path file, String from, String to) throws IOException {
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  @Test
  void aSavedFileIsAppliedAndABadOneIsNot() throws Exception {
    Path file = Files.copy(Path.of(LAPTOP), folder.resolve("p.yaml"));
    Pack pack = packs.add(PackDefinition.ofFile(file).withWatching());
    pack.run("Discharge at 2 A for 30 minutes", "Set ambient to 0");
    Recorder heard = Recorder.on(pack);

    edit(file, "type: 103at", "type: beta, bta: 3950");
    await("the mistake is reported", () -> !heard.messages(PackEvent.Type.PROBLEM).isEmpty());
    assertThat(heard.messages(PackEvent.Type.PROBLEM).get(0))
        .contains("p.yaml:6", "Did you mean 'beta'?", "goes on");

    edit(file, "bta", "beta");
    await("the part is swapped", () -> !heard.messages(PackEvent.Type.SWAP).isEmpty());
    assertThat(heard.messages(PackEvent.Type.SWAP))
        .singleElement()
        .asString()
        .contains("thermistor beta (io.gaugeway.thermistor.beta");
    assertThat(value(pack, Field.REMAINING_MAH)).isEqualTo(4800);
    pack.run("Rest for 2 hours", "Expect temperature_c below 0");
  }

  @Test
  void anEditedScenarioStartsFromItsTop() throws Exception {
    Pack pack = packs.add(ExamplePacks.laptop().withSteps(List.of("Rest for 100 years")));
    CompletableFuture<RunResult> run = pack.start(RunOptions.atSpeed(3600));

    pack.update(ExamplePacks.laptop().withSteps(List.of("Discharge at 3.6 A for 100 s")));

    assertThat(run.get(60, TimeUnit.SECONDS).chargeOutMah()).isCloseTo(100, within(1e-6));
  }

  @Test
  void aChangedFlashValueAppliesAndWhatWasLearnedStays(
      @VirtualPack(value = LAPTOP, set = "gauge.flash.full-charge-capacity=5700") Pack pack) {
    pack.run("Discharge at 1C until empty");
    double learned = value(pack, Field.FULL_MAH);

    pack.run("Set gauge.flash.serial-number to 0x1234");

    assertThat(pack.transfer("w1@0x0b 0x1c r2")).isEqualTo("0x34 0x12");
    assertThat(value(pack, Field.FULL_MAH)).isEqualTo(learned).isLessThan(5700);
    assertThat(value(pack, Field.CYCLES)).isEqualTo(1);
  }

  @Test
  void newCellsFoolTheGaugeUntilItLearns(@VirtualPack(LAPTOP) Pack pack) {
    pack.run(
        "Set cells.soc to 50",
        "Rest for 1 s",
        "Expect true_soc_percent is 50",
        "Expect soc_percent is 100");
    assertThat(value(pack, Field.VOLTAGE_MV)).isLessThan(15_000);
  }

  @Test
  void aFormerTypesSettingIsLeftOutAndSaidSo(
      @VirtualPack(value = LAPTOP, set = "thermistor={type: beta, beta: 3500}") Pack pack) {
    Recorder heard = Recorder.on(pack);

    pack.set("thermistor.type", "103at");

    assertThat(heard.messages(PackEvent.Type.NOTICE))
        .singleElement()
        .asString()
        .contains("thermistor.beta is left out");
    assertThatThrownBy(() -> pack.set("id", "other")).hasMessageContaining("id cannot change");
  }

  @Test
  void aListenerThatThrowsIsDropped(@VirtualPack(LAPTOP) Pack pack) {
    pack.listen(reading -> pack.run("Rest for 1 s"));
    Recorder heard = Recorder.on(pack);

    pack.run("Rest for 5 s");

    assertThat(heard.readings).hasSize(6);
    assertThat(heard.messages(PackEvent.Type.PROBLEM))
        .singleElement()
        .asString()
        .contains("cannot run steps");
  }

  @Test
  void aSwapIsReportedOnStandardError() {
    assertThat(Cli.run("run", LAPTOP, "--step", "Set thermistor.type to beta").err())
        .contains("Swapped in thermistor beta (io.gaugeway.thermistor.beta");
  }

  @Test
  void aFormerGaugesFlashValueIsLeftOutAndSaidSo() {
    Cli check =
        Cli.run(
            "check",
            ExamplePacks.HANDHELD,
            "--set",
            "gauge.flash.ot-dsg=55",
            "--set",
            "cells.series=3",
            "--set",
            "afe.type=bq29312-sim",
            "--set",
            "gauge.type=bq2084");

    assertThat(check.status()).as(check.err()).isZero();
    assertThat(check.err()).contains("gauge.flash.ot-dsg is left out");
  }
}
