package io.gaugeway.afe.bq29312sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.AfeRegisters;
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

  private Afe afe;
  private AfeRegisters chip;

  /** Turns both FETs on, with the overload limit at its lowest: 50 mV, which is 5 A. */
  private void switchOn() {
    afe = kit.partsOf(kit.add(PACK)).afe();
    chip = afe.registers();
    chip.write(0x01, 0x0e);
  }

  @Test
  void anOverloadLatchesTheFetsOffUntilTheLatchIsToggled() {
    switchOn();
    assertThat(afe.conduct(-4.9)).isEqualTo(-4.9);
    assertThat(chip.read(0x00)).isZero();

    assertThat(afe.conduct(-5.1)).isCloseTo(0, within(0.01));
    assertThat(chip.read(0x00)).isEqualTo(0x04);
    assertThat(afe.conduct(-1)).isCloseTo(0, within(1e-9));

    chip.write(0x01, 0x0e | 0x01);
    chip.write(0x01, 0x0e);
    assertThat(chip.read(0x00)).isZero();
    assertThat(afe.conduct(-1)).isEqualTo(-1);
  }

  @Test
  void aChargeTripsOnlyAsAShortCircuit() {
    switchOn();
    assertThat(afe.conduct(9.9)).isEqualTo(9.9);

    assertThat(afe.conduct(10.1)).isCloseTo(0, within(0.01));
    assertThat(chip.read(0x00)).isEqualTo(0x02);
  }

  @Test
  void fiveCellsAreRefused() {
    assertThatThrownBy(() -> kit.add(PACK.with("cells={type: lithium-ion, series: 5}")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bq29312");
  }
}
