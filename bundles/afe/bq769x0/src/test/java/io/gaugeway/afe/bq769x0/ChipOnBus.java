package io.gaugeway.afe.bq769x0;

import io.gaugeway.testkit.ChipBench;
import java.util.Map;

/** The simulated bq769x0 and its driver, with no framework. */
final class ChipOnBus extends ChipBench<Simulation, Bq769x0> {
  ChipOnBus(int series, String... changes) {
    super(
        0x08,
        Simulation::new,
        new Bq769x0Factory(null).settings(),
        Map.of("sense-milliohm", "5", "variant", "00"),
        series,
        changes);
  }

  @Override
  public Bq769x0 driver() {
    return new Bq769x0(settings, context, chip);
  }
}
