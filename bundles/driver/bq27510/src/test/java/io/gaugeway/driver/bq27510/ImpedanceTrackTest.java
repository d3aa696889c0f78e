package io.gaugeway.driver.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.gauge.bq27510.Bq27510Fixture;
import io.gaugeway.testkit.Recorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a host sees of the gauge through its driver. */
class ImpedanceTrackTest extends Bq27510Fixture {

  @ParameterizedTest
  @CsvSource({
    "C/5, 25, 100, 2500",
    "2C, 25, 100, 2500",
    "1C, 0, 100, 2500",
    "1C, 25, 80, 2500",
    "8 W, 10, 90, 3200"
  })
  void aSteadyDischargeNeverRisesAndEndsAtTerminateVoltage(
      String load, int ambient, int health, int terminateMv) {
    onCell(
        "ambient=" + ambient,
        "cells.health=" + health,
        "gauge.flash.terminate-voltage=" + terminateMv,
        "afe.cell-noise-mv=0.3");
    Recorder heard = Recorder.on(pack);
    pack.run("Discharge at " + load + " until " + (terminateMv - 5) + " mV");

    assertThat(heard.readings)
        .map(reading -> -reading.get(Field.SOC_PERCENT).orElseThrow())
        .isSorted();
    assertThat(heard.readings)
        .allSatisfy(
            reading ->
                assertThat(reading.get(Field.SOC_PERCENT).orElseThrow() == 0)
                    .isEqualTo(reading.get(Field.VOLTAGE_MV).orElseThrow() <= terminateMv));
    assertThat(
            heard
                .readings
                .get(heard.readings.size() * 99 / 100)
                .get(Field.SOC_PERCENT)
                .orElseThrow())
        .as("a worn cell's first discharge is a surprise")
        .isLessThan(health == 100 ? 3 : 10);
  }

  @Test
  void twoReadingsTeachQmaxAndThenDischargesTeachRa() {
    onCell("cells.health=90", "cells.fade=0");
    int[] before = ra(87);
    pack.run("Rest for 1 h", "Discharge at C/3 for 1 h", "Rest for 2 h");
    assertThat(block(82, 0).substring(12)).as("the first needs 90 %").startsWith("04");

    pack.run("Charge until full", "Rest for 2 h", "Discharge at C/3 until empty", "Rest for 3 h");
    assertThat((double) flashWord(82, 2)).isCloseTo(0.9 * flashWord(82, 7), withinPercentage(1));
    assertThat(block(82, 0).substring(12)).startsWith("05");

    pack.run(
        "Charge until full", "Rest for 2 h", "Discharge at C/2 until empty", "Rest for 10 min");
    assertThat(block(82, 0).substring(12)).startsWith("07");
    assertThat((double) raInUse()[5] / before[5])
        .as("a tenth of wear adds a quarter")
        .isBetween(1.1, 1.35);
  }

  @Test
  void withoutItEnableNothingIsLearned() {
    onCell("cells.health=80", "gauge.flash.it-enable=0");
    pack.run("Rest for 1 h", "Discharge at C/2 until empty", "Rest for 3 h");

    assertThat(List.of(block(91, 0).substring(0, 4), block(93, 0).substring(0, 4)))
        .containsOnly("ffff");
    assertThat(flashWord(82, 2)).isEqualTo(flashWord(82, 7));
  }

  @Test
  void eachOfTwoPacksGetsItsOwnProfile() {
    onCell();
    pack.run("Discharge at 1C until empty", "Rest for 1 h");
    List<String> met = new ArrayList<>();
    for (int health : List.of(60, 100, 60)) {
      pack.run(
          "Inject battery-removed",
          "Rest for 2 s",
          "Set cells.health to " + health,
          "Set cells.soc to " + (met.isEmpty() ? 95 : 70 + met.size()),
          "Clear battery-removed",
          "Rest for 2 s",
          "Expect flag WAIT_ID",
          "Discharge at 1 A for 10 s",
          "Expect no flag WAIT_ID");
      met.add(pack.transfer("w1@0x55 0x6a r1") + " " + word(0x2a));
      pack.run("Discharge at 1 A for 1 h", "Rest for 1 h");
    }
    assertThat(met).containsExactly("0x01 0", "0x00 1", "0x01 0");
  }

  @Test
  void timeToFullAllowsForTheTaper() {
    onCell("cells.soc=40");
    pack.run("Charge at 1450 mA for 1 min");
    int predicted = word(0x18);

    assertThat(predicted).isGreaterThan(60 * (word(0x12) - word(0x10)) / 1450 + 10);
    assertThat((double) predicted)
        .isCloseTo(
            (double) pack.run("Charge until full").duration().toMinutes(), withinPercentage(15));
  }

  private List<Object> play(long seed, boolean swapping) {
    Random random = new Random(seed);
    onCell("cells.health=85", "afe.sense-noise-uv=0");
    Recorder run = Recorder.on(pack);
    for (int i = 0; i < 80; i++) {
      String time = " for " + (1 + random.nextInt(random.nextInt(4) == 0 ? 1500 : 30)) + " s";
      pack.run(
          switch (random.nextInt(10)) {
            case 0, 1, 2, 3 -> "Discharge at " + (1 + random.nextInt(6000)) + " mA" + time;
            case 4, 5 -> "Charge" + time + " or until full";
            case 6 ->
                "Inject "
                    + List.of("battery-removed", "full-reset", "partial-reset")
                        .get(random.nextInt(3))
                    + " for 3 s";
            default -> "Rest" + time;
          });
      if (swapping) {
        pack.run(
            "Set gauge.start to " + (i % 2 == 0 ? "reset" : "in-use"),
            "Set afe.seed to " + (2 + i));
      }
    }
    pack.run("Rest for 5 s");
    return List.of(
        run.good().stream().distinct().toList(), block(82, 0), block(91, 0), block(93, 0));
  }

  @Test
  void aSwapAtAnyMomentChangesNothing() {
    for (long seed = 0; seed < 3; seed++) {
      assertThat(play(seed, true).equals(play(seed, false))).as("seed %d", seed).isTrue();
    }
  }
}
