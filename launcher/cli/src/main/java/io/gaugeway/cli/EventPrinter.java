package io.gaugeway.cli;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import java.time.Duration;

/** Prints events and no readings, for a terminal that a shell is using. */
record EventPrinter(Terminal terminal) implements Printer, BatteryListener {
  @Override
  public BatteryListener listenerFor(Pack pack, TimeOrder order) {
    return this;
  }

  @Override
  public void onReading(Reading reading) {}

  @Override
  public void onEvent(PackEvent event) {
    terminal.err(Printer.describe(event));
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }
}
