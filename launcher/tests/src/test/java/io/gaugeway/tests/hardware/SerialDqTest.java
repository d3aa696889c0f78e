package io.gaugeway.tests.hardware;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.dq.DqTarget;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.BundleLeaks;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.TestParts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The transport on a pseudo-terminal, at whose far end each frame becomes a pulse for the bq2012
 * model.
 */
class SerialDqTest {
  @TempDir Path folder;
  private static Gaugeway gaugeway;
  private static DqTarget chip;
  private Process line;

  /** One framework serves all tests, since jSerialComm loads once in a JVM. */
  @BeforeAll
  static void start() {
    gaugeway = Gaugeway.start();
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.TRANSPORT,
        "tap",
        (settings, context) -> {
          chip = (DqTarget) context.gauge().port();
          return new DqLine() {
            @Override
            public int read(int register) throws IOException {
              throw new IOException("the line is led away");
            }

            @Override
            public void write(int register, int value) {}
          };
        });
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  @BeforeEach
  void makeTheChip() {
    gaugeway
        .add(ExamplePacks.pack(ExamplePacks.DRILL, "id=chip", "transport=tap"))
        .run("Discharge at 1 A for 30 minutes");
  }

  @AfterEach
  void close() {
    gaugeway.packs().all().forEach(Pack::close);
    if (line != null) {
      line.destroy();
    }
  }

  private void plugIn(int baud) throws Exception {
    line =
        new ProcessBuilder(
                Prerequisites.program("socat").toString(),
                "PTY,rawer,link=" + folder.resolve("tty"),
                "STDIO")
            .start();
    Process far = line;
    Thread wire = new Thread(() -> carry(far, baud));
    wire.setDaemon(true);
    wire.start();
    await("the port is there", () -> Files.exists(folder.resolve("tty")));
  }

  /**
   * A pseudo-terminal has no rate, so a zero byte between two transfers is taken for the break at
   * 2400 baud.
   */
  private void carry(Process far, int baud) {
    try {
      for (int frame = far.getInputStream().read(), place = 0;
          frame >= 0;
          frame = far.getInputStream().read(), place = (place + 1) % 9) {
        int lowMicros =
            (1 + Integer.numberOfTrailingZeros(frame | 0x100))
                * 1_000_000
                / (place == 0 ? 2400 : baud);
        chip.pulse(lowMicros, place == 0 ? 1900 : 3333 - lowMicros);
        far.getOutputStream().write(frame);
        for (int bit = 0; place == 8 && bit < 8; bit++) {
          far.getOutputStream()
              .write(0xff << Math.max(0, Math.round(chip.nextPulseMicros() * baud / 1e6f) - 1));
        }
        far.getOutputStream().flush();
      }
    } catch (IOException unplugged) {
      far.destroy();
    }
  }

  private Pack add(String... changes) {
    return gaugeway.add(
        ExamplePacks.pack("launcher/packs/hardware-bq2012.yaml", changes)
            .with("transport.device", folder.resolve("tty").toString()));
  }

  @ParameterizedTest
  @ValueSource(ints = {3300, 4800})
  void theDriverReadsWhatItReadsOnTheVirtualLine(int baud) throws Exception {
    Pack twin = gaugeway.add(ExamplePacks.pack(ExamplePacks.DRILL));
    twin.run("Discharge at 1 A for 30 minutes");
    plugIn(baud);

    Reading reading = add("transport.baud=" + baud).reading();
    assertThat(reading.source()).isEqualTo(Source.HARDWARE);
    assertThat(reading.flags()).isEqualTo(twin.reading().flags());
    Stream.of(Field.REMAINING_MAH, Field.FULL_MAH, Field.TEMPERATURE_C)
        .forEach(
            field ->
                assertThat(reading.get(field)).isPresent().isEqualTo(twin.reading().get(field)));
  }

  @Test
  void itSurvivesAnUnpluggingAndNamesThePortsHolder() throws Exception {
    assertThatThrownBy(this::add).hasMessageContaining("there is no " + folder.resolve("tty"));
    plugIn(3300);
    Pack pack = add();
    assertThat(pack.reading().quality()).isEqualTo(Quality.GOOD);
    assertThatThrownBy(() -> add("id=second"))
        .hasMessageContaining("the pack hardware-bq2012 holds");

    line.destroy();
    line.waitFor();
    assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);
    plugIn(3300);
    await("it is read again", () -> pack.reading().quality() == Quality.GOOD);
  }

  @Test
  void aHundredUpdatesLeakNothing() throws Exception {
    plugIn(3300);
    Pack pack = add();

    BundleLeaks.assertNoneAfterUpdates(
        TestParts.bundle(gaugeway.bundleContext(), "transport.serialdq"),
        "io.gaugeway.transport.serialdq.SerialDqFactory");
    assertThat(pack.transfer("dq-read 0x05")).isEqualTo("0x84");
  }
}
