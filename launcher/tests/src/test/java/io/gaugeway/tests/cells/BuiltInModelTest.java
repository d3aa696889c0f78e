package io.gaugeway.tests.cells;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.junit.GaugewayExtension;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogPlayer;
import io.gaugeway.tests.Recorder;
import io.gaugeway.tests.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BuiltInModelTest {
  static final Path FILE =
      Path.of(
          "bundles/cell/lithium-ion/src/main/resources/io/gaugeway/cell/lithiumion/panasonic-18650pf.yaml");

  @RegisterExtension final GaugewayExtension packs = new GaugewayExtension();

  @Test
  void isWhatTheMeasurementsGive() throws IOException {
    Path derived =
        Files.writeString(
            Path.of("launcher/tests/target/panasonic-18650pf.yaml"), PanasonicFit.modelFile());

    assertThat(FILE).hasSameTextualContentAs(derived);
  }

  @Test
  void followsADriveCycleThatItWasNotFittedTo() {
    Path log = Shared.log("25c-us06");
    Pack pack = packs.add(Shared.laptop("cells.parallel=1"));
    // The cycle's peaks of 7C would trip the pack's protection.
    pack.run("Inject stuck-charge-fet", "Inject stuck-discharge-fet");
    Recorder heard = Recorder.on(pack);

    pack.run("Follow " + log);

    double squares = 0;
    List<Reading> readings = heard.readings.subList(1, heard.readings.size());
    try (LogPlayer measured = Log.scan(log, PanasonicFit.ONE_CELL, 2500).play()) {
      for (Reading reading : readings) {
        measured.step();
        squares +=
            Math.pow(reading.get(Field.VOLTAGE_MV).orElseThrow() / 4 - measured.volts() * 1000, 2);
      }
    }
    double rmsMv = Math.sqrt(squares / readings.size());
    System.out.printf("25c-us06: %.1f mV RMS%n", rmsMv);
    assertThat(readings).hasSize(4819);
    assertThat(rmsMv).isLessThan(35);
  }
}
