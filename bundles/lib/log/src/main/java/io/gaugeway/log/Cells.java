package io.gaugeway.log;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the sets of numbered columns that may be the voltages of cells in series. */
final class Cells {
  private static final Set<String> CELL = Quantity.words("cell cells cel c vcell ucell zelle 单体");
  private static final Set<String> CHANNEL = Quantity.words("ch channel");
  private static final double HIGHEST_CELL_VOLTS = 5;
  private static final double SUM_TOLERANCE = 0.05;

  /** Each set, as the candidate for the voltage that its sum is. */
  private final List<Candidate> sets = new ArrayList<>();

  private final Sample sample;

  Cells(Sample sample) {
    this.sample = sample;
    List<Heading> headings = sample.layout.headings();
    sample
        .columns()
        .filter(column -> isNumberedVoltage(headings.get(column)))
        .boxed()
        .sorted(
            Comparator.comparing(
                column -> headings.get(column).text().replaceAll("\\D", ""),
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
        .collect(
            groupingBy(
                column -> String.join(" ", headings.get(column).words()).replaceAll("\\d+", "#"),
                LinkedHashMap::new,
                toList()))
        .values()
        .forEach(this::add);
  }

  static boolean isNumberedVoltage(Heading heading) {
    return heading.isNumbered()
        && !heading.hasAny(CHANNEL)
        && !ColumnScore.isElsewhere(heading)
        && (ColumnScore.of(heading, Quantity.VOLTAGE) != ColumnScore.UNFIT
            || (heading.words().size() == 2 && heading.marked().isEmpty() && heading.hasAny(CELL)));
  }

  /** A monitor's spare inputs read 0. */
  private void add(List<Integer> columns) {
    List<Integer> live =
        columns.size() < 2 ? columns : columns.stream().filter(cell -> size(cell) > 0).toList();
    if (live.size() > 1) {
      sets.add(new Candidate(Quantity.VOLTAGE, live, -ColumnScore.WORD));
    }
  }

  private double size(int column) {
    return Sample.quantile(sample.of(Quantity.VOLTAGE, column), 0.9);
  }

  /** Returns the sets that are cells even if no column holds their sum. */
  List<Candidate> evident() {
    return sets.stream().filter(set -> isNamed(set) || areAlike(set)).toList();
  }

  private boolean isNamed(Candidate set) {
    return sample.heading(set).hasAny(CELL);
  }

  /** Cells in series share one current, and keep near each other. */
  private boolean areAlike(Candidate set) {
    double[] sum = sample.of(set);
    return !sample.heading(set).words().contains("aux")
        && sample.layout.headings().stream()
                .filter(Heading::isNumbered)
                .filter(heading -> ColumnScore.of(heading, Quantity.CURRENT) != ColumnScore.UNFIT)
                .count()
            < 2
        && set.columns().stream()
            .allMatch(
                cell ->
                    size(cell) < HIGHEST_CELL_VOLTS
                        && Physics.mostlyNear(
                            Physics.ratios(sum, sample.of(Quantity.VOLTAGE, cell)),
                            set.columns().size(),
                            2 * SUM_TOLERANCE));
  }

  /** Returns the cells that add up to a voltage, if any do. */
  List<Integer> of(Candidate voltage) {
    return sets.stream()
        .filter(set -> !set.columns().contains(voltage.column()) || set.equals(voltage))
        .filter(set -> isMultiple(voltage, set, set.columns().size()))
        .findFirst()
        .map(Candidate::columns)
        .orElse(List.of());
  }

  /** Returns whether a column is the sum of the cells, or of more such cells than are logged. */
  boolean bearOut(Candidate voltage) {
    return voltage.isSingle()
        && (!of(voltage).isEmpty()
            || evident().stream()
                .anyMatch(
                    set ->
                        IntStream.rangeClosed(2, 8)
                            .anyMatch(
                                times -> isMultiple(voltage, set, times * set.columns().size()))));
  }

  private boolean isMultiple(Candidate voltage, Candidate set, int cells) {
    return Physics.mostlyNear(
        Physics.ratios(sample.of(voltage), sample.of(set)),
        (double) cells / set.columns().size(),
        SUM_TOLERANCE);
  }
}
