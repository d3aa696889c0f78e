package io.gaugeway.afe.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class DirectTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK = TestKit.pack("afe={type: direct, sense-milliohm: 10}");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.AFE, PACK.with("afe.sense-noise-uv=50").with("afe.cell-noise-mv=2"));
  }

  @Test
  void passesOnTheCellsValuesWithItsOffset() {
    Pack pack = kit.add(PACK.with("afe.sense-offset-uv=100"));
    pack.run("Discharge at 1 A for 1 s");

    assertThat(Readings.value(pack, Field.VOLTAGE_MV)).isCloseTo(4 * (3960 - 50), within(3.0));
    assertThat(Readings.value(pack, Field.CURRENT_MA)).isEqualTo(-990);
    assertThat(Readings.value(pack, Field.TEMPERATURE_C)).isEqualTo(25);
  }

  @Test
  void aRemovedBatteryHasNoVoltageAndTakesNoCurrent() {
    Pack pack = kit.add(PACK);
    pack.run("Inject battery-removed", "Discharge at 1 A for 10 s");

    assertThat(Readings.value(pack, Field.VOLTAGE_MV)).isZero();
    assertThat(Readings.value(pack, Field.CURRENT_MA)).isZero();
    assertThat(kit.partsOf(pack).cells().socPercent()).isEqualTo(80);
  }
}
