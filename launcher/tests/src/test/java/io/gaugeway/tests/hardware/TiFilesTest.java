package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestParts;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TI's files, and a firmware whose flash map is not known. */
class TiFilesTest {
  private static final Gaugeway GAUGEWAY = Gaugeway.start();
  private static final String GG =
      "[Header]\nDeviceName = bq27510 v1.23\n[Data(Configuration)]\nDesign Capacity = 4660\nCC Gain = 10.1\nOdd = 1\n";
  private static int packs;

  @TempDir Path folder;

  @AfterAll
  static void close() {
    GAUGEWAY.close();
  }

  private static PackFlash flash(String pack, String setting) {
    return GAUGEWAY.add(ExamplePacks.pack(pack, "id=pack" + packs++, setting)).flash(List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {ExamplePacks.LAPTOP, ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD})
  void aSavedGgChangesNothing(String pack) throws IOException {
    PackFlash flash = flash(pack, "gauge.access=sealed");
    String text = flash.read().gg().orElseThrow();

    PackFlash.Change change = flash.prepare(Files.writeString(folder.resolve("a.txt"), text));

    assertThat(text).contains("Design Capacity = ").doesNotContain("Key", "Gain");
    assertThat(change.after()).isEqualTo(change.before());
    assertThat(change.skipped()).isEmpty();
  }

  @Test
  void aGgIsLoadedAndTheRestIsListed() throws IOException {
    Path file = Files.writeString(folder.resolve("a.gg"), GG);
    Path saved = folder.resolve("b.gg");

    assertThat(Cli.run("flash", "load", ExamplePacks.HANDHELD, file, "--state", folder).err())
        .contains("a.gg:5: CC Gain = 10.1 is left alone", "left out: Odd.", "Written");
    Cli.run("flash", "save", ExamplePacks.HANDHELD, saved, "--state", folder).lines();
    assertThat(saved).content().contains("Design Capacity = 4660\r\n", "OT Chg = 55.0\r\n");
  }

  @Test
  void aRunSaysWhichOfAnImagesValuesAreReplaced() throws IOException {
    Cli run =
        Cli.run(
            "run",
            ExamplePacks.HANDHELD,
            "--step",
            "Rest for 1 second",
            "--set",
            "gauge.image=" + Files.writeString(folder.resolve("a.gg"), GG),
            "--set",
            "gauge.flash.design-capacity=2000",
            "--set",
            "gauge.flash.deadband=7");

    assertThat((run.out() + run.err()).replaceAll("\\s+", " "))
        .contains("design-capacity replaces the image's 4660 mAh with 2000 mAh", "CC Gain")
        .doesNotContain("deadband");
  }

  @ParameterizedTest
  @CsvSource({
    "a.bin, 0, 1025, .dfi",
    "a.senc, x, 9, .senc",
    "a.dffs, W: 16 00 03 00 00, 1, ROM-mode",
    "a.gm.fs, W: AA 00 01 00|C: AA 00 21 04, 1, stream",
    "a.gg, [Header]|DeviceName = bq20z75 v1.60, 1, another chip"
  })
  void anotherFileIsNamedWithWhatToExport(String name, String text, int times, String what)
      throws IOException {
    String content = text.equals("0") ? "\0" : text.replace('|', '\n');
    Path file = Files.writeString(folder.resolve(name), content.repeat(times));
    for (String pack : List.of(ExamplePacks.LAPTOP, ExamplePacks.HANDHELD)) {
      assertThatThrownBy(() -> flash(pack, "gauge.access=sealed").prepare(file))
          .hasMessageContainingAll(what, "Export", " .gg ");
    }
  }

  @Test
  void aGgHasALimitOfSize() throws IOException {
    Path file = Files.writeString(folder.resolve("a.gg"), GG + "Odd = 1\n".repeat(1 << 17));
    assertThatThrownBy(() -> flash(ExamplePacks.HANDHELD, "gauge.access=sealed").prepare(file))
        .hasMessageContaining("larger than 1 MiB");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBq2084WithFirmware150IsReadAndNotWritten(boolean pec) throws IOException {
    TestParts.register(
        GAUGEWAY.bundleContext(),
        Kind.TRANSPORT,
        "v150-" + pec,
        (settings, context) ->
            (I2cBus)
                messages -> {
                  assertThat(messages[0].data()[0]).as("a flash write").isNotEqualTo((byte) 0x50);
                  I2cBus.play((I2cTarget) context.gauge().port(), messages);
                  if (messages.length == 2 && messages[1].data().length > 1) {
                    answerAsFirmware150(messages, pec);
                  }
                });
    PackFlash flash = flash(ExamplePacks.LAPTOP, "transport=v150-" + pec);
    FlashImage image = flash.read();

    assertThat(image.values()).contains(new FlashImage.Value("device-chemistry", "LION", ""));
    assertThat(image.doubt().orElseThrow()).contains("0x0150", "not known to fit");
    assertThatThrownBy(flash.prepare(Map.of("edv2", "3200"))::write)
        .hasMessageContaining("nothing is written");
    Path saved = Files.writeString(folder.resolve("a.yaml"), image.text());
    assertThatThrownBy(() -> flash(ExamplePacks.LAPTOP, "gauge.access=sealed").prepare(saved))
        .hasMessageContaining("may not fit");
  }

  private static void answerAsFirmware150(I2cMessage[] messages, boolean pec) {
    int command = messages[0].data()[0];
    byte[] answer = messages[1].data();
    if (command == 0 && answer[0] == 0x43) {
      answer[0] = 0x50;
    } else if (command == 0x1a) {
      answer[0] = 0x21;
    }
    if (command == 0 && answer.length == 3) {
      int sum = 0;
      for (int next : new int[] {0x16, 0, 0x17, answer[0], answer[1]}) {
        sum = Pec.next(sum, next);
      }
      answer[2] = (byte) (pec ? sum : ~sum);
    }
  }
}
