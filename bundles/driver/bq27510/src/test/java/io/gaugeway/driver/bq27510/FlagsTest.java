package io.gaugeway.driver.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.bq27510.Bq27510Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a host sees of the gauge through its driver. */
class FlagsTest extends Bq27510Fixture {

  @Test
  void aBatteryIsMissedAndMetAfterItsDelay() {
    onCell(
        "cells.soc=30", "gauge.flash={batt-insert-delay: 3000, operation-configuration: 0x097b}");
    pack.run(
        "Inject battery-removed",
        "Rest for 5 s",
        "Expect power is insert-check",
        "Expect bat_pin is high",
        "Expect quality absent");
    assertThat(List.of(word(0x0a), word(0x10))).containsOnly(0);

    pack.run("Set cells.soc to 80", "Clear battery-removed", "Rest for 2 s");
    assertThat(flags(0x38)).isZero();
    pack.run("Rest for 1 s", "Expect bat_pin is low", "Expect soc_percent between 78 and 81");
    assertThat(flags(0x38)).isEqualTo(0x38);
  }
}
