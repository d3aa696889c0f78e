package io.gaugeway.log;

import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a column for each quantity, by the headings and by what stands under them. */
final class Columns {
  private static final int ROWS_LOOKED_AT = 40;
  private static final Set<String> SOURCES = Quantity.words("pack channel");
  private static final Set<String> CELLS = Quantity.words("cell c zelle");

  final Map<Quantity, Integer> chosen = new EnumMap<>(Quantity.class);
  final List<Integer> cells = new ArrayList<>();
  TimeColumn.Form timeForm = TimeColumn.Form.NONE;
  int dateColumn = -1;
  int sourceColumn = -1;
  int dischargeColumn = -1;

  /** What leaves the choice open, if anything does. */
  @Nullable String doubt;

  private final List<Heading> headings;
  private final List<List<String>> rows;

  Columns(List<Heading> headings, List<List<String>> rows, LogOptions options) {
    this.headings = headings;
    this.rows = rows;

    options.columns().forEach(this::chooseAsTold);
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      if (isOfACell(heading)
          && holdsNumbers(column, Quantity.VOLTAGE)
          && fields(rows, column).anyMatch(field -> !field.matches("[0.,]*"))) {
        cells.add(column);
      } else if (heading.words().size() == 1
          && heading.marked().isEmpty()
          && heading.hasAny(SOURCES)) {
        sourceColumn = column;
      }
    }
    cells.sort(
        Comparator.comparing(
            column -> headings.get(column).text().replaceAll("\\D", ""),
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())));
    if (cells.size() == 1) {
      cells.clear();
    }
    for (Quantity quantity : Quantity.values()) {
      if (!options.columns().containsKey(quantity)) {
        choose(quantity);
      }
    }
    if (chosen.containsKey(Quantity.TIME)) {
      readTimeForm(chosen.get(Quantity.TIME));
      if (!options.columns().containsKey(Quantity.TIME)
          && isPartOfAClock(chosen.get(Quantity.TIME))) {
        doubt = "the time is spread over several columns. Join them into one, as in 14:30:00.";
      }
    }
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
    } else if (!name.equalsIgnoreCase("none")) {
      doubt =
          "there is no column "
              + Names.quoted(name)
              + ". "
              + Names.suggest(name, headings.stream().map(Heading::text).toList());
    }
  }

  private static boolean isOfACell(Heading heading) {
    return heading.isNumbered()
        && !heading.hasAny(Quantity.words("aux ch channel"))
        && (ColumnScore.of(heading, Quantity.VOLTAGE) != ColumnScore.UNFIT
            || (heading.words().size() == 2
                && heading.marked().isEmpty()
                && heading.hasAny(CELLS)));
  }

  private void choose(Quantity quantity) {
    int best = -1;
    int bestScore = ColumnScore.UNFIT;
    int rival = -1;
    for (int column = 0; column < headings.size(); column++) {
      int score =
          chosen.containsValue(column) || cells.contains(column)
              ? ColumnScore.UNFIT
              : ColumnScore.of(headings.get(column), quantity);
      if (score == ColumnScore.UNFIT || !holds(column, quantity)) {
        continue;
      }
      if (quantity == Quantity.MODE
          && fields(rows, column).anyMatch(word -> Mode.direction(word) != 0)) {
        score += 100;
      }
      if (score > bestScore) {
        best = column;
        bestScore = score;
        rival = -1;
      } else if (score == bestScore && differ(best, column)) {
        rival = column;
      }
    }
    if (best >= 0) {
      chosen.put(quantity, best);
    }
    if (best >= 0 && quantity == Quantity.CURRENT && pairUp(best)) {
      return;
    }
    if (rival >= 0 && (quantity == Quantity.VOLTAGE || quantity == Quantity.CURRENT)) {
      doubt =
          "both "
              + Names.quoted(headings.get(best).text())
              + " and "
              + Names.quoted(headings.get(rival).text())
              + " could be the "
              + quantity.key()
              + ". Choose with --column "
              + quantity.key()
              + "="
              + (best + 1)
              + " or ="
              + (rival + 1)
              + ".";
    }
  }

  /** A charge and a discharge current that never flow together are the halves of one. */
  private boolean pairUp(int column) {
    int direction = direction(column);
    for (int other = 0; direction != 0 && other < headings.size(); other++) {
      if (direction(other) == -direction
          && ColumnScore.of(headings.get(other), Quantity.CURRENT) != ColumnScore.UNFIT
          && Objects.equals(
              headings.get(other).unit(Quantity.CURRENT),
              headings.get(column).unit(Quantity.CURRENT))
          && !flowTogether(column, other)) {
        chosen.put(Quantity.CURRENT, direction > 0 ? column : other);
        dischargeColumn = direction > 0 ? other : column;
        return true;
      }
    }
    return false;
  }

  private int direction(int column) {
    return Integer.signum(headings.get(column).words().stream().mapToInt(Mode::direction).sum());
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

  /** Two columns are one measurement if they differ at most in sign, or name different units. */
  private boolean differ(int one, int other) {
    return !(headings.get(one).words().equals(headings.get(other).words())
            && !headings.get(one).marked().equals(headings.get(other).marked()))
        && !fields(rows, one)
            .map(field -> field.replace("-", ""))
            .toList()
            .equals(fields(rows, other).map(field -> field.replace("-", "")).toList());
  }

  private boolean holds(int column, Quantity quantity) {
    return switch (quantity) {
      case TIME ->
          formOf(column) != TimeColumn.Form.NONE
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
  private TimeColumn.Form formOf(int column) {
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

  /** A clock that does not start at zero is the time of day, if there is a date beside it. */
  private void readTimeForm(int column) {
    timeForm = formOf(column);
    if (timeForm != TimeColumn.Form.CLOCK
        || headings.get(column).words().size() > 1
        || fields(rows, column).findFirst().orElse("").matches("0+:0+:.*")) {
      return;
    }
    for (int other = Math.max(0, column - 1);
        other <= column + 1 && other < headings.size();
        other++) {
      if (fields(rows, other).findFirst().filter(TimeColumn::isDate).isPresent()) {
        dateColumn = other;
        timeForm = TimeColumn.Form.DATE;
      }
    }
  }
}
