package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the table's rows one by one, with times as they are written, and counts what it cannot use.
 */
final class RowReader implements Closeable {
  static final double COLDEST_CELSIUS = -80;
  private static final double HOTTEST_CELSIUS = 200;
  private static final int MOST_HEADER_CHECKS = 1000;

  /** SCPI instruments write 9.9E37 for an overflow, and 9.91E37 for no value. */
  private static final double OVERFLOW = 9.9e37;

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|avg|mean|mittelwert|median|min|max|minimum|maximum)\\W?");

  private static final Pattern NOT_GOOD = Pattern.compile("(?i)stale|absent|bad|invalid");

  final long[] oddities = new long[Oddity.values().length];
  final long[] firstLines = new long[oddities.length];

  private final Dialect dialect;
  private final Layout layout;
  private final Fields fields;
  private final TimeColumn time;
  private final int timeColumn;
  private final int modeColumn;
  private final int qualityColumn;
  private final int sourceColumn;
  private final Value voltage;
  private final Value current;
  private final Value discharge;
  private final Value temperature;
  private final Value charge;
  private final Value[] cells;
  private Lines lines;
  private List<String> header = List.of();
  private String modeWord = "";
  private int mode;
  private String source = "";
  private String label = "";
  private int lastCount;
  private int shortestLast = Integer.MAX_VALUE;
  private int headerChecks;
  private boolean started;

  /**
   * One row's values, in seconds, volts, amperes, °C and ampere-hours. What the log lacks is NaN.
   */
  static final class Row {
    long line;
    double time;
    double volts = Double.NaN;
    double amps = Double.NaN;
    double celsius = Double.NaN;
    double ampHours = Double.NaN;
    int mode;
    final double[] cellVolts;

    Row(int cells) {
      cellVolts = new double[cells];
      Arrays.fill(cellVolts, Double.NaN);
    }
  }

  private final class Value {
    final int column;
    final NumberColumn numbers;
    final double factor;
    final double offset;

    Value(int column, Quantity quantity, String unit) {
      this.column = column;
      numbers = new NumberColumn(layout.decimalMark(), quantity, unit);
      factor = Quantity.factor(unit);
      offset = Quantity.offset(unit);
    }

    Value(Quantity quantity) {
      this(layout.column(quantity), quantity, dialect.unit(quantity));
    }

    double read() {
      double value = column < 0 ? Double.NaN : numbers.read(fields, column);
      return Math.abs(value) < OVERFLOW ? value * factor + offset : Double.NaN;
    }

    boolean isBlank() {
      return column < 0 || fields.isEmpty(column);
    }
  }

  RowReader(Dialect dialect) throws IOException {
    this.dialect = dialect;
    layout = dialect.layout();
    fields = new Fields(layout.separator());
    time = new TimeColumn(layout.timeForm(), dialect.unit(Quantity.TIME), layout.decimalMark());
    timeColumn = layout.column(Quantity.TIME);
    modeColumn = layout.column(Quantity.MODE);
    qualityColumn = Columns.named(layout.headings(), "quality");
    sourceColumn =
        layout.sourceColumn() < 0 && dialect.container().isJson()
            ? JsonLines.sourceColumn(layout.headings())
            : layout.sourceColumn();
    voltage = new Value(Quantity.VOLTAGE);
    current = new Value(Quantity.CURRENT);
    discharge =
        new Value(layout.dischargeColumn(), Quantity.CURRENT, dialect.unit(Quantity.CURRENT));
    temperature = new Value(Quantity.TEMPERATURE);
    charge = new Value(Quantity.CHARGE);
    cells =
        layout.cellColumns().stream()
            .map(column -> new Value(column, Quantity.VOLTAGE, Units.ofCell(layout, column)))
            .toArray(Value[]::new);
    lines = dialect.container().open();
  }

  /** Fills a row, given the one before it, and returns false if there is none. */
  boolean next(Row row, Row before) throws IOException {
    if (!started) {
      started = true;
      while (lines.number + 1 < layout.firstLine() && lines.next()) {
        header =
            lines.number == layout.headerLine() ? fields.split(lines.toString()).texts() : header;
      }
      if (dialect.container().newestFirst) {
        turnRound();
      }
    }
    return nextRow(row, before, true);
  }

  private boolean nextRow(Row row, Row before, boolean countsKeptRows) throws IOException {
    while (lines.next()) {
      fields.split(lines.buffer, lines.start, lines.end);
      boolean isEmpty = fields.used() == 0;
      Oddity oddity = isEmpty ? lines.skipped : read(row, before);
      if (oddity != null && (oddity.skips || countsKeptRows)) {
        count(oddity, lines.numberInFile());
      }
      if (!isEmpty && (oddity == null || !oddity.skips)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Picks out the rows in the file's order, in which a footer or a cut shows. They are then read
   * from old to new, so that an empty cell takes the older value.
   */
  private void turnRound() throws IOException {
    Row row = new Row(cells.length);
    Row any = new Row(cells.length);
    any.amps = 0;
    any.volts = 0;
    Arrays.fill(any.cellVolts, 0);
    Lines file = lines;
    ReversedLines reversed = new ReversedLines();
    try (file) {
      while (nextRow(row, any, false)) {
        reversed.add(file);
      }
    } finally {
      lines = reversed;
    }
    modeWord = "";
    mode = 0;
  }

  void count(Oddity oddity, long line) {
    if (oddities[oddity.ordinal()]++ == 0) {
      firstLines[oddity.ordinal()] = line;
    }
  }

  private @Nullable Oddity read(Row row, Row before) {
    if (layout.indent() > 0 && fields.indent() < layout.indent()) {
      return Oddity.OTHER_TABLE;
    }
    if (isSummary()) {
      return Oddity.SUMMARY;
    }
    if (qualityColumn >= 0 && NOT_GOOD.matcher(fields.text(qualityColumn)).matches()) {
      return Oddity.NOT_GOOD;
    }
    row.line = lines.numberInFile();
    row.time = time.read(fields, timeColumn, layout.dateColumn());
    row.amps = discharge.column < 0 ? current.read() : netAmps();
    row.volts = voltage.read();
    if (Double.isNaN(row.amps) && Double.isNaN(row.volts)) {
      return Double.isNaN(row.time)
          ? notARow()
          : isCutShort()
              ? Oddity.CUT_SHORT
              : current.isBlank() && voltage.isBlank() ? Oddity.OTHER_TABLE : Oddity.UNREADABLE;
    }
    if (isCutShort()) {
      return Oddity.CUT_SHORT;
    }
    boolean resting =
        Double.isNaN(row.amps)
            && current.isBlank()
            && modeColumn >= 0
            && Mode.isRest(fields.text(modeColumn));
    row.amps = resting ? 0 : row.amps;
    boolean filled = Double.isNaN(row.amps) || (voltage.column >= 0 && Double.isNaN(row.volts));
    if (Double.isNaN(row.time)
        || fields.used() > layout.width()
        || (filled && !fill(row, before))
        || (cells.length > 0 && !readCells(row, before))) {
      return Oddity.UNREADABLE;
    }
    lastCount = fields.count;
    shortestLast = Math.min(shortestLast, lengthOfLast());
    readMode(row);
    checkSource();
    row.ampHours = charge.read();
    double celsius = temperature.read();
    row.celsius =
        celsius >= COLDEST_CELSIUS && celsius <= HOTTEST_CELSIUS ? celsius : before.celsius;
    return filled
        ? Oddity.FILLED
        : resting
            ? Oddity.RESTING
            : celsius < COLDEST_CELSIUS || celsius > HOTTEST_CELSIUS
                ? Oddity.BAD_TEMPERATURE
                : null;
  }

  /** Returns whether the row starts with a word such as Total, which those before it do not. */
  private boolean isSummary() {
    if (fields.isEmpty(0) || !Character.isLetter(fields.line[fields.starts[0]]) || is(0, label)) {
      return false;
    }
    String word = fields.text(0);
    boolean sums = lastCount > 0 && SUMMARY.matcher(word).matches();
    label = sums ? label : word;
    return sums;
  }

  private double netAmps() {
    return current.isBlank() && discharge.isBlank()
        ? Double.NaN
        : (current.isBlank() ? 0 : Math.abs(current.read()))
            - (discharge.isBlank() ? 0 : Math.abs(discharge.read()));
  }

  private boolean fill(Row row, Row before) {
    boolean currentIsMissing = Double.isNaN(row.amps);
    Value missing = currentIsMissing ? current : voltage;
    // Where voltage and current take turns, the first row lends its half to the second.
    before.amps = Double.isNaN(before.amps) ? row.amps : before.amps;
    before.volts = Double.isNaN(before.volts) ? row.volts : before.volts;
    row.amps = currentIsMissing ? before.amps : row.amps;
    row.volts = currentIsMissing ? row.volts : before.volts;
    return missing.isBlank()
        && missing.column < fields.count
        && !Double.isNaN(currentIsMissing ? row.amps : row.volts);
  }

  /**
   * A last line with no end is cut short if it has fewer fields, or a shorter last value, than
   * those before it.
   */
  private boolean isCutShort() {
    int last = fields.count - 1;
    return !lines.terminated
        && lastCount > 0
        && (fields.count < lastCount
            || ((last == current.column || last == voltage.column || last == timeColumn)
                && lengthOfLast() < shortestLast));
  }

  private int lengthOfLast() {
    int last = fields.count - 1;
    return fields.ends[last]
        - fields.starts[last]
        - (!fields.isEmpty(last) && fields.line[fields.starts[last]] == '-' ? 1 : 0);
  }

  /** Returns false if the cells are to give the voltage, and one has had no value yet. */
  private boolean readCells(Row row, Row before) {
    double sum = 0;
    for (int i = 0; i < cells.length; i++) {
      double volts = cells[i].read();
      row.cellVolts[i] = Double.isNaN(volts) ? before.cellVolts[i] : volts;
      before.cellVolts[i] = Double.isNaN(before.cellVolts[i]) ? volts : before.cellVolts[i];
      sum += row.cellVolts[i];
    }
    row.volts = voltage.column < 0 ? sum : row.volts;
    return !Double.isNaN(row.volts);
  }

  private void readMode(Row row) {
    if (modeColumn >= 0 && !fields.isEmpty(modeColumn) && !is(modeColumn, modeWord)) {
      modeWord = fields.text(modeColumn);
      mode = Mode.direction(modeWord);
    }
    row.mode = mode;
  }

  private boolean is(int column, String text) {
    boolean same = fields.ends[column] - fields.starts[column] == text.length();
    for (int i = 0; same && i < text.length(); i++) {
      same = fields.line[fields.starts[column] + i] == text.charAt(i);
    }
    return same;
  }

  private void checkSource() {
    int column = sourceColumn;
    if (column >= 0 && !fields.isEmpty(column) && !is(column, source)) {
      if (!source.isEmpty()) {
        throw problem(
            "the log mixes "
                + Names.quoted(source)
                + " and "
                + Names.quoted(fields.text(column))
                + ". Save each as a log of its own.");
      }
      source = fields.text(column);
    }
  }

  /** A header with other columns would have the rows below it misread. */
  private Oddity notARow() {
    if (fields.used() == header.size() && fields.texts().equals(header)) {
      return Oddity.REPEATED_HEADER;
    }
    if (headerChecks++ < MOST_HEADER_CHECKS
        && layout.indent() == 0
        && fields.used() == header.size()
        && current.column < header.size()
        && LayoutFinder.couldBeHeader(fields, dialect.options())
        && fields.texts().stream()
            .map(Heading::of)
            .anyMatch(heading -> !Collections.disjoint(heading.words(), Quantity.CURRENT.names))
        && !fields
            .text(current.column)
            .replace("\ufeff", "")
            .equalsIgnoreCase(header.get(current.column))) {
      throw problem(
          "a header with other columns starts here. Save each table as a log of its own.");
    }
    return Oddity.OTHER_TABLE;
  }

  private InputException problem(String causeAndFix) {
    return new InputException(
        dialect.container().file + ":" + lines.numberInFile() + ": " + causeAndFix);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
