package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import org.junit.jupiter.api.Test;

/** Cell balancing in a charge that pauses, as a pulsed one does. */
class BalancingPauseTest extends SbsGaugeFixture {
  @Test
  void theIntervalAndTheThresholdOutlastAPauseButNotTheCharger() {
    cells(3880);
    pins.cellMv[1] = 3921;
    pins.chargerMv = 500;
    start(50, "");
    flow(1000, 19);
    flow(0, 1);
    flow(1000, 1);
    assertThat(pins.bled).isEqualTo(0b10);
    assertThat(block(0x46).substring(12, 14)).as("the AFE's CELL_SEL").isEqualTo("20");
    flow(0, 1);
    assertThat(pins.bled).as("nothing is bled in a pause").isZero();

    cells(3901);
    pins.cellMv[1] = 4001;
    flow(1000, 20);
    flow(0, 1);
    flow(1000, 20);
    assertThat(pins.bled).as("the threshold is still 4000").isEqualTo(0b10);

    pins.chargerMv = 0;
    flow(0, 1);
    flow(1000, 20);
    assertThat(pins.bled).as("it climbs from 3900 again").isZero();
  }
}
