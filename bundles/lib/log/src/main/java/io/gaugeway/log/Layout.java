package io.gaugeway.log;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where a table's values stand.
 *
 * @param headerLine counted from 1; 0 if there is no header
 * @param firstLine the first line after the header and its units
 * @param indent the empty fields with which each row starts, in a file of nested tables
 * @param width the most fields that a row may fill
 * @param columns the column of each quantity that the log has, counted from 0
 * @param cellColumns the voltages of single cells
 * @param dateColumn the date that belongs to the time of day, or -1
 * @param sourceColumn what names the pack or channel of each row, or -1
 * @param dischargeColumn the discharge current, if the current's column holds only the charge; or
 *     -1
 * @param sample the first rows
 */
record Layout(
    char separator,
    char decimalMark,
    long headerLine,
    long firstLine,
    int indent,
    int width,
    List<Heading> headings,
    Map<Quantity, Integer> columns,
    List<Integer> cellColumns,
    TimeColumn.Form timeForm,
    int dateColumn,
    int sourceColumn,
    int dischargeColumn,
    List<List<String>> sample) {

  /** Returns the table with other columns for the time, voltage, current and temperature. */
  Layout with(Map<Quantity, Candidate> chosen, List<Integer> cells) {
    Map<Quantity, Integer> changed = new EnumMap<>(columns);
    changed.keySet().retainAll(List.of(Quantity.MODE, Quantity.CHARGE));
    chosen.values().stream()
        .filter(candidate -> candidate.isSingle() || candidate.quantity() == Quantity.CURRENT)
        .forEach(candidate -> changed.put(candidate.quantity(), candidate.column()));
    int time = requireNonNull(chosen.get(Quantity.TIME)).column();
    Candidate current = requireNonNull(chosen.get(Quantity.CURRENT));
    return new Layout(
        separator,
        decimalMark,
        headerLine,
        firstLine,
        indent,
        width,
        headings,
        changed,
        cells,
        Columns.timeForm(this, time),
        Columns.dateBeside(this, time),
        sourceColumn,
        current.isSingle() ? -1 : current.columns().get(1),
        sample);
  }

  int column(Quantity quantity) {
    return columns.getOrDefault(quantity, -1);
  }

  boolean has(Quantity quantity) {
    return columns.containsKey(quantity);
  }

  Heading heading(Quantity quantity) {
    return headings.get(column(quantity));
  }

  /** Returns a column's fields in the first rows, without the empty ones. */
  Stream<String> fields(int column) {
    return Columns.fields(sample, column);
  }
}
