package io.gaugeway.runtime.diagnosis;

import static io.gaugeway.api.Severity.DANGER;
import static io.gaugeway.api.Severity.NOTE;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rules that judge what a gauge says of its pack and of itself. */
final class GaugeRules {
  private static final double WORN_PERCENT = 80;
  private static final double WORN_OUT_PERCENT = 70;
  private static final double MOST_PERCENT_OF_DESIGN = 150;

  /** Some gauges count a little past full. */
  private static final double MOST_CHARGE_PERCENT = 105;

  private static final double COLDEST_CELSIUS = -40;
  private static final double HOTTEST_CELSIUS = 100;

  private GaugeRules() {}

  static Optional<Finding> permanentFailure(Evidence battery) {
    return battery
        .text("permanent_failure")
        .or(
            () ->
                Optional.of(battery.text("failure_causes").orElse("it does not tell why"))
                    .filter(causes -> battery.isTrue("permanent_failure")))
        .map(
            causes ->
                new Finding(
                    "permanent-failure",
                    DANGER,
                    "The pack has failed permanently, and has locked itself: "
                        + causes
                        + ". It is unsafe to charge. Clearing the flag would not remove the cause,"
                        + " so have the cells checked or replace the pack."));
  }

  static Optional<Finding> notInSystem(Evidence battery) {
    return Optional.of(
            new Finding(
                "not-in-system",
                NOTE,
                "The pack's system-present pin is open, so it keeps its FETs off, and its alarms"
                    + " mean nothing. To use it on the bench, connect that pin as its device does,"
                    + " mostly to ground."))
        .filter(finding -> battery.isFalse("in_system"));
  }

  static Optional<Finding> neverLearned(Evidence battery) {
    return Optional.of(
            new Finding(
                "never-learned",
                NOTE,
                "The gauge has not learned its capacity, so that and its charge are guesses. If"
                    + " the pack is sound, charge it fully, let it rest, and discharge it to empty."))
        .filter(finding -> battery.isFalse("learned"));
  }

  private static double percentOfDesign(Evidence battery) {
    double designMah = battery.number("design_mah");
    return designMah > 0 ? 100 * battery.get(Field.FULL_MAH) / designMah : Double.NaN;
  }

  static Optional<Finding> worn(Evidence battery) {
    double told = battery.get(Field.HEALTH_PERCENT);
    double health = Double.isNaN(told) ? percentOfDesign(battery) : told;
    if (!(health > 0 && health < WORN_PERCENT) || battery.isFalse("learned")) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "worn",
            health < WORN_OUT_PERCENT ? WARNING : NOTE,
            "The pack is worn: it holds "
                + Math.round(health)
                + " % of its design capacity. Replace it if that is too little. Cold or a heavy"
                + " load can also lower this figure."));
  }

  static Optional<Finding> implausibleValues(Evidence battery) {
    List<String> values = new ArrayList<>();
    battery.text("implausible").ifPresent(values::add);
    double charge = battery.get(Field.SOC_PERCENT);
    double full = battery.get(Field.FULL_MAH);
    double celsius = battery.get(Field.TEMPERATURE_C);
    if (charge > MOST_CHARGE_PERCENT) {
      values.add("a charge of " + Math.round(charge) + " %");
    }
    if (full == 0 || percentOfDesign(battery) > MOST_PERCENT_OF_DESIGN) {
      values.add("a full capacity of " + Math.round(full) + " mAh");
    }
    if (celsius < COLDEST_CELSIUS || celsius > HOTTEST_CELSIUS) {
      values.add("a temperature of " + Numbers.plain(celsius) + " °C");
    }
    if (values.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "implausible-values",
            WARNING,
            "The gauge tells what is implausible: "
                + String.join(", ", values)
                + ". It or a sensor is at fault, so do not rely on its other values."));
  }
}
