package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.testkit.Recorder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gauging, on the example's simulated cell. */
class ImpedanceTrackTest extends Bq27510Fixture {
  private int fullAfter(String flash, String... steps) {
    onCell("gauge.flash={" + flash + "}");
    pack.run(steps);
    return word(0x12);
  }

  /** Reads a table as flash encodes it: a base, a gain, and signed steps. */
  private int[] ra(int subclass) {
    byte[] bytes = HexFormat.of().parseHex(block(subclass, 0));
    int[] table = new int[15];
    table[0] = ((bytes[2] & 0xff) << 8) | (bytes[3] & 0xff);
    IntStream.range(1, 15)
        .forEach(point -> table[point] = table[point - 1] + bytes[4 + point] * (1 << bytes[4]));
    return table;
  }

  private int[] raInUse() {
    return ra(block(91, 0).startsWith("55", 2) ? 91 : 93);
  }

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
  void eachLoadSelectChoosesItsLoad() {
    String[] steps = {
      "w3@0x55 0x02 0x38 0xff",
      "Discharge at 2 A for 10 min",
      "Discharge at 6 A for 10 s",
      "Discharge at 4 A for 4 s"
    };
    List<Integer> byCurrent =
        IntStream.of(5, 4, 0, 1, 2, 3, 6)
            .mapToObj(
                select ->
                    -fullAfter(
                        "avg-i-last-run: -1000, user-rate-ma: -8000, load-select: " + select,
                        steps))
            .toList();
    assertThat(byCurrent).as("0.2, 0.58, 1, 2, 4, 4.3 and 8 A").doesNotHaveDuplicates();
    assertThat(List.of(0, 1, 2, 3, 4, 6).stream().map(byCurrent::get).toList()).isSorted();

    List<Integer> byPower =
        IntStream.of(5, 4, 0, 1, 2, 6)
            .mapToObj(
                select ->
                    -fullAfter(
                        "load-mode: 1, avg-p-last-run: -4000, user-rate-mw: -30000, load-select: "
                            + select,
                        steps))
            .toList();
    assertThat(byPower).isSorted().doesNotHaveDuplicates();
    assertThat(control(0) & 8).isEqualTo(8);
  }

  @Test
  void aDischargesMeanIsKeptForTheNext() {
    fullAfter(
        "",
        "Discharge at 1 A for 5 min",
        "Rest for 30 s",
        "Discharge at 2 A for 150 s",
        "Rest for 2 min");

    assertThat(flashWord(82, 16)).isEqualTo(-1250);
    assertThat(flashWord(82, 18)).isBetween(-5100, -4900);
  }

  @Test
  void spikesAndColdEndADischargeEarlierAndWarmingLater() {
    int steady = fullAfter("", "Discharge at 1 A for 20 min");
    IntFunction<String[]> spikes =
        seconds ->
            Collections.nCopies(
                    240 / seconds,
                    List.of(
                        "Discharge at 10 A for " + seconds + " s",
                        "Rest for " + Math.min(55, 9 * seconds) + " s"))
                .stream()
                .flatMap(List::stream)
                .toArray(String[]::new);
    int shortSpikes = fullAfter("", spikes.apply(1));
    int longSpikes = fullAfter("", spikes.apply(6));
    int cold =
        fullAfter("t-rise: 0", "Set ambient to 0", "Rest for 2 h", "Discharge at 3 A for 6 min");
    int coldButWarming =
        fullAfter("", "Set ambient to 0", "Rest for 2 h", "Discharge at 3 A for 6 min");

    assertThat(List.of(longSpikes, shortSpikes, steady)).isSorted().doesNotHaveDuplicates();
    assertThat(List.of(cold, coldButWarming, steady)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void reservesAreHeldBack() {
    int whole = fullAfter("load-select: 6, user-rate-ma: -3000", "Rest for 1 s");
    int energy = word(0x22);
    assertThat(
            fullAfter("load-select: 6, user-rate-ma: -3000, reserve-cap-mah: 100", "Rest for 1 s"))
        .isEqualTo(whole - 100);
    assertThat(
            fullAfter(
                "load-select: 6, user-rate-ma: -3000, reserve-cap-mah: 100, operation-configuration: 0x8979, reserve-cap-mwh: 500",
                "Rest for 1 s"))
        .isEqualTo(whole);
    assertThat(word(0x22)).isEqualTo(energy - 500);
  }

  @Test
  void aRestingVoltageCorrectsTheCountAfterHalfAnHour() {
    onCell();
    pack.run(
        "Set cells.soc to 60",
        "Rest for 29 min",
        "Expect soc_percent is 100",
        "Rest for 3 min",
        "Expect soc_percent between 58 and 60");

    assertThat(control(0) & 2).as("3737 to 3800 mV is too flat for Qmax").isZero();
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

  @ParameterizedTest
  @CsvSource({
    "'ra-filter: 0', 44",
    "'ra-filter: 0, ra-max-delta: 1000', 50%",
    "'ra-filter: 1000', 0"
  })
  void aLearnedTableMovesInLimitedSteps(String flash, String step) {
    onCell("cells.health=60", "gauge.flash={update-status-0: 7, qmax-0: 1800, " + flash + "}");
    int[] before = ra(87);
    pack.run("Discharge at 1 A for 13 min");

    assertThat((double) raInUse()[1] - before[1])
        .isCloseTo(step.endsWith("%") ? before[1] / 2.0 : Double.parseDouble(step), within(9.0));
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
  void aRealRaTableIsUnderstood() {
    String table = "ff5500290002fc00fe02060705080f1e365773";
    int own = fullAfter("", "Discharge at 2C for 1 s");

    assertThat(fullAfter("def0-ra: " + table, "Discharge at 2C for 1 s"))
        .as("it is lower than this cell's")
        .isGreaterThan(own);
    assertThat(ra(87))
        .containsExactly(41, 43, 39, 39, 37, 39, 45, 52, 57, 65, 80, 110, 164, 251, 366);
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
