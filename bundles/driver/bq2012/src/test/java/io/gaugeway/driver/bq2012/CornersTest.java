package io.gaugeway.driver.bq2012;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.bq2012.Bq2012Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a host sees of the gauge through its driver. */
class CornersTest extends Bq2012Fixture {

  @Test
  void brpEndsWhenPulsesFinishAValidCharge() {
    onPins(0, "gauge.start=reset");
    flow(90, 8400);
    flow(0, 1);
    assertThat(flags(0x40)).isEqualTo(0x40);
    bursts(9);
    assertThat(List.of(nac(), flags(0x40))).containsExactly(33_792, 0);

    onPins(0, "gauge.start=reset", "gauge.prog6=high");
    bursts(1);
    assertThat(flags(0x40)).as("no charge was valid").isEqualTo(0x40);

    onCells("cells.soc=5", "gauge.start=reset");
    pack.run("Expect flag BRP", "Charge until full");
    assertThat(flags(0x40)).isZero();
  }
}
