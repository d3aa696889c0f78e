package io.gaugeway.history;

import static io.gaugeway.history.Machine.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.gaugeway.api.Field;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.StoredHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files: what a kill, damage or a full disk does, and how much is written. */
class FilesTest {
  private static final String ARCHIVE = "shed.history";
  private static final String RECENT = "shed.history.recent";

  @Test
  void theSampleOfFormat1Opens(@TempDir Path folder) throws IOException {
    for (String name : List.of(ARCHIVE, RECENT)) {
      Files.copy(Path.of("src/test/resources/format-1", name), folder.resolve(name));
    }

    Machine machine = new Machine(folder);

    assertThat(machine.problems).isEmpty();
    StoredHistory history = machine.history(0, 400);
    for (int minute : new int[] {0, 364}) {
      assertThat(history.values().values().stream().map(values -> values.get(minute)))
          .containsExactly(80.0, 7000.0 + minute, -1500.0, 21.5, 97.0, 3400.0, 3600.0);
    }
    assertThat(history.events())
        .containsExactly(
            new PackEvent("shed", 7, PackEvent.Type.NOTICE, "Full", Optional.of(START)),
            new PackEvent(
                "shed",
                7,
                PackEvent.Type.PROBLEM,
                "Tripped",
                Optional.of(START.plusSeconds(365 * 60))));
  }

  @Test
  void aKillLosesOnlyWhatCameAfterTheLastSave(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    machine.run(365, 1000);
    machine.recorder.save();
    machine.run(4, 1000);

    machine.boot();

    assertThat(machine.voltages(0, 400)).hasSize(365);
  }

  @Test
  void aKillBetweenTheTwoWritesStoresNothingTwice(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    machine.tell(PackEvent.Type.NOTICE, "Once");
    machine.run(358, 1000);
    machine.recorder.save();
    byte[] before = Files.readAllBytes(folder.resolve(RECENT));
    machine.run(5, 1000);
    machine.recorder.save();
    Files.write(folder.resolve(RECENT), before);

    machine.boot();

    assertThat(machine.voltages(0, 400)).hasSize(360);
    assertThat(machine.history(0, 400).events()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "shed.history, torn, cut short or damaged, 5",
    "shed.history, foreign, no history file, 5",
    "shed.history, newer, in format 2, 5",
    "shed.history.recent, torn, cut short or damaged, 360",
    "shed.history.recent, empty, no history file, 360"
  })
  void aBadFileIsSetAsideAndTheOtherIsUsed(
      String name, String kind, String reason, int minutesLeft, @TempDir Path folder)
      throws IOException {
    Machine machine = new Machine(folder);
    machine.run(365, 1000);
    machine.recorder.close();
    byte[] bad = Files.readAllBytes(folder.resolve(name));
    switch (kind) {
      case "torn" -> bad = Arrays.copyOf(bad, bad.length - 3);
      case "foreign" -> bad[0] = 'X';
      case "newer" -> bad["GAUGEWAY HISTORY\n".length() + 3] = 2;
      default -> bad = new byte[0];
    }
    Files.write(folder.resolve(name), bad);
    Files.writeString(folder.resolve(name + ".set-aside-1"), "earlier");

    machine.boot();
    machine.restartAfter(Duration.ZERO);

    assertThat(machine.problems).singleElement().asString().contains(reason, name + ".set-aside-2");
    assertThat(folder.resolve(name + ".set-aside-1")).hasContent("earlier");
    assertThat(folder.resolve(name + ".set-aside-2")).hasBinaryContent(bad);
    assertThat(machine.voltages(0, 400)).hasSize(minutesLeft);
  }

  @Property(tries = 50, seed = "1")
  void aFileThatIsCutAnywhereIsRefused(@ForAll @IntRange(max = 999) int perMille)
      throws IOException {
    byte[] sound = Files.readAllBytes(Path.of("src/test/resources/format-1", ARCHIVE));
    byte[] cut = Arrays.copyOf(sound, sound.length * perMille / 1000);

    assertThatIOException().isThrownBy(() -> HistoryFormat.decodeArchive(cut, "shed"));
  }

  @Test
  void aSaveThatFailsIsToldOnceAndMadeUpFor(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    machine.run(10, 1000);
    machine.recorder.save();
    Path obstacle = Files.createDirectory(folder.resolve(ARCHIVE + ".new"));
    machine.run(360, 1000);
    machine.recorder.save();
    machine.recorder.save();
    assertThat(machine.problems).singleElement().asString().contains("cannot save the history");
    assertThat(new Machine(folder).voltages(0, 400)).hasSize(10);

    Files.delete(obstacle);
    machine.restartAfter(Duration.ZERO);

    assertThat(machine.voltages(0, 400)).hasSize(370);
  }

  /** With -Dgaugeway.days=380 this gives the figures in README.md. */
  @Test
  void littleIsWritten(@TempDir Path folder) throws IOException {
    Machine machine = new Machine(folder);
    Random noise = new Random(1);
    int minutes = Integer.getInteger("gaugeway.days", 1) * 1440;
    Map<String, byte[]> before = new HashMap<>();
    long bytes = 0;
    int writes = 0;
    for (int minute = 1; minute <= minutes; minute++) {
      for (int i = 0; i < 3; i++) {
        machine.read(noisy(noise), 20);
      }
      if (minute % 60 == 0) {
        machine.tell(
            PackEvent.Type.NOTICE, "The charge has ended at " + noise.nextInt(60_000) + " mV");
      }
      boolean lastDay = minute > minutes - 1440;
      if (minute >= minutes - 1440 && minute % RrdHistoryStore.SAVE_MINUTES == 0) {
        machine.recorder.save();
        for (String name : List.of(ARCHIVE, RECENT)) {
          Path file = folder.resolve(name);
          byte[] now = Files.exists(file) ? Files.readAllBytes(file) : null;
          if (!Arrays.equals(now, before.put(name, now)) && lastDay) {
            writes++;
            bytes += now.length;
          }
        }
      }
    }

    System.out.printf(
        "In the last day: %d writes, %d bytes. The archive has %d bytes.%n",
        writes, bytes, before.get(ARCHIVE).length);
    assertThat(writes).isBetween(288, 292);
    assertThat(bytes / 24).isLessThan(150_000);
  }

  private static Reading noisy(Random noise) {
    return Reading.builder()
        .set(Field.SOC_PERCENT, noise.nextInt(100))
        .set(Field.VOLTAGE_MV, 48_000 + noise.nextInt(8000))
        .set(Field.CURRENT_MA, noise.nextInt(100_000) - 50_000)
        .set(Field.TEMPERATURE_C, 40 * noise.nextDouble())
        .set(Field.HEALTH_PERCENT, 90 + noise.nextInt(10))
        .cellsMv(List.of(3000 + noise.nextInt(300), 3300 + noise.nextInt(300)))
        .build("shed", 0, Source.HARDWARE, Quality.GOOD);
  }
}
