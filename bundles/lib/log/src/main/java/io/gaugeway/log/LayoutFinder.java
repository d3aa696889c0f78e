package io.gaugeway.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table in a file's first lines: of each separator and each line that could be a header,
 * the pair with the most rows under it.
 */
final class LayoutFinder {
  static final int MOST_LINES = 2000;
  static final int MOST_CHARACTERS = 4 << 20;
  private static final int MOST_HEADERS = 20;
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_FIELDS = 200_000;
  private static final List<Character> SEPARATORS =
      List.of('\t', ';', ',', '|', Fields.WIDE_SPACE, ' ');

  private final String name;
  private final LogOptions options;
  private final List<String> lines = new ArrayList<>();
  private @Nullable Layout best;
  private @Nullable String bestDoubt;
  private int bestScore;

  /** Whether the table has its newest row first. Its sample is then turned round. */
  boolean newestFirst;

  /** The most telling reason so far why no table was found, and how telling it is. */
  private String complaint =
      ": no header names a time and a current. Name the columns as in time_s,voltage_V,current_A, or give them as in --column time=1 --column voltage=2 --column current=3.";

  private int complaintRank;

  LayoutFinder(String name, Lines text, LogOptions options) throws IOException {
    this.name = name;
    this.options = options;
    int numeric = 0;
    for (int size = 0;
        lines.size() < MOST_LINES
            && size < MOST_CHARACTERS
            && numeric < 2 * SAMPLE_ROWS
            && text.next();
        size += text.end - text.start) {
      String line = text.toString();
      lines.add(line);
      numeric += 3 * line.chars().filter(Character::isDigit).count() > line.length() ? 1 : 0;
    }
    for (char separator : SEPARATORS) {
      if (best == null
          || (separator != ' ' && separator != Fields.WIDE_SPACE)
          || best.separator() == Fields.WIDE_SPACE) {
        search(new Fields(separator), separator);
      }
    }
  }

  /** Returns how good the table is: 0 if there is none. */
  int score() {
    return bestScore;
  }

  /**
   * @throws InputException with the cause and how to fix it, if there is no table or a doubt about
   *     it
   */
  Layout layout() {
    if (best == null) {
      throw new InputException(
          name
              + (lines.stream().allMatch(String::isBlank)
                  ? ": the log is empty. It needs a header and two rows or more."
                  : complaint));
    }
    if (bestDoubt != null) {
      throw new InputException(name + ":" + Math.max(1, best.headerLine()) + ": " + bestDoubt);
    }
    return best;
  }

  private void search(Fields fields, char separator) {
    int tried = 0;
    for (int line = 0; line < lines.size() && tried < MOST_HEADERS; line++) {
      String text = lines.get(line);
      if (text.indexOf(separator == Fields.WIDE_SPACE ? ' ' : separator) < 0
          || fields.split(text).used() < 2) {
        continue;
      }
      if (fields.count > Fields.MOST) {
        complain(5, line, "the line has more than " + Fields.MOST + " columns. Export fewer.");
      } else if (isNumeric(fields)) {
        if (tried == 0 && isAllByNumber()) {
          tried++;
          consider(separator, fields, -1, line, Collections.nCopies(fields.count, Heading.of("")));
        }
      } else if (couldBeHeader(fields, options)) {
        tried++;
        withUnits(separator, fields, line);
      }
    }
  }

  private boolean isAllByNumber() {
    return Stream.of(Quantity.TIME, Quantity.CURRENT)
        .allMatch(quantity -> options.columns().getOrDefault(quantity, "").matches("\\d+"));
  }

  /** Returns whether two fields or more start as numbers do. */
  private static boolean isNumeric(Fields fields) {
    int numbers = 0;
    int filled = 0;
    for (int i = 0; i < fields.count; i++) {
      filled += fields.isEmpty(i) ? 0 : 1;
      numbers += !fields.isEmpty(i) && Fields.startsANumber(fields.line[fields.starts[i]]) ? 1 : 0;
    }
    return numbers >= 2 && 4 * numbers > filled;
  }

  /** Returns whether a line names two of time, voltage and current. */
  static boolean couldBeHeader(Fields fields, LogOptions options) {
    if (isNumeric(fields)) {
      return false;
    }
    List<Heading> headings = fields.texts().stream().map(Heading::of).toList();
    return Stream.of(Quantity.TIME, Quantity.VOLTAGE, Quantity.CURRENT)
            .filter(
                quantity ->
                    (options.columns().containsKey(quantity)
                            && Columns.named(headings, options.columns().get(quantity)) >= 0)
                        || headings.stream()
                            .anyMatch(
                                heading -> ColumnScore.of(heading, quantity) != ColumnScore.UNFIT))
            .count()
        >= 2;
  }

  /** Units may stand on the next line that is not empty, or on the line above. */
  private void withUnits(char separator, Fields fields, int header) {
    List<String> names = new ArrayList<>(fields.texts());
    if (separator == ' ' && names.get(0).matches("[#%~/*]+")) {
      names.remove(0);
    }
    int next = header + 1;
    while (next < lines.size() && fields.split(lines.get(next)).used() == 0) {
      next++;
    }
    boolean units =
        next < lines.size()
            && !isNumeric(fields)
            && fields.texts().stream()
                .map(text -> Heading.of("(" + text + ")"))
                .anyMatch(
                    heading ->
                        heading.marked().size() <= 2
                            && (heading.unit(Quantity.VOLTAGE) != null
                                || heading.unit(Quantity.CURRENT) != null)
                            && heading.marked().stream()
                                .noneMatch(Quantity.words("voltage current")::contains));
    if (units) {
      addUnits(names, fields);
    } else if (header > 0) {
      Fields above = new Fields(separator).split(lines.get(header - 1));
      if (above.used() <= names.size() && holdsOnlyUnits(above)) {
        addUnits(names, above);
      }
    }
    if (separator == ' ' && !units && next < lines.size() && fields.used() == names.size() + 1) {
      nameTheDate(names, fields);
    }
    consider(
        separator,
        fields,
        header,
        units ? next + 1 : header + 1,
        names.stream().map(Heading::of).toList());
  }

  private static boolean holdsOnlyUnits(Fields fields) {
    List<Heading> units =
        fields.texts().stream().map(text -> Heading.of("(" + text + ")")).toList();
    return units.stream().allMatch(unit -> unit.marked().size() <= 2)
        && Stream.of(Quantity.VOLTAGE, Quantity.CURRENT)
            .allMatch(
                quantity ->
                    units.stream()
                        .anyMatch(
                            unit -> unit.marked().size() == 1 && unit.unit(quantity) != null));
  }

  private static void addUnits(List<String> names, Fields units) {
    for (int i = 0; i < names.size(); i++) {
      String unit = units.text(i).replaceAll("^[(\\[]|[)\\]]$", "");
      names.set(i, unit.isEmpty() ? names.get(i) : names.get(i) + " (" + unit + ")");
    }
  }

  /** Where spaces part the columns, a date and its time are two fields under one name. */
  private static void nameTheDate(List<String> names, Fields row) {
    IntStream.range(0, names.size())
        .filter(i -> TimeColumn.isDate(row.text(i)))
        .filter(i -> TimeColumn.formOf(row.text(i + 1)) == TimeColumn.Form.CLOCK)
        .findFirst()
        .ifPresent(
            i -> {
              names.set(i, "Time");
              names.add(i, "Date");
            });
  }

  private void consider(
      char separator, Fields fields, int header, int first, List<Heading> headings) {
    int indent = header < 0 ? 0 : fields.split(lines.get(header)).indent();
    List<List<String>> rows = new ArrayList<>();
    int tooWide = 0;
    for (int line = first;
        line < lines.size() && rows.size() < Math.min(SAMPLE_ROWS, SAMPLE_FIELDS / headings.size());
        line++) {
      fields.split(lines.get(line));
      if (isNumeric(fields)) {
        boolean spaced = separator == ' ' || separator == Fields.WIDE_SPACE;
        if (fields.used() > headings.size() || (spaced && fields.used() < headings.size())) {
          tooWide++;
        } else {
          rows.add(fields.texts());
        }
      } else if (header >= 0
          && !lines.get(line).equals(lines.get(header))
          && couldBeHeader(fields, options)) {
        break;
      }
    }
    // An index with no heading also leaves the header's first field empty, but not the rows'.
    int nested = indent > 0 && rows.stream().anyMatch(row -> row.get(0).isEmpty()) ? indent : 0;
    rows.removeIf(
        row ->
            row.size() <= nested
                || row.subList(0, nested).stream().anyMatch(field -> !field.isEmpty()));
    if (tooWide > rows.size() || rows.isEmpty()) {
      complain(
          separator == ' ' || separator == Fields.WIDE_SPACE ? 1 : 2,
          header,
          tooWide == 0
              ? "the log has a header and no rows of numbers. It needs two or more, with each value in a column of its own."
              : "the rows do not have as many values as the header has names. If numbers have decimal commas, part the columns with semicolons or tabs.");
      return;
    }
    boolean falls = timeFalls(headings, rows);
    if (falls) {
      Collections.reverse(rows);
    }
    Columns columns = new Columns(headings, rows, options);
    for (Quantity needed : List.of(Quantity.TIME, Quantity.CURRENT)) {
      if (!columns.chosen.containsKey(needed)
          || (needed == Quantity.TIME && columns.timeForm == TimeColumn.Form.NONE)) {
        complain(
            3,
            header,
            requireNonNullElse(
                columns.doubt,
                "no column holds the "
                    + needed.key()
                    + ". Export the log with it, or name it with --column "
                    + needed.key()
                    + "=NAME."));
        return;
      }
    }
    boolean hasVoltage = columns.chosen.containsKey(Quantity.VOLTAGE) || !columns.cells.isEmpty();
    int score = rows.size() * (hasVoltage ? 2 : 1);
    if (score > bestScore) {
      bestScore = score;
      newestFirst = falls;
      bestDoubt = columns.doubt;
      best =
          new Layout(
              separator,
              decimalMark(separator, headings, columns, rows),
              header + 1L,
              first + 1L,
              nested,
              headings.size(),
              headings,
              columns.chosen,
              columns.cells,
              columns.timeForm,
              columns.dateColumn,
              columns.sourceColumn,
              columns.dischargeColumn,
              rows);
    }
  }

  /** Returns whether a column that may be the time falls, and none as sure rises. */
  private boolean timeFalls(List<Heading> headings, List<List<String>> rows) {
    String named = options.columns().get(Quantity.TIME);
    List<Integer> directions =
        IntStream.range(0, headings.size())
            .filter(
                column ->
                    named == null
                        ? ColumnScore.of(headings.get(column), Quantity.TIME) != ColumnScore.UNFIT
                        : column == Columns.named(headings, named))
            .mapToObj(column -> TimeColumn.direction(Columns.fields(rows, column).toList()))
            .toList();
    return !directions.contains(2)
        && (directions.contains(-2) || (directions.contains(-1) && !directions.contains(1)));
  }

  private void complain(int rank, int line, String cause) {
    if (rank > complaintRank) {
      complaintRank = rank;
      complaint = ":" + Math.max(1, line + 1) + ": " + cause;
    }
  }

  /**
   * The mark is what most numbers prove it to be. Else a voltage does: 4,173 V is no thousands, and
   * 4,173 mV is.
   */
  private static char decimalMark(
      char separator, List<Heading> headings, Columns columns, List<List<String>> rows) {
    int points = 0;
    for (int column : columns.chosen.values()) {
      points +=
          Columns.fields(rows, column)
              .limit(SAMPLE_ROWS / 4)
              .mapToInt(NumberColumn::markShownBy)
              .map(mark -> mark == '.' ? 1 : mark == ',' ? -1 : 0)
              .sum();
    }
    if (points != 0) {
      return points > 0 ? '.' : ',';
    }
    Integer voltage = columns.chosen.get(Quantity.VOLTAGE);
    String volts =
        voltage == null
            ? ""
            : Columns.fields(rows, voltage)
                .filter(NumberColumn::isEitherWay)
                .findFirst()
                .orElse("");
    if (voltage == null || volts.isEmpty()) {
      return NumberColumn.UNKNOWN;
    }
    String unit = headings.get(voltage).unit(Quantity.VOLTAGE);
    boolean thousands =
        unit == null
            ? separator == ','
                && volts.contains(",")
                && Columns.fields(rows, requireNonNull(columns.chosen.get(Quantity.TIME)))
                    .noneMatch(NumberColumn::isEitherWay)
            : !unit.equals("V");
    return volts.contains(",") == thousands ? '.' : ',';
  }
}
