package io.gaugeway.cli;

import io.gaugeway.api.InputException;
import io.gaugeway.json.Json;
import io.gaugeway.log.BatteryDataFormat;
import io.gaugeway.log.LogFile;
import io.gaugeway.text.Durations;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "log",
    description = "Say what is understood of a log: columns, units, sign and totals.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway log export.xlsx --out clean.bdf.csv"})
final class LogCommand extends PlainCommand {
  /** The forms of the report. */
  enum Format {
    TABLE,
    JSON
  }

  @Parameters(paramLabel = "FILE", description = "A log, as its tester saved it.")
  Path file = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "table|json",
      order = 1,
      description = "The form of the output. Default: table.")
  Format format = Format.TABLE;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 2,
      description = "Write the log as Battery Data Format.")
  @Nullable Path out;

  @Mixin LogOption reading = new LogOption();

  @Override
  public Integer call() {
    OutputFile clean = out == null ? null : OutputFile.checked(out, List.of(file));
    terminal().showProgress(() -> "Reading " + file.getFileName());
    LogFile log = LogFile.read(file, reading.options());
    if (clean != null) {
      if (!log.hasVoltage()) {
        throw new InputException(
            file + ": Battery Data Format needs a voltage, and this log has none.");
      }
      clean.write(text -> BatteryDataFormat.write(log, text));
    }
    if (format == Format.JSON) {
      terminal().out(Json.write(fields(log)));
    } else {
      print(log);
    }
    return 0;
  }

  private static Map<String, @Nullable Object> fields(LogFile log) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("rows", log.rows());
    fields.put("duration_s", Json.rounded(log.seconds(), 3));
    fields.put("charge_in_mah", Json.rounded(log.chargeInMah(), 3));
    fields.put("charge_out_mah", Json.rounded(log.chargeOutMah(), 3));
    fields.put("min_voltage_mv", Json.rounded(1000 * log.minVolts(), 0));
    fields.put("max_voltage_mv", Json.rounded(1000 * log.maxVolts(), 0));
    fields.put("skipped_rows", log.skippedRows());
    fields.put(
        "columns",
        log.columns().stream()
            .map(
                column ->
                    new TreeMap<>(
                        Map.of(
                            "quantity",
                            column.quantity(),
                            "number",
                            column.number(),
                            "name",
                            column.name(),
                            "unit",
                            column.unit())))
            .toList());
    fields.put("evidence", log.evidence());
    fields.put("notes", log.notes());
    return fields;
  }

  private void print(LogFile log) {
    line("Table", log.form());
    for (LogFile.Column column : log.columns()) {
      line(
          Character.toUpperCase(column.quantity().charAt(0)) + column.quantity().substring(1),
          "column "
              + column.number()
              + (column.name().isEmpty() ? "" : ", " + Names.quoted(column.name()))
              + (column.unit().isEmpty() ? "" : ", as " + column.unit()));
    }
    log.evidence().forEach(reason -> line("Evidence", reason));
    line("Rows", log.rows() + ", and " + log.skippedRows() + " skipped");
    line(
        "Duration",
        Durations.clock(Math.round(log.seconds()))
            + "; the longest gap is "
            + Numbers.fixed(log.longestGapSeconds(), 1)
            + " s, before line "
            + log.longestGapLine());
    line("Charge in", Numbers.fixed(log.chargeInMah(), 1) + " mAh");
    line("Charge out", Numbers.fixed(log.chargeOutMah(), 1) + " mAh");
    line(
        "Voltages",
        log.hasVoltage()
            ? Numbers.fixed(1000 * log.minVolts(), 0)
                + " to "
                + Numbers.fixed(1000 * log.maxVolts(), 0)
                + " mV"
            : "none, so only Follow can play this log");
    log.notes().forEach(note -> line("Note", note));
  }

  private void line(String label, String text) {
    Wrapping.wrap(String.format("%-13s", label), text).forEach(terminal()::out);
  }
}
