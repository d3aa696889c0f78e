package io.gaugeway.driver.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.gauge.bq2012.Bq2012Fixture;
import io.gaugeway.testkit.Readings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a host sees of the gauge through its driver. */
class CountingTest extends Bq2012Fixture {

  @Test
  void theExamplePackReadsBackItsOwnNumbers() {
    onCells();
    assertThat(
            IntStream.of(0x05, 0x03, 0x17, 0x0a, 0x07, 0x08, 0x09, 0x02, 0x01, 0x06)
                .map(this::read))
        .containsExactly(0x84, 0x84, 0, 0x96, 0x08, 0, 0, 0x6f, 0x04, 0);

    pack.run(
        "Discharge at 1 A for 30 minutes",
        "Expect full_mah is 2112",
        "Expect remaining_mah between 1610 and 1612");

    assertThat(33_792 - nac()).isBetween(8000, 8012);
  }

  @ParameterizedTest
  @CsvSource({
    "high, high, 49152",
    "high, float, 45056",
    "high, low, 40960",
    "float, high, 36864",
    "float, float, 33792",
    "float, low, 30720",
    "low, high, 27648",
    "low, float, 25600",
    "low, low, 22528"
  })
  void table2GivesTheFullCountAndTheScale(String prog1, String prog2, int fullCount) {
    int scale = 80;
    for (String prog4 : List.of("low", "float")) {
      for (String prog3 : List.of("high", "float", "low")) {
        onPins(
            100,
            "gauge.prog1=" + prog1,
            "gauge.prog2=" + prog2,
            "gauge.prog3=" + prog3,
            "gauge.prog4=" + prog4);
        assertThat(read(0x05) << 8).isEqualTo(fullCount);
        assertThat(counted(-36, 100)).as("1 mVh").isCloseTo(-scale, within(1.0));
        assertThat(Readings.value(pack, Field.FULL_MAH))
            .isCloseTo(10.0 * fullCount / scale, within(0.5));
        scale *= 2;
      }
    }
  }

  @Test
  void weakCellsAreLearnedInOneCycle() {
    onCells("cells.health=70");
    double deliveredMah = pack.run("Discharge at 1 A until empty").chargeOutMah();
    pack.run("Charge until full", "Expect soc_percent is 100");

    assertThat(deliveredMah).isBetween(1480.0, 1540.0);
    assertThat(Readings.value(pack, Field.FULL_MAH)).isCloseTo(deliveredMah, within(17.0));
    assertThat(pack.run("Discharge at 1 A until empty").chargeOutMah())
        .isCloseTo(deliveredMah, withinPercentage(3));
  }
}
