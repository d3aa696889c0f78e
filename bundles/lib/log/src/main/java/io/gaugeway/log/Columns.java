package io.gaugeway.log;

import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes candidates for each quantity, by the headings and the first rows. The best by name stand
 * in while the table is looked for; {@link Choice} then lets the numbers decide.
 */
final class Columns {
  private static final int ROWS_LOOKED_AT = 40;
  private static final Pattern SOURCE =
      Pattern.compile("pack|channel|device|(?:pack|device|battery|bms|mac) ?(?:name|id|address)");

  final Map<Quantity, Integer> chosen = new EnumMap<>(Quantity.class);

  /** The numbered voltages, which may be of cells. */
  final List<Integer> cells = new ArrayList<>();

  TimeColumn.Form timeForm = TimeColumn.Form.NONE;
  int dateColumn = -1;
  int sourceColumn = -1;
  int dischargeColumn = -1;

  /** What is wrong with the columns, if anything is. */
  @Nullable String doubt;

  private final List<Heading> headings;
  private final List<List<String>> rows;
  private final Map<Quantity, List<Candidate>> candidates = new EnumMap<>(Quantity.class);

  Columns(List<Heading> headings, List<List<String>> rows, LogOptions options) {
    this.headings = headings;
    this.rows = rows;

    options.columns().forEach(this::chooseAsTold);
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      if (Cells.isNumberedVoltage(heading) && holdsNumbers(column, Quantity.VOLTAGE)) {
        cells.add(column);
      } else if (heading.marked().isEmpty()
          && SOURCE.matcher(String.join(" ", heading.words())).matches()) {
        sourceColumn = column;
      }
    }
    for (Quantity quantity : Quantity.values()) {
      if (!options.columns().containsKey(quantity)) {
        propose(quantity);
      }
    }
    for (Candidate time : candidates(Quantity.TIME).stream().limit(1).toList()) {
      dateColumn = dateBeside(headings, rows, time.column());
      timeForm = dateColumn >= 0 ? TimeColumn.Form.DATE : formOf(rows, time.column());
      if (!options.columns().containsKey(Quantity.TIME) && isPartOfAClock(time.column())) {
        doubt = "the time is spread over several columns. Join them into one, as in 14:30:00.";
      }
    }
  }

  /** Returns a quantity's candidates, the best name first. An option leaves one, or none. */
  List<Candidate> candidates(Quantity quantity) {
    return candidates.getOrDefault(quantity, List.of());
  }

  private boolean isPartOfAClock(int column) {
    return isBelowSixty(column)
        && Stream.of("h", "min")
            .allMatch(
                unit ->
                    IntStream.range(0, headings.size())
                        .filter(other -> unit.equals(headings.get(other).unit(Quantity.TIME)))
                        .anyMatch(this::isBelowSixty));
  }

  private boolean isBelowSixty(int column) {
    return headings.get(column).words().size() == 1
        && headings.get(column).marked().isEmpty()
        && fields(rows, column).allMatch(field -> field.matches("[0-5]?\\d"));
  }

  static Stream<String> fields(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size())
        .map(row -> row.get(column))
        .filter(field -> !field.isEmpty());
  }

  /** Returns the column that an option names by its heading or number, or -1. */
  static int named(List<Heading> headings, String name) {
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      if (heading.text().equalsIgnoreCase(name)) {
        return column;
      }
    }
    if (name.matches("[1-9]\\d{0,3}")) {
      return Integer.parseInt(name) <= headings.size() ? Integer.parseInt(name) - 1 : -1;
    }
    List<String> words = Heading.of(name).words();
    return words.isEmpty() ? -1 : headings.stream().map(Heading::words).toList().indexOf(words);
  }

  private void chooseAsTold(Quantity quantity, String name) {
    int column = named(headings, name);
    if (column >= 0) {
      chosen.put(quantity, column);
      candidates.put(quantity, List.of(new Candidate(quantity, column, 0)));
    } else if (!name.equalsIgnoreCase("none")) {
      doubt =
          "there is no column "
              + Names.quoted(name)
              + ". "
              + Names.suggest(name, headings.stream().map(Heading::text).toList());
    }
  }

  private void propose(Quantity quantity) {
    List<Candidate> found = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      int points = chosen.containsValue(column) ? ColumnScore.UNFIT : points(column, quantity);
      if (points != ColumnScore.UNFIT && holds(column, quantity)) {
        found.add(new Candidate(quantity, column, points));
      }
    }
    if (quantity == Quantity.CURRENT) {
      pairUp(found);
    }
    found.sort(Comparator.comparingInt(Candidate::points).reversed());
    candidates.put(quantity, found);
    if (!found.isEmpty()) {
      chosen.put(quantity, found.get(0).column());
    }
  }

  /**
   * A column of dates is a time under any name, and a mode's words count for more than its name.
   */
  private int points(int column, Quantity quantity) {
    int points = ColumnScore.of(headings.get(column), quantity);
    if (points == ColumnScore.UNFIT) {
      return quantity == Quantity.TIME
              && fields(rows, column)
                  .limit(1)
                  .anyMatch(field -> TimeColumn.formOf(field) == TimeColumn.Form.DATE)
          ? -3 * ColumnScore.WORD
          : points;
    }
    return quantity == Quantity.MODE
            && fields(rows, column).anyMatch(word -> Mode.direction(word) != 0)
        ? points + 10 * ColumnScore.WORD
        : points;
  }

  /**
   * A charge and a discharge current that never flow together are the halves of one. So are a solar
   * controller's charge and load currents, which do.
   */
  private void pairUp(List<Candidate> currents) {
    List<Integer> columns = currents.stream().map(Candidate::column).toList();
    boolean isSolar = headings.stream().anyMatch(ColumnScore::isSolar);
    for (int in :
        columns.stream()
            .filter(
                column ->
                    direction(headings.get(column)) > 0
                        && !ColumnScore.isElsewhere(headings.get(column)))
            .toList()) {
      for (int out : columns) {
        if ((direction(headings.get(out)) < 0
                || (isSolar && headings.get(out).words().contains("load")))
            && Objects.equals(
                headings.get(in).unit(Quantity.CURRENT), headings.get(out).unit(Quantity.CURRENT))
            && (isSolar || !flowTogether(in, out))) {
          currents.removeIf(half -> half.column() == in || half.column() == out);
          currents.add(new Candidate(Quantity.CURRENT, List.of(in, out), -ColumnScore.WORD));
          return;
        }
      }
    }
  }

  /** Returns 1 for a name that speaks of a charge, -1 for a discharge, and else 0. */
  static int direction(Heading heading) {
    return Integer.signum(heading.words().stream().mapToInt(Mode::direction).sum());
  }

  /** A hundredth of the other current is a meter's offset. */
  private boolean flowTogether(int one, int other) {
    NumberColumn numbers = new NumberColumn(NumberColumn.UNKNOWN, Quantity.CURRENT, "");
    double peak = 0;
    double together = 0;
    for (List<String> row : rows) {
      double first = one < row.size() ? Math.abs(numbers.read(row.get(one))) : 0;
      double second = other < row.size() ? Math.abs(numbers.read(row.get(other))) : 0;
      if (!Double.isNaN(first + second)) {
        peak = Math.max(peak, first + second);
        together = Math.max(together, Math.min(first, second));
      }
    }
    return together > peak / 100;
  }

  private boolean holds(int column, Quantity quantity) {
    return switch (quantity) {
      case TIME ->
          formOf(rows, column) != TimeColumn.Form.NONE
              && fields(rows, column).distinct().limit(2).count()
                  >= Math.min(2, rows.size() / ROWS_LOOKED_AT);
      case MODE -> fields(rows, column).anyMatch(field -> Character.isLetter(field.charAt(0)));
      default -> holdsNumbers(column, quantity);
    };
  }

  private boolean holdsNumbers(int column, Quantity quantity) {
    NumberColumn numbers = new NumberColumn(NumberColumn.UNKNOWN, quantity, "");
    return fields(rows, column).anyMatch(field -> !Double.isNaN(numbers.read(field)));
  }

  /** Returns the form of most of the first fields. */
  private static TimeColumn.Form formOf(List<List<String>> rows, int column) {
    List<TimeColumn.Form> forms =
        fields(rows, column)
            .limit(ROWS_LOOKED_AT)
            .map(TimeColumn::formOf)
            .filter(form -> form != TimeColumn.Form.NONE)
            .toList();
    return forms.stream()
        .distinct()
        .max(Comparator.comparingInt(form -> Collections.frequency(forms, form)))
        .orElse(TimeColumn.Form.NONE);
  }

  static TimeColumn.Form timeForm(Layout layout, int column) {
    return dateBeside(layout, column) >= 0 ? TimeColumn.Form.DATE : formOf(layout.sample(), column);
  }

  static int dateBeside(Layout layout, int column) {
    return dateBeside(layout.headings(), layout.sample(), column);
  }

  /** Returns the date beside a clock that tells the time of day, or -1. */
  private static int dateBeside(List<Heading> headings, List<List<String>> rows, int column) {
    if (formOf(rows, column) != TimeColumn.Form.CLOCK || headings.get(column).words().size() > 1) {
      return -1;
    }
    boolean startsAtZero = fields(rows, column).findFirst().orElse("").matches("0+:0+:.*");
    return IntStream.of(column + 1, column - 1)
        .filter(other -> other >= 0 && fields(rows, other).limit(1).anyMatch(TimeColumn::isDate))
        .filter(date -> !startsAtZero || turnsWithTheDate(rows, column, date))
        .findFirst()
        .orElse(-1);
  }

  /** A clock that starts at zero counts a test's time, unless it goes back only as the day ends. */
  private static boolean turnsWithTheDate(List<List<String>> rows, int clock, int date) {
    List<String> times = fields(rows, clock).map(t -> t.replaceFirst("^\\d:", "0$0")).toList();
    List<String> dates = fields(rows, date).toList();
    int[] turns =
        IntStream.range(1, Math.min(times.size(), dates.size()))
            .filter(row -> times.get(row).compareTo(times.get(row - 1)) < 0)
            .toArray();
    return turns.length > 0
        && dates.stream().noneMatch(day -> day.contains(":"))
        && IntStream.of(turns).noneMatch(row -> dates.get(row).equals(dates.get(row - 1)));
  }
}
