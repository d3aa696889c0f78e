package io.gaugeway.tests.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackStatus.State;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestParts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;
import org.osgi.framework.Bundle;

/**
 * A pack goes through random swaps, edits, faults, failures and restarts. A second one, in a
 * framework of its own, gets only the loads and the edits. If no state is lost, both read the same.
 */
class LifecyclePropertyTest {
  enum Action {
    LOAD,
    SILENCE,
    ANSWER,
    EDIT,
    REFUSED_EDIT,
    SWAP,
    SWAP_IN_A_RUN,
    RESTART,
    RESTART_WHILE_WAITING,
    FAIL
  }

  private static final List<String> BUNDLES =
      List.of("cell.lithiumion", "gauge.bq2084", "transport.virtual", "driver.sbs");
  private static final PackDefinition PACK =
      LifecycleFaultsTest.GUARDED.with("thermistor=fragile").with("cells.soc=70");

  private final AtomicReference<Runnable> whenMeasured =
      new AtomicReference<>(FragileThermistor.WORK);
  private final Gaugeway disturbed = start();
  private final Gaugeway calm = start();
  private PackDefinition definition;
  private Pack pack;
  private Pack twin;
  private Recorder heard;

  /** Whether the last attempt to take a sample met a silent front end. */
  private boolean unsampled;

  private Gaugeway start() {
    Gaugeway gaugeway = Gaugeway.start();
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "fragile",
        (settings, context) -> new FragileThermistor(whenMeasured));
    return gaugeway;
  }

  @AfterProperty
  void close() {
    disturbed.close();
    calm.close();
  }

  @Property(tries = 60, seed = "13")
  void noStateIsLostAndNoOldValueIsCalledGood(
      @ForAll @Size(min = 10, max = 25) List<Action> actions,
      @ForAll @Size(25) List<@IntRange(min = 1, max = 400) Integer> amounts)
      throws Exception {
    Path folder = Files.createTempDirectory("state");
    definition = PACK.withStateIn(folder);
    twin = calm.add(PACK);
    unsampled = false;
    try {
      open();
      for (int i = 0; i < actions.size(); i++) {
        perform(actions.get(i), amounts.get(i));

        assertThat(pack.status().state()).isEqualTo(State.READY);
        assertThat(pack.timeSeconds()).isEqualTo(twin.timeSeconds());
        Reading reading = pack.reading();
        if (unsampled) {
          assertThat(reading.quality()).isNotEqualTo(Quality.GOOD);
        } else {
          assertThat(reading).isEqualTo(twin.reading());
          assertThat(reading.quality()).isEqualTo(Quality.GOOD);
        }
      }
    } finally {
      pack.close();
      twin.close();
      List.of(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
    }
  }

  private void perform(Action action, int amount) throws Exception {
    Bundle bundle =
        TestParts.bundle(disturbed.bundleContext(), BUNDLES.get(amount % BUNDLES.size()));
    switch (action) {
      case LOAD ->
          playOnBoth((amount % 2 == 0 ? "Charge" : "Discharge") + " at 1 A for " + amount + " s");
      case SILENCE -> playOnBoth("Inject afe-silent", "Rest for " + amount + " s");
      case ANSWER -> endSilence();
      case EDIT -> {
        String ambient = String.valueOf(15 + amount % 20);
        definition = definition.with("ambient", ambient);
        pack.update(definition);
        twin.set("ambient", ambient);
      }
      case REFUSED_EDIT ->
          assertThatThrownBy(() -> pack.update(definition.with("cells.series=2")))
              .isInstanceOf(InputException.class);
      case SWAP -> {
        bundle.stop();
        assertStandsStill(State.WAITING);
        bundle.start();
      }
      case SWAP_IN_A_RUN -> {
        RunOptions options =
            RunOptions.atSpeed(RunOptions.MAX_SPEED).withLimit(Duration.ofSeconds(amount));
        var run = pack.start(options);
        bundle.stop();
        bundle.start();
        assertThat(run.join().failure()).isEmpty();
        twin.start(options).join();
      }
      case RESTART -> {
        endSilence();
        pack.close();
        assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);
        open();
      }
      case RESTART_WHILE_WAITING -> {
        endSilence();
        bundle.stop();
        pack.close();
        open();
        assertThat(pack.status().state()).isEqualTo(State.WAITING);
        bundle.start();
      }
      case FAIL -> {
        endSilence();
        whenMeasured.set(FragileThermistor.BREAK);
        assertThatThrownBy(() -> pack.run("Discharge at 1 A for 1 minute"))
            .isInstanceOf(RunException.class);
        whenMeasured.set(FragileThermistor.WORK);
        assertStandsStill(State.FAILED);
        pack.close();
        open();
      }
    }
  }

  private void open() {
    pack = disturbed.packs().addOrWait(definition);
    heard = Recorder.on(pack);
  }

  private void playOnBoth(String... steps) {
    pack.run(steps);
    twin.run(steps);
    unsampled = !pack.faults().isEmpty();
  }

  /** A fault outlasts a restart only within the pack's own scenario, so it is ended before one. */
  private void endSilence() {
    if (unsampled) {
      playOnBoth("Clear afe-silent", "Rest for 2 s");
    }
  }

  private void assertStandsStill(State state) {
    assertThat(pack.status().state()).isEqualTo(state);
    assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);
    assertThat(pack.readOut().reading().quality()).isNotEqualTo(Quality.GOOD);
    assertThat(heard.readings.get(heard.readings.size() - 1).quality())
        .as("what listeners heard last")
        .isNotEqualTo(Quality.GOOD);
  }
}
