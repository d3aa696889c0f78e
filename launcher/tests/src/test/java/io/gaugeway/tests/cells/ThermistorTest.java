package io.gaugeway.tests.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Readings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThermistorTest {
  private static Gaugeway gaugeway;

  @BeforeAll
  static void start() {
    gaugeway = Gaugeway.start();
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {-10, 10, 25, 45, 70})
  void theGaugesCubicIsMatchedToAnotherThermistor(int celsius) {
    try (Pack pack =
        gaugeway.add(
            ExamplePacks.laptop("thermistor={type: beta, beta: 3950}", "ambient=" + celsius))) {
      assertThat(Readings.value(pack, Field.TEMPERATURE_C)).isCloseTo(celsius, within(1.0));
    }
  }

  @Test
  void aThermistorThatDoesNotFitIsRefused() {
    assertThatThrownBy(
            () -> gaugeway.add(ExamplePacks.laptop("thermistor={type: beta, r25-ohms: 1e6}")))
        .hasMessageContaining("near 10 kΩ");
  }
}
