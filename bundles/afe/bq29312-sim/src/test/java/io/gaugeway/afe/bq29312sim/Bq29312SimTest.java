package io.gaugeway.afe.bq29312sim;

import static io.gaugeway.testkit.ProtectorChecks.assertLatchesAt;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class Bq29312SimTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK =
      TestKit.pack("afe={type: bq29312-sim, sense-milliohm: 10}");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.AFE, PACK.with("afe.sense-noise-uv=50").with("afe.cell-noise-mv=2"));
  }

  /** The lowest overload limit is 50 mV. */
  @Test
  void anOverloadLatchesTheFetsOffUntilTheLatchIsToggled() {
    assertLatchesAt(kit.partsOf(kit.add(PACK)).afe(), 0x0e, -5, 0x04);
  }

  @Test
  void aChargeTripsOnlyAsAShortCircuit() {
    assertLatchesAt(kit.partsOf(kit.add(PACK)).afe(), 0x0e, 10, 0x02);
  }

  @Test
  void fiveCellsAreRefused() {
    assertThatThrownBy(() -> kit.add(PACK.with("cells={type: lithium-ion, series: 5}")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bq29312");
  }
}
