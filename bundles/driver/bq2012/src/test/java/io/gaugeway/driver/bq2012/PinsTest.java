package io.gaugeway.driver.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.gauge.bq2012.Bq2012Fixture;
import org.junit.jupiter.api.Test;

/** What a host sees of the gauge through its driver. */
class PinsTest extends Bq2012Fixture {

  @Test
  void theChargerFollowsChg() {
    onCells("cells.soc=95");
    assertThat(pack.run("Charge for 800 s or until full").chargeInMah())
        .as("a sixteenth of 1.1 A")
        .isCloseTo(1100 * 800 / 3600.0 / 16, within(0.2));

    assertThat(pack.run("Charge until full").duration().toMinutes())
        .as("to LMD, and the top-off")
        .isBetween(190L, 230L);
    onCells("cells.soc=50", "ambient=55");
    assertThatThrownBy(() -> pack.run("Charge until full")).hasMessageContaining("can never end");
  }
}
