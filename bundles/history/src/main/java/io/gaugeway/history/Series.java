package io.gaugeway.history;

import io.gaugeway.api.Field;
import io.gaugeway.api.Reading;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.rrd4j.ConsolFun;

/** The values that are stored, in the order of format 1. */
enum Series {
  SOC_PERCENT(Field.SOC_PERCENT),
  VOLTAGE_MV(Field.VOLTAGE_MV),
  CURRENT_MA(Field.CURRENT_MA),
  TEMPERATURE_C(Field.TEMPERATURE_C),
  HEALTH_PERCENT(Field.HEALTH_PERCENT),
  LOWEST_CELL_MV(ConsolFun.MIN),
  HIGHEST_CELL_MV(ConsolFun.MAX);

  static final List<Series> ALL = List.of(values());

  /** How the values of a span of time become one. */
  final ConsolFun function;

  @SuppressWarnings("ImmutableEnumChecker") // It holds only constants.
  private final ToDoubleFunction<Reading> source;

  Series(Field field) {
    function = ConsolFun.AVERAGE;
    source = reading -> reading.get(field).orElse(Double.NaN);
  }

  Series(ConsolFun ofCells) {
    function = ofCells;
    source = reading -> sumUp(reading.cellsMv().stream().mapToDouble(mv -> mv).summaryStatistics());
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns this value of a reading, or NaN. */
  double of(Reading reading) {
    return source.applyAsDouble(reading);
  }

  /** Returns the one value that stands for several, or NaN for none. */
  double sumUp(DoubleSummaryStatistics values) {
    if (values.getCount() == 0) {
      return Double.NaN;
    }
    return switch (function) {
      case MIN -> values.getMin();
      case MAX -> values.getMax();
      default -> values.getAverage();
    };
  }
}
