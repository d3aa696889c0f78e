package io.gaugeway.thermistor.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Kind;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.ThermistorChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.THERMISTOR, TestKit.pack("thermistor=table"));
  }

  @ParameterizedTest
  @CsvSource({"10, 17960, 0.5"})
  void followsThe103AtBothWays(double celsius, double ohms, double percent) {
    ThermistorChecks.assertCurve(kit, "table", celsius, ohms, percent);
  }

  @Test
  void aResistanceThatRisesIsRefused() {
    assertThatThrownBy(
            () -> kit.add(TestKit.pack("thermistor={type: table, celsius: [0, 25], ohms: [1, 2]}")))
        .hasMessageContaining("point 2");
  }
}
