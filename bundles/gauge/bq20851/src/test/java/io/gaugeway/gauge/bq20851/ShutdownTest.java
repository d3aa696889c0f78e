package io.gaugeway.gauge.bq20851;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shutdown and brown-out on the simulated bq29311 (Low-Power Modes, and AFE Configuration). */
class ShutdownTest extends SbsGaugeFixture {
  ShutdownTest() {
    example = ExamplePacks.NOTEBOOK;
  }

  private boolean answers() {
    return !pack.transfer("w1@0x0b 0x09 r2").equals("nack");
  }

  @Test
  void anUndervoltageUnderLoadShutsDownBeforeTheCellsRecover() {
    startOnCells("cells.soc=15");
    pack.run("Discharge at 8.7 A until 6.95 V");
    assertThat(answers()).isTrue();

    pack.run("Discharge at 8.7 A for 4 s", "Rest for 60 s");
    assertThat(answers()).isFalse();
    pack.run("Charge at 0.1 A for 2 s");
    assertThat(word(0x0a)).isEqualTo(100);
  }

  /** Three cells are at 11.9 V with 80 %, and at 10.4 V with 20 %. */
  @ParameterizedTest
  @CsvSource({"80, true", "20, false"})
  void onlyAPackBelow10975MillivoltsShutsDown(int socPercent, boolean staysOn) {
    startOnCells("cells.soc=" + socPercent);
    pack.run("Set gauge.flash.cell-under-voltage to 4100", "Rest for 3 s");
    assertThat(List.of(isSet(0x2f, 0x01), word(0x09) > 10_975)).containsExactly(true, staysOn);

    pack.run("Rest for 1 s");
    assertThat(answers()).isEqualTo(staysOn);
  }

  @Test
  void aChargerHoldsTheShutdownOffAndSoDoesTheTimerAfterWaking() {
    startOnCells("cells.soc=20", "gauge.flash.cell-under-voltage=4100");
    pack.run("Charge at 0.1 A for 60 s");
    assertThat(answers()).isTrue();
    pack.run("Rest for 1 s");
    assertThat(answers()).isFalse();

    pack.run("Charge at 0.1 A for 1 s", "Rest for 20 s");
    assertThat(answers()).isTrue();
    pack.run("Rest for 1 s");
    assertThat(answers()).isFalse();
  }

  /** The levels are 7.975 V and 12.475 V. */
  @ParameterizedTest
  @CsvSource({"0x00, 00", "0xf0, 10"})
  void aBrownOutShowsInManufacturerDataAndSwitchesNothing(String levels, String afeStatus) {
    startOnCells("cells.soc=50", "gauge.flash.afe-brnout-shutdn=" + levels);
    pack.run("Discharge at 1 A for 5 s");

    assertThat(block(0x23)).matches(".* " + afeStatus + " .. ..");
    assertThat((short) word(0x0a)).isEqualTo((short) -1000);
  }
}
