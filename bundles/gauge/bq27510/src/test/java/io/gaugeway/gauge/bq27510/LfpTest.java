package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The gauge on a cell with a flat curve and a slow response. */
class LfpTest extends Bq27510Fixture {
  private static final String LFP = "cells.model=a123-26650";

  private List<String> warnings(String change) {
    return kit.packs()
        .check(ExamplePacks.pack(ExamplePacks.HANDHELD, LFP, change).withSteps(List.of()))
        .notices();
  }

  @Test
  void aDischargeAt5cIsNotCalledEmptyEarly() {
    onCell(LFP, "gauge.flash={}");
    pack.run("Discharge at 5C for 8 min");
    int percent = word(0x2c);
    int secondsLeft = 0;
    for (; word(0x08) > 2200; secondsLeft += 5) {
      pack.run("Discharge at 5C for 5 s");
    }
    assertThat((double) percent).isCloseTo(100.0 * secondsLeft / (480 + secondsLeft), within(4.0));
  }

  @Test
  void valuesForAnotherChemistryGetAWarning() {
    assertThat(warnings("gauge.flash={}")).isEmpty();
    assertThat(warnings("gauge.flash={terminate-voltage: 3000}"))
        .singleElement()
        .asString()
        .endsWith("Set gauge.flash.terminate-voltage to about 2000 mV.");
    assertThat(warnings("gauge.defaults=datasheet"))
        .anyMatch(line -> line.contains("charging-voltage of 4200 mV"))
        .anyMatch(line -> line.contains("chemistry profile"));
  }
}
