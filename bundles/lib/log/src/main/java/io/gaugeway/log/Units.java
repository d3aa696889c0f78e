package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Numbers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds each column's unit: from an option, from the header, from the fields, or else from the
 * values' size.
 */
final class Units {
  private static final List<String> TIME_UNITS = List.of("s", "ms", "min", "h", "d", "us");

  /** Intervals at which a microcontroller logs its milliseconds. */
  private static final List<Integer> MILLISECOND_STEPS =
      List.of(
          200, 250, 500, 1000, 2000, 2500, 3000, 4000, 5000, 10_000, 15_000, 20_000, 30_000,
          60_000);

  private final Container container;
  private final Layout layout;
  private final LogOptions options;
  private final List<String> notes;
  private final Set<Quantity> open = EnumSet.noneOf(Quantity.class);

  Units(Container container, Layout layout, LogOptions options, List<String> notes) {
    this.container = container;
    this.options = options;
    this.notes = notes;
    this.layout = layout;
  }

  /**
   * Returns the units that the first rows tell. The others are seconds and amperes, until {@link
   * #settle}.
   */
  Map<Quantity, String> first() {
    Map<Quantity, String> units = new EnumMap<>(Quantity.class);
    layout
        .columns()
        .forEach(
            (quantity, column) -> {
              String unit =
                  options.units().containsKey(quantity)
                      ? options.units().get(quantity)
                      : written(layout, column, quantity);
              if (unit != null && quantity != Quantity.TEMPERATURE && Quantity.isScaled(unit)) {
                notes.add("The " + quantity.key() + " is taken in steps of " + unit + ".");
              }
              units.put(quantity, unit != null ? unit : bySize(quantity, column));
            });
    return units;
  }

  static @Nullable String written(Layout layout, int column, Quantity quantity) {
    String unit = layout.headings().get(column).unit(quantity);
    return unit != null
        ? unit
        : layout
            .fields(column)
            .findFirst()
            .map(field -> NumberColumn.unitIn(field, quantity))
            .orElse(null);
  }

  /** Returns the values in the first rows, as they are written. */
  static double[] sorted(Layout layout, Quantity quantity) {
    return sorted(layout, layout.column(quantity), quantity);
  }

  private static double[] sorted(Layout layout, int column, Quantity quantity) {
    NumberColumn numbers = new NumberColumn(layout.decimalMark(), quantity, "");
    return layout
        .fields(column)
        .mapToDouble(numbers::read)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double median(double[] sorted) {
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** A voltage may read 0 until the battery is connected. */
  private static double size(Layout layout, int column) {
    return median(
        Arrays.stream(sorted(layout, column, Quantity.VOLTAGE))
            .filter(volts -> volts != 0)
            .toArray());
  }

  static String voltageBySize(double size) {
    return size >= 500_000 ? "uV" : size >= 900 ? "mV" : "V";
  }

  /** No cell has hundreds of volts, whatever its heading says. */
  static String ofCell(Layout layout, int column) {
    String unit = written(layout, column, Quantity.VOLTAGE);
    return unit == null || unit.equals("V") ? voltageBySize(size(layout, column)) : unit;
  }

  private String bySize(Quantity quantity, int column) {
    return switch (quantity) {
      case TIME -> ofTime(column);
      case VOLTAGE -> said(quantity, voltageBySize(size(layout, column)), "its values' size");
      case TEMPERATURE ->
          said(quantity, ofTemperature(sorted(layout, column, quantity)), "its values' size");
      case CURRENT -> leftOpen(quantity, "A");
      default -> "";
    };
  }

  private String leftOpen(Quantity quantity, String unit) {
    open.add(quantity);
    return unit;
  }

  private String said(Quantity quantity, String unit, String reason) {
    notes.add(
        "The "
            + quantity.key()
            + " has no unit. It is taken as "
            + unit
            + ", from "
            + reason
            + ".");
    return unit;
  }

  static String ofTemperature(double[] values) {
    double size = median(values);
    if (size >= 2000) {
      return "0.1K";
    }
    if (size >= 130) {
      return (size >= 263 && size <= 340)
              || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
          ? "K"
          : "0.1C";
    }
    return size >= 64 ? "F" : "C";
  }

  private String ofTime(int column) {
    if (layout.timeForm() != TimeColumn.Form.NUMBER) {
      if (layout.fields(column).allMatch(TimeColumn::lacksAThirdPart) && layout.dateColumn() < 0) {
        Heading heading = layout.heading(Quantity.TIME);
        if (heading.hasAny(Quantity.words("hh"))) {
          return "h";
        }
        if (!heading.hasAny(Quantity.words("ss"))) {
          throw doubt(
              "a time such as "
                  + layout.fields(column).findFirst().orElse("")
                  + " may be hours and minutes, or minutes and seconds. Say which with --unit time=h or --unit time=min.");
        }
      }
      return TimeSpelling.startsWithDays(layout.fields(column).toList())
          ? said(Quantity.TIME, "d", "its four parts, as in d:hh:mm:ss")
          : "s";
    }
    if (TimeSpelling.isPackedClock(layout.fields(column).toList())) {
      return said(Quantity.TIME, TimeColumn.PACKED_CLOCK, "its going from 59 to 00");
    }
    double[] times = sorted(layout, column, Quantity.TIME);
    double size = median(times);
    if (size >= 1e9) {
      return said(
          Quantity.TIME,
          size >= 1e17 ? "ns" : size >= 1e14 ? "us" : size >= 1e11 ? "ms" : "s",
          "its being Unix time");
    }
    if (size > 30_000
        && size < 80_000
        && ColumnScore.isDated(layout.heading(Quantity.TIME))
        && times[times.length - 1] - times[0] < 0.01 * times.length) {
      return said(Quantity.TIME, "d", "its being a spreadsheet's date");
    }
    String compared = comparedWithAClock(column);
    return compared == null
        ? leftOpen(Quantity.TIME, "s")
        : said(Quantity.TIME, compared, "a column of dates");
  }

  private @Nullable String comparedWithAClock(int column) {
    Fields fields = new Fields('\t');
    for (int other = 0; other < layout.width(); other++) {
      if (layout.fields(other).findFirst().map(TimeColumn::formOf).orElse(TimeColumn.Form.NONE)
          != TimeColumn.Form.DATE) {
        continue;
      }
      TimeColumn clock = new TimeColumn(TimeColumn.Form.DATE, "s", layout.decimalMark());
      TimeColumn count = new TimeColumn(TimeColumn.Form.NUMBER, "s", layout.decimalMark());
      double[] spans = new double[2];
      for (int end = 0; end < 2; end++) {
        fields.split(String.join("\t", layout.sample().get(end * (layout.sample().size() - 1))));
        spans[0] = clock.read(fields, other, -1) - spans[0];
        spans[1] = count.read(fields, column, -1) - spans[1];
      }
      for (String unit : TIME_UNITS) {
        if (spans[0] >= 5
            && Math.abs(Math.log(spans[1] * Quantity.factor(unit) / spans[0])) < Math.log(2)) {
          return unit;
        }
      }
    }
    return null;
  }

  /** Settles the units that only the whole log tells. */
  Dialect settle(Dialect dialect, Survey survey, Sample sample) {
    Dialect settled = dialect;
    if (open.size() == 1) {
      Quantity quantity = open.iterator().next();
      for (String unit : quantity.unitNames()) {
        Dialect tried = dialect.withUnit(quantity, unit);
        if (isConfirmed(tried, sample)) {
          return dialect.withUnit(
              quantity, said(quantity, unit, "the tester's count of the charge"));
        }
      }
    }
    if (open.contains(Quantity.CURRENT)) {
      settled =
          settled.withUnit(
              Quantity.CURRENT,
              said(Quantity.CURRENT, currentBySize(dialect, survey), "its values' size"));
    }
    if (open.contains(Quantity.TIME)) {
      // With both units open, milliseconds and milliamperes cannot be told apart so.
      for (String unit : List.of("min", "h")) {
        if (isConfirmed(settled.withUnit(Quantity.TIME, unit), sample)) {
          return settled.withUnit(
              Quantity.TIME, said(Quantity.TIME, unit, "the tester's count of the charge"));
        }
      }
      settled =
          settled.withUnit(
              Quantity.TIME, said(Quantity.TIME, timeBySize(survey), "its values' size"));
    }
    return settled;
  }

  /** Asks the first rows, and then the whole file, where a column with no unit is as written. */
  private boolean isConfirmed(Dialect dialect, Sample whole) {
    return isCounted(layout, Sample.ofFirstRows(layout, dialect.withUnitsStated()), 1)
        || isCounted(
            layout, whole, factor(dialect, Quantity.TIME) * factor(dialect, Quantity.CURRENT));
  }

  private double factor(Dialect dialect, Quantity quantity) {
    return options.units().containsKey(quantity)
            || written(layout, layout.column(quantity), quantity) != null
        ? 1
        : Quantity.factor(dialect.unit(quantity));
  }

  /** Returns whether a charge column is the current's integral times a factor. */
  static boolean isCounted(Layout layout, Sample sample, double factor) {
    Candidate time = new Candidate(Quantity.TIME, layout.column(Quantity.TIME), 0);
    Candidate current = new Candidate(Quantity.CURRENT, layout.column(Quantity.CURRENT), 0);
    return Evidence.counters(sample)
        .anyMatch(counter -> Evidence.counts(sample, counter, time, current, factor));
  }

  private String timeBySize(Survey survey) {
    double step = survey.seconds / (double) (survey.rows - 1);
    // No cell goes from full to empty within a minute or two, and none is cycled over ten days at
    // one current.
    if (survey.seconds < 1000
        && survey.minVolts < 0.8 * survey.maxVolts
        && Math.abs(survey.voltsWithAmps) > 0
        && (survey.seconds < 100 || step < 1)
        && survey.rows > 20
        && survey.swingMah * 3.6 > 0.3 * survey.peakAmps() * survey.seconds) {
      throw doubt(
          "the time has no unit, and the cell would be emptied in "
              + Numbers.plain(Math.rint(survey.seconds))
              + " seconds. Say which it is with --unit time=h, min or s.");
    }
    if (survey.longestLoadSeconds < 200
        && survey.longestLoadSeconds > 20 * step
        && survey.longestLoadVolts > 0.1 * survey.maxVolts) {
      throw doubt(
          "the time has no unit, and in seconds the cell would be emptied or filled within minutes. Say which it is with --unit time=d, h, min or s.");
    }
    boolean tooSlow = survey.swingMah * 3.6 > 10 * 86_400 * survey.peakAmps();
    if ((tooSlow && step >= 10)
        || MILLISECOND_STEPS.stream()
            .anyMatch(usual -> step >= 0.98 * usual && step <= 1.05 * usual && survey.rows > 3)) {
      return "ms";
    }
    if (step > 150
        && survey.rows > 3
        && Math.abs(Math.IEEEremainder(step, 60)) > 1
        && Math.abs(survey.longestGap - step) < step / 4) {
      throw doubt(
          "the time has no unit, and moves by "
              + Numbers.plain(Math.rint(step))
              + " a row. Say which it is with --unit time=s or --unit time=ms.");
    }
    return "s";
  }

  private String currentBySize(Dialect dialect, Survey survey) {
    double peak = survey.peakAmps();
    if (peak >= 200_000) {
      return "uA";
    }
    if (peak >= 400
        || (survey.wholeAmps && (peak >= 50 || dialect.unit(Quantity.VOLTAGE).equals("mV")))) {
      return "mA";
    }
    if (peak >= 50) {
      throw doubt(
          "the current has no unit, and reaches "
              + Numbers.plain(Math.rint(peak))
              + ". Say which it is with --unit current=A or --unit current=mA.");
    }
    return "A";
  }

  private InputException doubt(String causeAndFix) {
    return new InputException(
        container.file + ":" + Math.max(1, layout.headerLine()) + ": " + causeAndFix);
  }
}
