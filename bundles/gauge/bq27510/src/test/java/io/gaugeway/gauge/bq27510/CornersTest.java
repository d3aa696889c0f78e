package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An uneven taper, a setting that changes under a flag, and the first insertions of packs. */
class CornersTest extends Bq27510Fixture {
  @ParameterizedTest
  @CsvSource({"46, 0, 0x200", "44, 0, 0x100", "30, 20, 0x200", "90, -50, 0x100", "100, 0, 0x100"})
  void eachTaperWindowSumsItsCharge(int pulseMa, int pauseMa, int flags) {
    pins.millivolts = 4150;
    onPins("");
    flow(0, 7);
    for (int second = 0; second < 80; second++) {
      assertThat(flags(0x300)).isEqualTo(0x100);
      flow(second % 2 == 0 ? pulseMa : pauseMa, 1);
    }

    assertThat(flags(0x300)).as("0.25 mAh in 40 s is a mean of 22.5 mA").isEqualTo(flags);
  }

  @Test
  void aSwapKeepsBothTaperWindows() {
    pins.millivolts = 4150;
    onPins("");
    flow(25, 70);
    pack.run("Set gauge.start to reset");
    flow(25, 9);
    assertThat(flags(0x200)).isZero();

    flow(25, 1);

    assertThat(flags(0x200)).isEqualTo(0x200);
  }

  @ParameterizedTest
  @CsvSource({"500, 2, 0x8000", "-500, 7, 0x4000"})
  void aTimeOfZeroEndsAnOverTemperature(int milliamps, int offset, int flag) {
    pins.dieCelsius = 65;
    onPins("operation-configuration: 0x0978");
    flow(milliamps, 2);
    assertThat(flags(0xc000)).isEqualTo(flag);

    block(2, 0);
    writeWindow(offset, "00");
    flow(milliamps, 1);

    assertThat(flags(0xc000)).isZero();
  }

  /** Puts in a pack of 3900 mV, which a load of 500 mA brings down to a voltage. */
  private void insert(int loadedMv) {
    pins.thermistorOhms = Double.POSITIVE_INFINITY;
    flow(0, 2);
    pins.thermistorOhms = 10_000;
    pins.millivolts = 3900;
    flow(0, 2);
    pins.millivolts = loadedMv;
    flow(-500, 10);
  }

  @Test
  void theFirstPackGetsItsProfileAtOnceAndTheSecondTheMakersQmax() {
    onPins("qmax-1: 1234");
    control(0x21);
    insert(3850);
    assertThat(pack.transfer("w1@0x55 0x6a r1")).isEqualTo("0x00");
    assertThat(block(93, 0).substring(2)).isEqualTo(block(87, 0).substring(2));

    insert(3300);

    assertThat(pack.transfer("w1@0x55 0x6a r1")).isEqualTo("0x01");
    assertThat(block(82, 0).substring(14)).as("Qmax, cycles, status").startsWith("04d2000004");
  }

  @Test
  void choosingAProfileWritesNoFlashAtALowVoltage() {
    onPins("flash-update-ok-voltage: 4000, cc-threshold: 100");
    insert(4000);
    pins.millivolts = 3800;
    flow(-3600, 110);
    insert(3850);
    assertThat(List.of(word(0x2a), flashWord(82, 4), flags(0x10))).containsExactly(1, 0, 0x10);

    pins.millivolts = 4000;
    flow(-500, 1);

    assertThat(List.of(flashWord(82, 4), flags(0x10))).containsExactly(1, 0);
  }
}
