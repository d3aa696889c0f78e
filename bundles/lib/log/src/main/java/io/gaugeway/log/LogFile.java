package io.gaugeway.log;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A log that has been read through and understood. It holds totals, never rows. */
public final class LogFile {
  private static final int MOST_UNREADABLE_PERCENT = 10;

  private final Path file;

  private final List<String> notes = new ArrayList<>();
  private final List<String> evidence;
  private Dialect dialect;
  private Survey survey;

  private LogFile(Path file, LogOptions options, Supplier<? extends Consumer<LogRows>> observers)
      throws IOException {
    this.file = file;

    Container container = new Container(file, options);
    Sample sample = Sample.ofWholeFile(container, options);
    Choice choice = new Choice(container, sample, options, notes);
    evidence = List.copyOf(choice.reasons);
    Layout layout = choice.layout;
    Units units = new Units(container, layout, options, notes);
    dialect =
        new Dialect(
            container,
            layout,
            options,
            units.first(),
            options.sign() == LogOptions.Sign.DISCHARGE_POSITIVE ? -1 : 1,
            false,
            List.of());
    if (container.newestFirst) {
      notes.add("The newest row is first, so the log is read from its end.");
    }
    if (layout.dischargeColumn() >= 0) {
      notes.add(
          "The current is "
              + Names.quoted(layout.heading(Quantity.CURRENT).text())
              + " less "
              + Names.quoted(layout.headings().get(layout.dischargeColumn()).text())
              + ".");
    }
    survey = new Survey(dialect, observers.get());
    checkRows();
    Dialect settled = units.settle(dialect, survey, sample);
    settled =
        options.sign() == LogOptions.Sign.AUTO && layout.dischargeColumn() < 0
            ? new Signs(dialect, survey, sample, notes).of(settled)
            : settled;
    if (!settled.equals(dialect)) {
      dialect = settled;
      survey = new Survey(dialect, observers.get());
    }
    Checks.run(dialect, survey, notes);
    notes.addAll(survey.oddities);
  }

  /**
   * Reads a whole log.
   *
   * @throws InputException with the line, the cause and how to fix it
   */
  public static LogFile read(Path file, LogOptions options) {
    return read(file, options, () -> row -> {});
  }

  /** Reads a log, and shows each pass over it to a new observer. The last one sees it as it is. */
  static LogFile read(
      Path file, LogOptions options, Supplier<? extends Consumer<LogRows>> observers) {
    try {
      return new LogFile(file, options, observers);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static InputException unreadable(Path file, IOException cause) {
    return new InputException(
        file + ": cannot read the log: " + TextFiles.reason(cause) + ".", cause);
  }

  private void checkRows() {
    if (survey.unreadable > 1
        && 100 * survey.unreadable > MOST_UNREADABLE_PERCENT * (survey.rows + survey.unreadable)) {
      throw new InputException(
          file
              + ":"
              + survey.firstUnreadable
              + ": this row cannot be read, nor can "
              + (survey.unreadable - 1)
              + " more of "
              + (survey.rows + survey.unreadable)
              + ". Check that each has a time, a voltage and a current, with one decimal mark.");
    }
    if (survey.seconds == 0) {
      throw new InputException(
          file + ": no time passes in the log. It needs two rows or more, at different times.");
    }
  }

  /** Opens the log before its first row. */
  public LogRows open() {
    return new LogRows(dialect);
  }

  public Path file() {
    return file;
  }

  public long rows() {
    return survey.rows;
  }

  /** Returns the number of lines below the header that are neither empty nor used. */
  public long skippedRows() {
    return survey.skipped;
  }

  public double seconds() {
    return survey.seconds;
  }

  public double chargeInMah() {
    return survey.inMah;
  }

  public double chargeOutMah() {
    return survey.outMah;
  }

  public double minVolts() {
    return survey.minVolts;
  }

  public double maxVolts() {
    return survey.maxVolts;
  }

  public double peakAmps() {
    return survey.peakAmps();
  }

  public double longestGapSeconds() {
    return survey.longestGap;
  }

  /** Returns the line that follows the longest gap. */
  public long longestGapLine() {
    return survey.longestGapLine;
  }

  public boolean hasVoltage() {
    return !Double.isNaN(survey.maxVolts);
  }

  public boolean hasTemperature() {
    return dialect.layout().has(Quantity.TEMPERATURE);
  }

  /** Returns whether its temperature is of the air around the battery, and not of the battery. */
  boolean hasAmbientTemperature() {
    return hasTemperature()
        && ColumnScore.isAmbient(dialect.layout().heading(Quantity.TEMPERATURE));
  }

  /** Returns what was inferred, corrected or skipped, each as a sentence. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns why each column that had a rival was chosen, each as a sentence. */
  public List<String> evidence() {
    return evidence;
  }

  /**
   * A column that is used.
   *
   * @param quantity a {@link Quantity}'s key, or {@code cell}
   * @param number counted from 1
   * @param unit a unit, a form of time, or the empty string
   */
  public record Column(String quantity, int number, String name, String unit) {}

  public List<Column> columns() {
    Layout layout = dialect.layout();
    List<Column> columns = new ArrayList<>();
    layout
        .columns()
        .forEach(
            (quantity, column) ->
                columns.add(
                    new Column(
                        quantity.key(),
                        column + 1,
                        layout.heading(quantity).text(),
                        quantity != Quantity.TIME || layout.timeForm() == TimeColumn.Form.NUMBER
                            ? dialect.unit(quantity)
                            : layout.timeForm() == TimeColumn.Form.DATE ? "date" : "h:mm:ss")));
    layout
        .cellColumns()
        .forEach(
            column ->
                columns.add(
                    new Column(
                        "cell",
                        column + 1,
                        layout.headings().get(column).text(),
                        Units.ofCell(layout, column))));
    return columns;
  }

  /** Returns how the table is written, in a few words. */
  public String form() {
    Layout layout = dialect.layout();
    if (dialect.container().isJson()) {
      return "JSON lines";
    }
    List<String> sheets = dialect.container().sheets;
    String parted =
        !sheets.isEmpty()
            ? "sheet " + sheets.stream().map(Names::quoted).collect(joining(" and "))
            : switch (layout.separator()) {
              case ',' -> "commas";
              case ';' -> "semicolons";
              case '\t' -> "tabs";
              case '|' -> "bars";
              default -> "spaces";
            };
    return parted
        + (layout.decimalMark() == ',' ? ", decimal commas" : "")
        + (layout.headerLine() == 0
            ? ", no header"
            : ", the header on line " + layout.headerLine());
  }
}
