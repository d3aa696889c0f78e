package io.gaugeway.driver.sbs;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.ExamplePacks.NOTEBOOK;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.Recorder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random scenarios, faults and bus traffic on both example packs. */
class RandomUseTest extends SbsGaugeFixture {
  @TempDir Path folder;

  private static String step(Random random, List<String> faults, int longestSeconds) {
    String time =
        " for " + (1 + random.nextInt(random.nextInt(8) == 0 ? longestSeconds : 12)) + " s";
    return switch (random.nextInt(10)) {
      case 0, 1, 2 ->
          "Discharge at "
              + (1 + random.nextInt(random.nextBoolean() ? 6000 : 16_000))
              + " mA"
              + time;
      case 3, 4 -> "Charge at " + (1 + random.nextInt(11_000)) + " mA" + time;
      case 5 -> "Charge" + time + " or until full";
      case 6 -> "Rest" + time;
      case 7 -> "Set ambient to " + (random.nextInt(90) - 15);
      default ->
          "Inject "
              + faults.get(random.nextInt(faults.size()))
              + " for "
              + (1 + random.nextInt(30))
              + " s";
    };
  }

  private static String transfer(Random random) {
    int command =
        random.nextBoolean()
            ? random.nextInt(0x80)
            : new int[] {0, 3, 0x50, 0x50, 0x60 + random.nextInt(0x17)}[random.nextInt(5)];
    int length = random.nextInt(4) == 0 ? random.nextInt(20) : command >= 0x60 ? 17 : 2;
    String data =
        IntStream.range(0, length)
            .mapToObj(i -> " " + (i == 0 && length == 17 ? 16 : random.nextInt(256)))
            .collect(joining());
    return "w"
        + (1 + length)
        + "@0x0b "
        + command
        + data
        + (random.nextBoolean() ? " r" + random.nextInt(70) : "");
  }

  private List<String> faults() {
    return pack.status().parts().stream()
        .flatMap(part -> part.faults().stream())
        .map(Fault::name)
        .toList();
  }

  private void revive() {
    faults().forEach(fault -> pack.run("Clear " + fault));
    pack.run("Charge at 10 mA for 2 s");
  }

  private String flash() {
    return IntStream.range(0x58, 0x5c).mapToObj(this::block).collect(joining(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK})
  void nothingThrowsAndTheCountStaysWithinItsBounds(String chip) {
    example = chip;
    int checked = 0;
    for (long seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      startOnCells("cells.spread=5", "cells.soc=" + random.nextInt(101));
      for (int i = 0; i < 60; i++) {
        pack.run(step(random, faults(), 3000), seed % 2 == 0 ? "Rest for 1 s" : transfer(random));
        Reading reading = pack.reading();
        if (reading.quality() == Quality.GOOD
            && reading.get(Field.FULL_MAH).isPresent()
            && pack.transfer("w1@0x0b 0x1a r2").equals("0x31 0x00")) {
          assertThat(reading.get(Field.REMAINING_MAH).orElseThrow())
              .as("seed %d", seed)
              .isBetween(0.0, reading.get(Field.FULL_MAH).orElseThrow());
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK})
  void aHostCannotChangeASealedFlash(String chip) {
    example = chip;
    Random random = new Random(1);
    startOnCells();
    String before = flash();
    write(0x00, 0x062b);
    IntStream.range(0, 20_000).forEach(i -> pack.transfer(transfer(random)));
    List.of(0x2083, 0x7a43).forEach(key -> write(0x00, key));
    assertThat(flash()).isEqualTo(before);

    IntStream.range(0, 20).forEach(i -> pack.transfer(transfer(random)));
    assertThat(flash()).as("the same traffic, unsealed").isNotEqualTo(before);
  }

  /** The steps are short, so swaps fall inside delays, sleeps, resets and qualified discharges. */
  private List<Object> play(long seed, boolean swapping) {
    Random random = new Random(seed);
    startOnCells("cells.spread=5", "gauge.flash.afe-check-time=3");
    Recorder run = Recorder.on(pack);
    List<Object> seen = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      // Each second is recorded, so only one seed has the steps that empty or fill a pack.
      pack.run(step(random, faults(), seed == 0 ? 3000 : 200));
      if (swapping) {
        pack.run(
            "Set gauge.start to " + (i % 2 == 0 ? "reset" : "in-use"),
            "Set afe.seed to " + (2 + i),
            "Set transport.broadcasts to " + (i % 2 == 0 ? "HIDDEN" : "hidden"),
            "Set driver.pec to " + (i % 2 == 0 ? "AUTO" : "auto"));
      }
      seen.add(pack.readOut().details());
    }
    revive();
    seen.add(run.good().stream().distinct().toList());
    seen.add(flash());
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK})
  void aSwapAtAnyMomentChangesNothing(String chip) {
    example = chip;
    for (long seed = 0; seed < 4; seed++) {
      List<Object> swapped = play(seed, true);
      List<Object> undisturbed = play(seed, false);
      for (int i = 0; i < swapped.size(); i++) {
        assertThat(swapped.get(i)).as("seed %d, step %d", seed, i).isEqualTo(undisturbed.get(i));
      }
    }
  }
}
