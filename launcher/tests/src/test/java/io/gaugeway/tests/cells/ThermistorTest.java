package io.gaugeway.tests.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThermistorTest {
  private static Gaugeway gaugeway;
  private static PartContext context;

  @BeforeAll
  static void start() {
    gaugeway = Gaugeway.start();
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.AFE,
        "peek",
        (settings, parts) -> {
          context = parts;
          return new io.gaugeway.tests.sbs.Pins();
        });
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  @ParameterizedTest
  @CsvSource({
    "103at, 0, 27280, 0.001",
    "103at, 85, 1451, 0.001",
    "103at, -50, 329500, 0.001",
    "beta, 85, 1451, 0.1",
    "beta, 25, 10000, 0.001",
    "steinhart-hart, 0, 27280, 0.2",
    "steinhart-hart, 60, 3020, 0.01",
    "table, 10, 17960, 0.5"
  })
  void eachFollowsThe103AtBothWays(String type, double celsius, double ohms, double percent) {
    try (Pack pack = gaugeway.add(Shared.laptop("afe=peek", "thermistor.type=" + type))) {
      Thermistor thermistor = context.thermistor();

      assertThat(pack.status().parts()).extracting(PartInfo::type).contains(type);
      assertThat(thermistor.ohms(celsius)).isCloseTo(ohms, withinPercentage(percent));
      new Random(1)
          .doubles(200, -60, 150)
          .forEach(
              any ->
                  assertThat(thermistor.celsius(thermistor.ohms(any)))
                      .isCloseTo(any, within(1e-6)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-10, 10, 25, 45, 70})
  void theGaugesCubicIsMatchedToAnotherThermistor(int celsius) {
    try (Pack pack =
        gaugeway.add(Shared.laptop("thermistor={type: beta, beta: 3950}", "ambient=" + celsius))) {
      assertThat(Shared.value(pack, Field.TEMPERATURE_C)).isCloseTo(celsius, within(1.0));
    }
  }

  @Test
  void aThermistorThatDoesNotFitIsRefused() {
    assertThatThrownBy(() -> gaugeway.add(Shared.laptop("thermistor={type: beta, r25-ohms: 1e6}")))
        .hasMessageContaining("near 10 kΩ");
    assertThatThrownBy(
            () ->
                gaugeway.add(
                    Shared.laptop("thermistor={type: table, celsius: [0, 25], ohms: [1, 2]}")))
        .hasMessageContaining("point 2");
  }
}
