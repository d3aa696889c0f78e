package io.gaugeway.cli;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.RunResult;
import io.gaugeway.text.Durations;
import java.util.List;

/** Turns the readings and events of a run into lines. */
interface Printer {
  /** Returns the listener that prints one pack. Its data goes through the order. */
  BatteryListener listenerFor(Pack pack, TimeOrder order);

  /** Prints what follows the readings, given a result for each pack in order. */
  default void summarize(List<RunResult> results) {}

  /** Returns an event as a line for standard error. */
  static String describe(PackEvent event) {
    return event.pack() + " " + Durations.clock(event.timeSeconds()) + " " + event.message();
  }
}
