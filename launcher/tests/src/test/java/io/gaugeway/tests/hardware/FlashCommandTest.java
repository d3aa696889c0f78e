package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlashCommandTest {
  @TempDir Path folder;

  private Cli flash(Object... args) {
    return Cli.run(
        Stream.concat(
                Stream.of("flash"),
                Stream.concat(Stream.of(args), Stream.of("--state", folder.resolve("state"))))
            .toArray());
  }

  private String bus(String pack, String transfer) {
    return Cli.run("bus", pack, transfer, "--state", folder.resolve("state")).out().strip();
  }

  @ParameterizedTest
  @CsvSource({
    ExamplePacks.LAPTOP + ", w1@0x0b 0x18 r2",
    ExamplePacks.NOTEBOOK + ", w1@0x0b 0x18 r2",
    ExamplePacks.HANDHELD + ", w1@0x55 0x3c r2"
  })
  void aValueIsSetByNameAndItsBackupRestoresIt(String pack, String designCapacity)
      throws IOException {
    String before = bus(pack, designCapacity);
    assertThat(flash("set", pack, "design-capacity=4660 mAh", "--dry-run").out())
        .contains("-> 4660 mAh");
    assertThat(bus(pack, designCapacity)).isEqualTo(before);

    Path backup = folder.resolve("backup.yaml");
    assertThat(flash("set", pack, "design-capacity=4660", "--backup", backup).err())
        .contains("Saved a backup", "Written, and read back");
    assertThat(bus(pack, designCapacity)).isEqualTo("0x34 0x12");
    assertThat(flash("show", pack, "design-capacity").lines())
        .singleElement()
        .asString()
        .endsWith("4660 mAh");
    assertThat(flash("diff", pack, backup).lines())
        .singleElement()
        .asString()
        .contains("design-capacity", "4660 mAh ->");

    flash("load", pack, backup).lines();
    assertThat(bus(pack, designCapacity)).isEqualTo(before);
    assertThat(flash("diff", pack, backup).err()).contains("no difference");
  }

  @ParameterizedTest
  @ValueSource(strings = {ExamplePacks.LAPTOP, ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD})
  void aSealedGaugeNeedsItsKeyAndIsSealedAgain(String pack) {
    Cli wrong =
        flash(
            "set",
            pack,
            "design-capacity=4660",
            "--set",
            "gauge.access=sealed",
            "--key",
            "1234,5678");
    assertThat(wrong.status()).isEqualTo(1);
    assertThat(wrong.err()).contains("does not take that key");

    assertThat(flash("set", pack, "design-capacity=4660", "--set", "gauge.access=sealed").err())
        .contains("Written");
    assertThat(
            Cli.json(
                Cli.run("read", pack, "--format", "jsonl", "--state", folder.resolve("state"))
                    .out()))
        .containsEntry("access", "sealed")
        .containsEntry("design_mah", "4660");
  }

  @ParameterizedTest
  @ValueSource(strings = {ExamplePacks.LAPTOP, ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD})
  void anEditedImageStartsASimulatedGauge(String pack) throws IOException {
    Path image = folder.resolve("image.yaml");
    flash("save", pack, image).lines();
    Files.writeString(
        image,
        Files.readString(image).replaceFirst(" design-capacity: \\d+", " design-capacity: 4660"));

    assertThat(
            Cli.json(
                Cli.run("read", pack, "--format", "jsonl", "--set", "gauge.image=" + image).out()))
        .containsEntry("design_mah", "4660");
  }

  @Test
  void aWrongFileOrValueIsRefusedAndNothingIsOverwritten() throws IOException {
    Path image = folder.resolve("image.yaml");
    flash("save", ExamplePacks.NOTEBOOK, image).lines();
    String text = Files.readString(image);
    Path newer =
        Files.writeString(folder.resolve("newer.yaml"), text.replace("format: 1", "format: 2"));
    Path cut = Files.writeString(folder.resolve("cut.yaml"), text.substring(0, text.length() - 20));

    Map.of(
            "is an image of a bq20851",
            flash("load", ExamplePacks.LAPTOP, image),
            "up to format 1",
            flash("load", ExamplePacks.NOTEBOOK, newer),
            "damaged",
            flash("load", ExamplePacks.NOTEBOOK, cut),
            "Did you mean 'edv2'",
            flash("set", ExamplePacks.LAPTOP, "evd2=3000"),
            "0 to 65535 mV",
            flash("set", ExamplePacks.LAPTOP, "edv2=70000"),
            "not overwritten",
            flash("set", ExamplePacks.NOTEBOOK, "design-capacity=1", "--backup", image))
        .forEach(
            (message, refused) -> {
              assertThat(refused.err()).contains(message);
              assertThat(refused.status()).isEqualTo(2);
            });
    assertThat(image).hasContent(text);
    assertThat(flash("show", ExamplePacks.DRILL).err())
        .contains("No gauge whose data flash is known");
  }

  @Test
  void aFlashStreamCarriesOneGaugesSettingsToAnother() throws IOException {
    Path stream = folder.resolve("pack.gm.fs");
    Cli.run(
            "flash",
            "save",
            ExamplePacks.HANDHELD,
            stream,
            "--set",
            "gauge.flash.design-capacity=4660")
        .lines();
    assertThat(stream).content().contains("W: AA 3E 30 00\r\n");

    assertThat(flash("load", ExamplePacks.HANDHELD, stream).out()).contains("-> 4660 mAh");
    assertThat(bus(ExamplePacks.HANDHELD, "w1@0x55 0x3c r2")).isEqualTo("0x34 0x12");
  }

  @ParameterizedTest
  @CsvSource({
    "W: 16 00 03 00 00, instruction flash",
    "W: AA 00 00 0F, ROM mode",
    "W: AA 3E 30 00|W: AA 40 01|W: AA 60 00, checksum",
    "W: AA, not a line of a flash stream"
  })
  void aDangerousOrDamagedStreamIsRefused(String lines, String reason) throws IOException {
    Cli refused =
        flash(
            "load",
            ExamplePacks.HANDHELD,
            Files.writeString(folder.resolve("bad.fs"), lines.replace('|', '\n')));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("bad.fs:", reason);
  }
}
