package io.gaugeway.thermistor.steinharthart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.ThermistorChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteinhartHartTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.THERMISTOR, TestKit.pack("thermistor=steinhart-hart"));
  }

  @ParameterizedTest
  @CsvSource({"0, 27280, 0.2", "60, 3020, 0.01"})
  void followsThe103AtBothWays(double celsius, double ohms, double percent) {
    ThermistorChecks.assertCurve(kit, "steinhart-hart", celsius, ohms, percent);
  }

  /** With no cubic term, 1/T = 0.001 + 0.00025 × ln 10000 gives 302.793 K. */
  @Test
  void followsItsSettings() {
    Pack pack =
        kit.add(TestKit.pack("thermistor={type: steinhart-hart, a: 0.001, b: 0.00025, c: 0}"));

    assertThat(kit.partsOf(pack).thermistor().celsius(10_000)).isCloseTo(29.643, within(0.001));
  }
}
