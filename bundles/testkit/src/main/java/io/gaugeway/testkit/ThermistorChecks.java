package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Thermistor;
import java.util.Random;

/** What the tests of any thermistor ask of its curve. */
public final class ThermistorChecks {
  private ThermistorChecks() {}

  /**
   * Asserts that a type with its default settings meets a point, and inverts from -60 to 150 °C.
   */
  public static void assertCurve(
      TestKit kit, String type, double celsius, double ohms, double percent) {
    try (Pack pack = kit.add(TestKit.pack("thermistor=" + type))) {
      Thermistor thermistor = kit.partsOf(pack).thermistor();

      assertTrue(pack.status().parts().stream().anyMatch(part -> part.type().equals(type)), type);
      assertEquals(ohms, thermistor.ohms(celsius), ohms * percent / 100);
      new Random(1)
          .doubles(200, -60, 150)
          .forEach(any -> assertEquals(any, thermistor.celsius(thermistor.ohms(any)), 1e-6));
    }
  }
}
