package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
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
  void aRealRaTableIsUnderstood() {
    String table = "ff5500290002fc00fe02060705080f1e365773";
    int own = fullAfter("", "Discharge at 2C for 1 s");

    assertThat(fullAfter("def0-ra: " + table, "Discharge at 2C for 1 s"))
        .as("it is lower than this cell's")
        .isGreaterThan(own);
    assertThat(ra(87))
        .containsExactly(41, 43, 39, 39, 37, 39, 45, 52, 57, 65, 80, 110, 164, 251, 366);
  }
}
