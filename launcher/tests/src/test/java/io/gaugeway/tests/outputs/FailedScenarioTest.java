package io.gaugeway.tests.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Quality;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Recorder;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scenario that fails, or cannot be played, in a pack that is left to run. */
class FailedScenarioTest {
  private static final RunOptions ENDLESS =
      RunOptions.atSpeed(RunOptions.MAX_SPEED).withAtEnd(RunOptions.AtEnd.REST);

  @AutoClose private final Gateway gateway = new Gateway();

  @Test
  void noOutputCallsAFrozenValueGoodAndTheFailureIsAnEvent() throws Exception {
    Pack pack =
        gateway.gaugeway.add(ExamplePacks.laptop("scenario=[Rest for 4 s, Expect cycles is 9]"));
    Recorder recorder = Recorder.on(pack);
    gateway.serve("nut");

    assertThat(pack.start(ENDLESS).join().failure()).isPresent();

    assertThat(recorder.messages(PackEvent.Type.PROBLEM))
        .singleElement()
        .asString()
        .contains("cycles is 0");
    assertThat(pack.status().state()).isEqualTo(PackStatus.State.FAILED);
    assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);
    assertThat(gateway.exchange("GET VAR laptop-4s ups.status\nLOGOUT\n"))
        .startsWith("ERR DATA-STALE");
    gateway.serve("http");
    assertThat(
            Gateway.CLIENT.send(gateway.request("metrics").build(), BodyHandlers.ofString()).body())
        .containsPattern("gaugeway_up\\{.*} 0");

    pack.set("scenario", "[Rest for 1 s]");
    assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);
    pack.run("Rest for 1 s");
    assertThat(pack.reading().quality()).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "'[Expect cycles is 9]', 'cycles is 0'",
    "'[Discharge at 1 A for 1 s]', ''",
    "'[w3@0x0b 0 0x10 0]', ''"
  })
  void onHardwareAScenarioIsPlayedOrRefused(String scenario, String failure) throws Exception {
    gateway.runNasty().close();
    Pack pack =
        gateway.gaugeway.add(
            PackDefinition.ofYaml("{transport: wire, driver: sbs, scenario: " + scenario + "}"));
    Recorder recorder = Recorder.ofEvents(pack);

    RunResult result = pack.start(RunOptions.atSpeed(1).withLimit(Duration.ZERO)).join();

    if (failure.isEmpty()) {
      assertThat(recorder.messages(PackEvent.Type.PROBLEM))
          .singleElement()
          .asString()
          .contains("The scenario is refused on hardware");
      assertThat(recorder.messages(PackEvent.Type.TRANSFER)).isEmpty();
    } else {
      assertThat(result.failure().orElseThrow()).hasMessageContaining(failure);
    }
  }
}
