package io.gaugeway.thermistor.beta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.ThermistorChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BetaTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.THERMISTOR, TestKit.pack("thermistor=beta"));
  }

  /** R = 4700 Ω × exp(3950 K × (1/T − 1/298.15 K)), worked out by hand. */
  @ParameterizedTest
  @CsvSource({"25, 4700", "0, 15802", "50, 1686.4"})
  void followsItsSettings(double celsius, double ohms) {
    Pack pack = kit.add(TestKit.pack("thermistor={type: beta, beta: 3950, r25-ohms: 4700}"));
    assertThat(kit.partsOf(pack).thermistor().ohms(celsius))
        .isCloseTo(ohms, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"85, 1451, 0.1", "25, 10000, 0.001"})
  void followsThe103AtBothWays(double celsius, double ohms, double percent) {
    ThermistorChecks.assertCurve(kit, "beta", celsius, ohms, percent);
  }
}
