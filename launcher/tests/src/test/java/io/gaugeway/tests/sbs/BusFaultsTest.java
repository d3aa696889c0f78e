package io.gaugeway.tests.sbs;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The smart battery driver on a bus that corrupts some of its transfers. */
class BusFaultsTest {
  private static final List<Field> FIELDS =
      List.of(
          Field.VOLTAGE_MV,
          Field.TEMPERATURE_C,
          Field.SOC_PERCENT,
          Field.REMAINING_MAH,
          Field.FULL_MAH);

  @Test
  void aFaultThatComesOnceHitsTheNextTransferAlone() {
    String read = "w1@0x0b 0x18 r2";
    String inject = "Inject bus-nack-once";

    assertThat(Cli.run("bus", LAPTOP, inject, read, read, inject, read).lines())
        .containsExactly("nack", "0xa8 0x16", "nack");
  }

  /** Each new seed is a new transport, so the driver decides anew, under the fault, about PEC. */
  @Test
  void noCorruptedValueIsCalledGood() {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      Pack pack =
          gaugeway.add(
              PackDefinition.ofFile(Path.of(LAPTOP)).with("transport.fault-percent", "20"));
      Reading truth = pack.reading();
      for (String fault : List.of("bus-stuck", "bus-bit-flip", "bus-nack", "bus-stretch")) {
        pack.run("Inject " + fault);
        int good = 0;
        for (int seed = 2; seed < 200; seed++) {
          pack.set("transport.seed", Integer.toString(seed));
          for (int i = 0; i < 3; i++) {
            Reading reading = pack.reading();
            if (reading.quality() == Quality.GOOD) {
              good++;
              for (Field field : FIELDS) {
                if (reading.get(field).isPresent()) {
                  assertThat(reading.get(field))
                      .as("%s, seed %d: %s", fault, seed, field)
                      .isEqualTo(truth.get(field));
                }
              }
            }
          }
        }
        assertThat(good).as("good readings under " + fault).isGreaterThan(300);
        pack.run("Clear " + fault);
      }
    }
  }
}
