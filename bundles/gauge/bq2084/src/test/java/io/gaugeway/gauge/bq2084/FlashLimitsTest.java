package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings of flash values that cannot suit the cells. */
class FlashLimitsTest extends SbsGaugeFixture {
  private static final String LFP = "cells.model=a123-26650";

  private List<String> warnings(String... changes) {
    return kit.packs().check(ExamplePacks.pack(example, changes).withSteps(List.of())).notices();
  }

  @Test
  void theExampleAndMatchedLfpGetNone() {
    assertThat(warnings()).isEmpty();
    assertThat(warnings(LFP, "gauge.flash={}")).isEmpty();
  }

  @Test
  void theExamplesEdv2DoesNotSuitLfp() {
    assertThat(warnings(LFP)).singleElement().asString().contains("edv2 of 3100 mV", "to about");
  }

  @ParameterizedTest
  @CsvSource({
    "edv0, 1500",
    "terminate-voltage, 13000",
    "charging-voltage, 16800",
    "cell-over-voltage, 4350",
    "cell-over-voltage, 3500",
    "cell-under-voltage, 3200",
    "design-capacity, 2500",
    "voc50, 15240",
    "pack-configuration, 2"
  })
  void aValueForOtherCellsIsNamed(String key, int value) {
    assertThat(warnings(LFP, "gauge.flash={" + key + ": " + value + "}"))
        .singleElement()
        .asString()
        .contains("Set gauge.flash." + key);
  }

  @Test
  void theDatasheetsDefaultsAreCheckedToo() {
    assertThat(warnings(LFP, "gauge.defaults=datasheet"))
        .anyMatch(line -> line.endsWith("charging-voltage to about 14400 mV."));
  }
}
