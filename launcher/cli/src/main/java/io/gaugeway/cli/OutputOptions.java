package io.gaugeway.cli;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options by which {@code run} and {@code replay} print and plot. */
final class OutputOptions {
  private static final Duration DATA_INTERVAL = Duration.ofSeconds(10);

  /** The forms of readings. */
  enum Format {
    TABLE,
    CSV,
    JSONL
  }

  @Option(
      names = "--format",
      paramLabel = "table|csv|jsonl",
      order = 20,
      description = "The form of the output. Default: table.")
  Format format = Format.TABLE;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      order = 21,
      converter = DurationConverter.class,
      description = "Pack time between readings. Default: 10s, and in a table what fits the run.")
  @Nullable Duration every;

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      order = 22,
      description = "Draw a chart of the run.")
  @Nullable Path plot;

  /** Returns the printer of CSV or JSON lines. */
  Printer dataPrinter(Terminal terminal, boolean replaying, boolean realTime) {
    Duration interval = requireNonNullElse(every, DATA_INTERVAL);
    return format == Format.CSV
        ? new DataPrinter(terminal, interval, new CsvForm(replaying, realTime))
        : new DataPrinter(terminal, interval, null);
  }

  /** Reads a span of time such as {@code 2h}. */
  static final class DurationConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      try {
        return Duration.ofSeconds(Durations.seconds(text));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
