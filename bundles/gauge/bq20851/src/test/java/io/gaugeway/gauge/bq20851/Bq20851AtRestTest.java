package io.gaugeway.gauge.bq20851;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bq20851's flags for an empty pack, which unlike the bq2084's need no load. */
class Bq20851AtRestTest extends SbsGaugeFixture {
  Bq20851AtRestTest() {
    example = ExamplePacks.NOTEBOOK;
  }

  @ParameterizedTest
  @CsvSource({"3251, 0x0000", "3250, 0x0010", "3001, 0x0010", "3000, 0x0810"})
  void aCellThatSinksAtRestSetsFullyDischargedAndThenTheAlarm(int cellMv, int flags) {
    start(10, "self-discharge-rate: 0");
    pins.cellMv[1] = cellMv;
    flow(0, 1);
    assertThat(List.of(word(0x16) & 0x0810, word(0x0f))).containsExactly(flags, 360);

    cells(3800);
    flow(0, 1);
    assertThat(word(0x16) & 0x0810).as("only a charge clears them").isEqualTo(flags);
    flow(1800, 720);
    assertThat(word(0x16) & 0x0810).isZero();
  }
}
