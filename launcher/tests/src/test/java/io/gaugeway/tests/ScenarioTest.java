package io.gaugeway.tests;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.Readings.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Quality;
import io.gaugeway.junit.VirtualPack;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  @Test
  void aPowerLoadDrawsThatPower(@VirtualPack(LAPTOP) Pack pack) {
    pack.run("Discharge at 15 W for 1 hour or until empty");

    assertThat(pack.timeSeconds()).isEqualTo(3600);
    assertThat(value(pack, Field.VOLTAGE_MV) * value(pack, Field.CURRENT_MA) / 1e6)
        .isCloseTo(-15, within(0.02));
  }

  @Test
  void constantCurrentThenConstantVoltageFillsAnEmptyPack(@VirtualPack(LAPTOP) Pack pack) {
    pack.run(
        "Discharge at C/5 until 12 V",
        "Expect voltage_mv between 11980 and 12002",
        "Expect current_ma is -1160");
    pack.run(
        "Charge at 1C until 16.8 V",
        "Expect voltage_mv between 16798 and 16805",
        "Expect true_soc_percent between 65 and 90");
    pack.run("Hold at 16.8 V until C/20", "Expect voltage_mv is 16800");

    assertThat(value(pack, Field.CURRENT_MA)).isBetween(288.0, 290.0);
    assertThat(value(pack, Field.TRUE_SOC_PERCENT)).isBetween(99.0, 101.0);
  }

  @Test
  void aLimitedChargerGivesWhatItHasAndWaitsOutItsTimeOnceFull(@VirtualPack(LAPTOP) Pack pack) {
    pack.run(
        "Discharge at 1C for 30 minutes",
        "Charge at up to 1 A for 1 minute",
        "Expect current_ma is 1000");
    pack.run("Charge at up to 1 kW for 1 minute", "Expect current_ma between 2000 and 5800");

    assertThat(pack.run("Charge at up to 20 W for 8 hours").duration()).hasHours(8);
    pack.run("Expect flag FULLY_CHARGED", "Expect current_ma is 0");
  }

  @Test
  void repeatsNest(@VirtualPack(LAPTOP) Pack pack) {
    assertThat(
            pack.run("{repeat: 3, steps: [Rest for 1s, {repeat: 2, steps: [Rest for 10s]}]}")
                .duration())
        .hasSeconds(63);
  }

  @Test
  void aStepThatCanNeverEndSaysWhy(@VirtualPack(LAPTOP) Pack pack) {
    pack.run("Charge until full");

    assertThatThrownBy(() -> pack.run("Charge at 1 A until 17 V"))
        .hasMessageContaining("the charge FET is off");
    assertThatThrownBy(() -> pack.run("Discharge at 1 A until 3 V"))
        .hasMessageContaining("can never reach 3 V");
    assertThatThrownBy(
            () -> pack.run("Discharge at 1C for 10 minutes", "Charge at 0.001 mA until 16.8 V"))
        .hasMessageContaining("no nearer");
  }

  @Test
  void aLoadLeftOnEmptyCellsFallsBack(@VirtualPack(LAPTOP) Pack pack) {
    assertThat(pack.run("Discharge at 2 A for 10 hours").chargeOutMah()).isBetween(5700.0, 6200.0);
  }

  @Test
  void aTimedFaultLastsWhileLaterStepsPlay(@VirtualPack(LAPTOP) Pack pack) {
    pack.run("Expect quality good", "Inject bus-nack for 10 seconds", "Rest for 9 seconds");
    assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);

    pack.run("Rest for 1 second", "Expect quality good", "Inject bus-timeout");
    assertThat(pack.transfer("w1@0x0b 0x09 r2")).isEqualTo("timeout");

    pack.run("Clear bus-timeout");
    assertThat(pack.reading().quality()).isEqualTo(Quality.GOOD);
  }

  @Test
  void noStepRunsIfALaterOneIsWrong(@VirtualPack(LAPTOP) Pack pack) {
    assertThatThrownBy(() -> pack.run("Rest for 1h", "Set cells.series to 3"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("4 cells in series, not 3");
    assertThat(pack.timeSeconds()).isZero();
  }
}
