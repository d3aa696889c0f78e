package io.gaugeway.thermistor.at103;

import io.gaugeway.api.Kind;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.ThermistorChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class At103Test {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.THERMISTOR, TestKit.pack("thermistor=103at"));
  }

  @ParameterizedTest
  @CsvSource({"0, 27280, 0.001", "85, 1451, 0.001", "-50, 329500, 0.001"})
  void followsThe103AtBothWays(double celsius, double ohms, double percent) {
    ThermistorChecks.assertCurve(kit, "103at", celsius, ohms, percent);
  }
}
