package io.gaugeway.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded number of a log's rows, as columns of numbers. An empty field has the value before it.
 */
final class Sample {
  private static final int MOST_ROWS = 4096;
  private static final int MOST_CHARACTERS = 2 << 20;

  final Layout layout;
  private final @Nullable Container container;
  private final LogOptions options;
  private final Map<Candidate, double[]> values = new HashMap<>();
  private @Nullable List<String> lines;

  private Sample(Layout layout, @Nullable Container container, LogOptions options) {
    this.layout = layout;
    this.container = container;
    this.options = options;
  }

  /** Returns the first rows, which are in memory. */
  static Sample ofFirstRows(Layout layout, LogOptions options) {
    return new Sample(layout, null, options);
  }

  /** Returns rows from all over the file, which is read when the first value is asked for. */
  static Sample ofWholeFile(Container container, LogOptions options) {
    return new Sample(container.layout, container, options);
  }

  private List<String> lines() {
    if (lines == null) {
      lines =
          container == null
              ? layout.sample().stream().map(row -> String.join("\t", row)).toList()
              : spreadOver(container);
    }
    return lines;
  }

  /**
   * Whenever the sample is full, half of it is dropped and lines are taken half as often. The
   * spacing is random, with a fixed seed, so that it cannot keep step with a periodic load.
   */
  private List<String> spreadOver(Container source) {
    List<String> kept = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    Fields fields = new Fields(layout.separator());
    long spacing = 1;
    long wait = 0;
    long characters = 0;
    try (Lines text = source.openSpread()) {
      while (text.next()) {
        if (text.number < layout.firstLine() || --wait > 0) {
          continue;
        }
        fields.split(text.buffer, text.start, text.end);
        if (fields.used() < 2 || fields.indent() < layout.indent()) {
          continue;
        }
        kept.add(String.join("\t", fields.texts()));
        characters += text.end - text.start;
        wait = random.nextLong(1, 2 * spacing);
        if (kept.size() == MOST_ROWS || characters > MOST_CHARACTERS) {
          for (int pair = kept.size() / 2 - 1; pair >= 0; pair--) {
            kept.remove(2 * pair + random.nextInt(2));
          }
          characters = kept.stream().mapToLong(String::length).sum();
          spacing = Math.min(2 * spacing, Integer.MAX_VALUE);
        }
      }
    } catch (IOException e) {
      throw LogFile.unreadable(source.file, e);
    }
    if (source.newestFirst) {
      Collections.reverse(kept);
    }
    return kept;
  }

  /** Returns a candidate's values in seconds, volts or amperes; as written if it has no unit. */
  double[] of(Candidate candidate) {
    double[] known = values.get(candidate);
    if (known == null) {
      known = new double[lines().size()];
      for (int column : candidate.columns()) {
        double[] part = read(candidate.quantity(), column);
        boolean isHalf = candidate.quantity() == Quantity.CURRENT && !candidate.isSingle();
        int sign = column == candidate.column() ? 1 : -1;
        for (int row = 0; row < known.length; row++) {
          known[row] += isHalf ? sign * Math.abs(part[row]) : part[row];
        }
      }
      values.put(candidate, known);
    }
    return known;
  }

  double[] of(Quantity quantity, int column) {
    return of(new Candidate(quantity, column, 0));
  }

  /** Returns a column of any other kind. A mode has no unit, so nothing is scaled. */
  double[] asWritten(int column) {
    return of(Quantity.MODE, column);
  }

  private double[] read(Quantity quantity, int column) {
    String stated = statedUnit(quantity, column);
    String unit = stated == null ? "" : stated;
    NumberColumn numbers = new NumberColumn(layout.decimalMark(), quantity, unit);
    int date = quantity == Quantity.TIME ? Columns.dateBeside(layout, column) : -1;
    @Nullable TimeColumn times =
        quantity == Quantity.TIME
            ? new TimeColumn(Columns.timeForm(layout, column), unit, layout.decimalMark())
            : null;
    Fields fields = new Fields('\t');
    double[] read = new double[lines().size()];
    double last = Double.NaN;
    for (int row = 0; row < read.length; row++) {
      fields.split(lines().get(row));
      double value =
          times != null
              ? times.read(fields, column, date)
              : numbers.read(fields, column) * Quantity.factor(unit) + Quantity.offset(unit);
      if (Double.isFinite(value)) {
        Arrays.fill(read, Double.isNaN(last) ? 0 : row, row, value);
        last = value;
      }
      read[row] = Double.isNaN(last) ? 0 : last;
    }
    // A voltage's size tells its unit, whatever its heading says.
    double factor =
        quantity == Quantity.VOLTAGE
            ? Quantity.factor(Units.voltageBySize(quantile(read, 0.9)))
            : 1;
    return Arrays.stream(read).map(value -> value * factor).toArray();
  }

  private @Nullable String statedUnit(Quantity quantity, int column) {
    return options.units().containsKey(quantity)
        ? options.units().get(quantity)
        : Units.written(layout, column, quantity);
  }

  /** Returns what a candidate's values may have to be multiplied by: only 1 if it has a unit. */
  List<Double> factors(Candidate candidate) {
    Quantity quantity = candidate.quantity();
    boolean isKnown =
        statedUnit(quantity, candidate.column()) != null
            || (quantity == Quantity.TIME
                && Columns.timeForm(layout, candidate.column()) == TimeColumn.Form.DATE);
    return isKnown ? List.of(1.0) : quantity.unitNames().stream().map(Quantity::factor).toList();
  }

  Heading heading(Candidate candidate) {
    return layout.headings().get(candidate.column());
  }

  IntStream columns() {
    return IntStream.range(0, layout.width());
  }

  /** Returns the value that a share of the others lie below, or 0 if there are none. */
  static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  static double range(double[] values) {
    return quantile(values, 1) - quantile(values, 0);
  }
}
