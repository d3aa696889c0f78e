package io.gaugeway.cli;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.json.Json;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Prints readings for programs, as CSV or else as JSON lines. Events go to standard error. */
final class DataPrinter implements Printer {
  private final Terminal terminal;
  private final Duration interval;
  private final @Nullable CsvForm csv;

  /** Prints the header, if the form has one. An interval of zero prints events alone. */
  DataPrinter(Terminal terminal, Duration interval, @Nullable CsvForm csv) {
    this.terminal = terminal;
    this.interval = interval;
    this.csv = csv;
    if (csv != null) {
      terminal.out(csv.header());
    }
  }

  @Override
  public BatteryListener listenerFor(Pack pack, TimeOrder order) {
    return new BatteryListener() {
      @Override
      public void onReading(Reading reading) {
        order.print(pack, reading.timeSeconds(), csv == null ? Json.of(reading) : csv.row(reading));
      }

      @Override
      public void onEvent(PackEvent event) {
        terminal.err(Printer.describe(event));
      }

      @Override
      public Duration interval() {
        return interval;
      }
    };
  }
}
