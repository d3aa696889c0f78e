package io.gaugeway.tests.files;

import static io.gaugeway.testkit.ExamplePacks.DRILL;
import static io.gaugeway.testkit.ExamplePacks.HANDHELD;
import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.ExamplePacks.NOTEBOOK;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackFlash;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Mangler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged input is read, or refused in one line. The long series: {@code -Dgaugeway.fuzz=50}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FuzzTest {

  private final Gaugeway gaugeway = Gaugeway.start();

  private interface Trial {
    void run(Mangler mangler) throws IOException;
  }

  @AfterAll
  void stop() {
    gaugeway.close();
  }

  private static void fuzz(int trials, Trial trial) throws IOException {
    Map<String, Integer> seedsByCrash = new TreeMap<>();
    int refused = 0;
    for (int seed = 0; seed < trials * Mangler.ROUNDS; seed++) {
      try {
        trial.run(new Mangler(seed * 0x9e3779b97f4a7c15L));
      } catch (InputException e) {
        refused++;
        // The runtime reports a part that throws as one that failed to start.
        if (!String.valueOf(e.getMessage()).matches("(?!.*failed to start)[^\r\n]{10,600}")) {
          seedsByCrash.putIfAbsent(e.toString(), seed);
        }
      } catch (RuntimeException e) {
        seedsByCrash.putIfAbsent(
            e + " at " + List.of(e.getStackTrace()).stream().limit(3).toList(), seed);
      }
    }
    assertThat(seedsByCrash).isEmpty();
    assertThat(refused).as("trials that were refused").isLessThan(trials * Mangler.ROUNDS);
  }

  @Test
  void steps() throws IOException {
    List<String> steps =
        List.of(
            "Discharge at 1,5 A for 1h 30min or until 12 V",
            "Charge at C/2 until full",
            "Hold at 16.8 V until 50 mA",
            "Set ambient to 25 °C",
            "Set thermistor to {type: table, celsius: [0, 25], ohms: [27k, 10k]}",
            "Inject bus-nack for 10 s",
            "Expect soc_percent between 48 and 52",
            "Expect no flag FULLY_CHARGED",
            "{repeat: 3, steps: [Rest for 2 days, w1@0x0b 0x09 r2]}");
    fuzz(
        150,
        mangler ->
            gaugeway
                .packs()
                .check(ExamplePacks.laptop().withSteps(List.of(mangler.text(mangler.any(steps))))));
  }

  @ParameterizedTest
  @CsvSource({
    LAPTOP + ", w1@0x0b 0x09 r2",
    LAPTOP + ", w3@11 0x04 0x9c 255",
    HANDHELD + ", w33@0x55 0x40 0x01+ r32",
    DRILL + ", dq-read 0x05",
    DRILL + ", dq-write 0x04 42"
  })
  void transfers(String file, String transfer) throws IOException {
    try (Pack pack = gaugeway.add(ExamplePacks.pack(file))) {
      fuzz(1000, mangler -> pack.transfer(mangler.text(transfer)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK, HANDHELD, DRILL})
  void packFiles(String example, @TempDir Path folder) throws IOException {
    String sound = Files.readString(Path.of(example)).replaceAll("#.*\n", "");
    Path file = folder.resolve("pack.yaml");
    fuzz(
        100,
        mangler ->
            gaugeway.packs().check(PackDefinition.ofFile(Files.write(file, mangler.file(sound)))));
  }

  @Test
  void cellModels(@TempDir Path folder) throws IOException {
    String sound = Files.readString(FormatsTest.MODEL);
    Path file = folder.resolve("model.yaml");
    fuzz(
        100,
        mangler ->
            gaugeway
                .packs()
                .check(
                    ExamplePacks.laptop("cells.model=" + Files.write(file, mangler.file(sound)))));
  }

  @ParameterizedTest
  @CsvSource({LAPTOP + ", false", HANDHELD + ", false", HANDHELD + ", true"})
  void flashImagesAndStreams(String example, boolean asStream, @TempDir Path folder)
      throws IOException {
    try (Pack pack = gaugeway.add(ExamplePacks.pack(example))) {
      PackFlash flash = pack.flash(List.of());
      String sound = asStream ? flash.read().stream().orElseThrow() : flash.read().text();
      Path file = folder.resolve("image");
      fuzz(60, mangler -> flash.prepare(Files.write(file, mangler.file(sound))));
    }
  }

  /** The checksum is made right again, so that the damage reaches the parts. */
  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, HANDHELD, DRILL})
  void savedState(String example, @TempDir Path folder) throws IOException {
    PackDefinition definition = ExamplePacks.pack(example, "id=pack").withStateIn(folder);
    gaugeway.add(definition).close();
    Path file = folder.resolve("pack.state");
    byte[] sound = Files.readAllBytes(file);
    fuzz(
        25,
        mangler -> {
          Files.write(file, resealed(mangler.bytes(sound)));
          gaugeway.add(definition).close();
        });
  }

  private static byte[] resealed(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue()).array();
  }
}
