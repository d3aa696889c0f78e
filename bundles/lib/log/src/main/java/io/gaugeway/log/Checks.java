package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Numbers;
import java.util.List;
import java.util.function.DoublePredicate;

/** Checks a log's result against what batteries have, and names the likely unit if it is off. */
final class Checks {
  /** The largest storage systems work at 1500 V. */
  private static final double HIGHEST_VOLTS = 1600;

  private static final double LOWEST_VOLTS = 0.1;
  private static final double HIGH_AMPS = 1000;
  private static final double IMPOSSIBLE_AMPS = 1e5;
  private static final double COLD_CELSIUS = -50;
  private static final double HOT_CELSIUS = 70;
  private static final double QUICKEST_DISCHARGE_SECONDS = 30;
  private static final double SLOWEST_DISCHARGE_SECONDS = 60 * 86_400;

  private final Dialect dialect;
  private final Survey survey;
  private final List<String> notes;

  private Checks(Dialect dialect, Survey survey, List<String> notes) {
    this.dialect = dialect;
    this.survey = survey;
    this.notes = notes;
  }

  /**
   * Adds a note for each value that is unlikely.
   *
   * @throws InputException for a voltage or a current that no battery has
   */
  static void run(Dialect dialect, Survey survey, List<String> notes) {
    Checks checks = new Checks(dialect, survey, notes);
    if (!Double.isNaN(survey.maxVolts)) {
      checks.voltage();
    }
    checks.current();
    checks.duration();
    if (dialect.layout().has(Quantity.TEMPERATURE)) {
      checks.temperature();
    }
  }

  private void voltage() {
    double peak = Math.max(survey.maxVolts, -survey.minVolts);
    String finding =
        "the voltage reaches %s V, which no battery has.%s"
            .formatted(
                Numbers.plain(peak),
                likely(Quantity.VOLTAGE, peak, volts -> volts > 1 && volts < 1000));
    // One wild row among sound ones is no reason to refuse.
    if (peak > 10 * HIGHEST_VOLTS || (peak > HIGHEST_VOLTS && survey.meanVolts() > peak / 4)) {
      throw refusal(finding);
    }
    if (peak > HIGHEST_VOLTS || peak < LOWEST_VOLTS) {
      note(finding);
    } else if (survey.minVolts == 0) {
      note("the voltage is 0 in some rows, as it is while a sensor or a link is down.");
    }
  }

  private void current() {
    double peak = survey.peakAmps();
    String finding =
        "the current reaches %s A, which hardly a battery carries.%s"
            .formatted(Numbers.plain(peak), likely(Quantity.CURRENT, peak, amps -> amps < 500));
    if (peak > IMPOSSIBLE_AMPS || !Double.isFinite(survey.inMah + survey.outMah)) {
      throw refusal(finding);
    }
    if (peak >= HIGH_AMPS) {
      note(finding);
    } else if (peak == 0) {
      note("the current is 0 in every row. If a current flowed, its sensor was not connected.");
    } else {
      againstCounters();
    }
  }

  /** A charge column that is off by just the step between two units shows a wrong one. */
  private void againstCounters() {
    Layout layout = dialect.layout();
    Sample first = Sample.ofFirstRows(layout, dialect.withUnitsStated());
    if (Units.isCounted(layout, first, 1)) {
      return;
    }
    for (double factor : List.of(1e-3, 1e3, 60.0, 3600.0)) {
      if (Units.isCounted(layout, first, factor)) {
        note(
            "a charge column counts %s times the current's integral, so a unit is wrong.%s%s"
                .formatted(
                    Numbers.plain(factor),
                    likely(Quantity.CURRENT, 1, times -> Math.abs(times / factor - 1) < 0.01),
                    likely(Quantity.TIME, 1, times -> Math.abs(times / factor - 1) < 0.01)));
        return;
      }
    }
  }

  /** Judges the longest steady load, if it takes the voltage through much of its range. */
  private void duration() {
    double seconds = survey.longestLoadSeconds;
    if (survey.longestLoadVolts > 0.1 * survey.maxVolts
        && seconds > survey.seconds / 10
        && (seconds < QUICKEST_DISCHARGE_SECONDS
            || (seconds > SLOWEST_DISCHARGE_SECONDS / 6 && survey.peakAmps() > 0.5)
            || seconds > SLOWEST_DISCHARGE_SECONDS)) {
      note(
          "the battery is emptied or filled in %s s, which is unlikely.%s"
              .formatted(
                  Numbers.plain(seconds),
                  likely(Quantity.TIME, seconds, time -> time > 600 && time < 2 * 86_400)));
    }
  }

  private void temperature() {
    double[] written = Units.sorted(dialect.layout(), Quantity.TEMPERATURE);
    String unit = dialect.unit(Quantity.TEMPERATURE);
    double celsius = Sample.quantile(written, 0.5) * Quantity.factor(unit) + Quantity.offset(unit);
    if (celsius < COLD_CELSIUS || celsius > HOT_CELSIUS) {
      String likely = Units.ofTemperature(written);
      note(
          "the temperature starts near %s °C, which is unlikely.%s"
              .formatted(
                  Numbers.fixed(celsius, 0),
                  likely.equals(unit) ? "" : advice(Quantity.TEMPERATURE, likely)));
    }
  }

  /**
   * Returns a sentence on the first other unit in which a value would be usual, if there is one.
   */
  private String likely(Quantity quantity, double value, DoublePredicate usual) {
    double written = value / Quantity.factor(dialect.unit(quantity));
    return quantity.unitNames().stream()
        .filter(unit -> !unit.equals(dialect.unit(quantity)))
        .filter(unit -> usual.test(written * Quantity.factor(unit)))
        .findFirst()
        .map(unit -> advice(quantity, unit))
        .orElse("");
  }

  private static String advice(Quantity quantity, String unit) {
    return " If the %1$s is in %2$s, say --unit %1$s=%2$s.".formatted(quantity.key(), unit);
  }

  private void note(String finding) {
    notes.add(Character.toUpperCase(finding.charAt(0)) + finding.substring(1));
  }

  private InputException refusal(String finding) {
    return new InputException(
        dialect.container().file + ": " + finding + " --column names another column.");
  }
}
