package io.gaugeway.history;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.StoredHistory;
import io.gaugeway.testkit.BundleLeaks;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestKit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

/** The store with the runtime, in a real framework and on the real clock. */
class InFrameworkTest {
  @RegisterExtension static final TestKit KIT = TestKit.start();

  private static Pack add(Path folder) {
    return KIT.add(TestKit.pack().withSteps(List.of("Rest for 1 hour")).withStateIn(folder));
  }

  private static Recorder start(Pack pack, double speed) throws Exception {
    Recorder heard = Recorder.on(pack);
    var unused = pack.start(RunOptions.atSpeed(speed));
    await("a reading comes", () -> !heard.readings.isEmpty());
    return heard;
  }

  private static Optional<StoredHistory> history(Pack pack) {
    return pack.history(Instant.now().minusSeconds(600), Instant.now());
  }

  private static List<String> messages(Pack pack) {
    return history(pack).stream()
        .flatMap(history -> history.events().stream())
        .map(PackEvent::message)
        .toList();
  }

  @Test
  void historyAndEventsOutliveThePackAndUpdatesOfThisBundle(@TempDir Path folder) throws Exception {
    Instant before = Instant.now().minusSeconds(1);
    Pack first = add(folder);
    Recorder heard = start(first, 1);
    await("the step is stored", () -> !messages(first).isEmpty());
    List<String> stored = messages(first);
    first.close();
    assertThat(heard.readings.get(0).time().orElseThrow()).isBetween(before, Instant.now());
    assertThat(heard.events.get(0).time().orElseThrow()).isBetween(before, Instant.now());

    Pack second = add(folder);
    start(second, 1);
    Bundle bundle =
        Stream.of(KIT.bundleContext().getBundles())
            .filter(candidate -> candidate.getSymbolicName().equals("io.gaugeway.history"))
            .findFirst()
            .orElseThrow();
    BundleLeaks.assertNoneAfterUpdates(bundle, "io.gaugeway.history.RoundRobin");

    await("the history is open again", () -> history(second).isPresent());
    assertThat(messages(second)).startsWith(stored.get(0));
    assertThat(history(second).orElseThrow().values().get("voltage_mv")).anyMatch(mv -> mv > 0);
    second.close();
  }

  @Test
  void atAnotherSpeedThereIsNoTimeOfDayAndNoHistory(@TempDir Path folder) throws Exception {
    try (Pack pack = add(folder)) {
      Recorder heard = start(pack, 2);
      await("the step is told", () -> !heard.events.isEmpty());

      assertThat(heard.readings.get(0).time()).isEmpty();
      assertThat(heard.events.get(0).time()).isEmpty();
      assertThat(history(pack)).isEmpty();

      pack.setSpeed(1);

      assertThat(pack.reading().time()).isPresent();
      assertThat(history(pack)).isPresent();
    }
  }

  @Test
  void aForeignFileIsAnEventAndThePackGoesOn(@TempDir Path folder) throws Exception {
    try (Pack pack = add(folder)) {
      Files.writeString(folder.resolve(pack.id() + ".history"), "My notes");

      Recorder heard = start(pack, 1);

      await("the problem is stored", () -> messages(pack).toString().contains("no history file"));
      assertThat(heard.good()).isNotEmpty();
      assertThat(folder.resolve(pack.id() + ".history.set-aside-1")).hasContent("My notes");
    }
  }
}
