package io.gaugeway.afe.bq29312;

import io.gaugeway.testkit.ChipBench;
import java.util.Map;

/** The simulated bq29312 and its driver, with no framework. */
final class ChipOnBus extends ChipBench<Simulation, Bq29312> {
  ChipOnBus(int series, String... changes) {
    super(
        0x20,
        Simulation::new,
        new Bq29312Factory(null).settings(),
        Map.of("sense-milliohm", "20"),
        series,
        changes);
  }

  @Override
  public Bq29312 driver() {
    return driverOn(chip);
  }

  Bq29312 driverOn(Board board) {
    return new Bq29312(board, settings, context);
  }
}
