package io.gaugeway.runtime.diagnosis;

import static io.gaugeway.api.Severity.DANGER;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.runtime.diagnosis.Evidence.Chemistry;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rules that judge lithium cells by their voltages. */
final class CellRules {
  private static final int DEAD_MV = 1500;

  /** A cell that has lain below this can short inside when it is charged. */
  private static final int HARMED_MV = 2000;

  /** A load of more than this share of the capacity pulls a sound cell down to its cut-off. */
  private static final double LOADED_C_RATE = 0.1;

  private static final double LOADED_MA = 200;

  // The spread that is too much: in the middle of the curve, and at its steep ends or under load.
  private static final int SPREAD_MV = 100;
  private static final int STEEP_SPREAD_MV = 250;

  /** One chemistry's voltages, in mV. */
  private record Limits(
      int deepAtRest, int deepUnderLoad, int steepBelow, int steepAbove, int overcharged) {
    static Limits of(Chemistry chemistry) {
      return switch (chemistry) {
        case LITHIUM_IRON_PHOSPHATE -> new Limits(2300, 1900, 3100, 3400, 3900);
        case LITHIUM -> new Limits(2300, 1900, 3100, 3400, 4550);
        case LITHIUM_ION, OTHER -> new Limits(2800, 2400, 3300, 4550, 4550);
      };
    }
  }

  private CellRules() {}

  static Optional<Finding> deadCell(Evidence battery) {
    List<Integer> cells = battery.cellsMv();
    String dead =
        IntStream.range(0, cells.size())
            .filter(cell -> cells.get(cell) < DEAD_MV)
            .mapToObj(cell -> "cell " + (cell + 1) + " reads " + cells.get(cell) + " mV")
            .collect(Collectors.joining(", "));
    if (dead.isEmpty() || battery.chemistry() == Chemistry.OTHER) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "dead-cell",
            DANGER,
            "A cell is dead, or its sense wire is off: "
                + dead
                + ". The pack is unsafe to charge. Measure that cell with a meter."));
  }

  private static IntSummaryStatistics living(Evidence battery) {
    return battery.cellsMv().stream()
        .filter(mv -> mv >= DEAD_MV)
        .collect(Collectors.summarizingInt(mv -> mv));
  }

  /** Returns whether another finding forbids charging, so that no advice may ask for it. */
  private static boolean isUnsafe(Evidence battery) {
    return GaugeRules.permanentFailure(battery).isPresent()
        || deadCell(battery).isPresent()
        || overvoltage(battery).isPresent();
  }

  private static boolean isLoaded(Evidence battery) {
    double designMah = battery.number("design_mah");
    return Math.abs(battery.get(Field.CURRENT_MA))
        > (designMah > 0 ? LOADED_C_RATE * designMah : LOADED_MA);
  }

  static Optional<Finding> deepDischarge(Evidence battery) {
    boolean byCell = !battery.cellsMv().isEmpty();
    IntSummaryStatistics living = living(battery);
    // One dead cell says nothing of the others' charge, but all of them do.
    double lowest =
        living.getCount() > 0
            ? living.getMin()
            : byCell
                ? Collections.min(battery.cellsMv())
                : battery.get(Field.VOLTAGE_MV) / battery.series();
    Limits limits = Limits.of(battery.chemistry());
    boolean pulledDown = isLoaded(battery) && battery.get(Field.CURRENT_MA) < 0;
    if (battery.chemistry() == Chemistry.OTHER
        || !(lowest < (pulledDown ? limits.deepUnderLoad : limits.deepAtRest))) {
      return Optional.empty();
    }
    String lowestCell =
        living.getCount() > 0 && living.getCount() < battery.cellsMv().size()
            ? "its lowest live cell reads "
            : "its lowest cell reads ";
    String advice =
        isUnsafe(battery)
            ? "Do not charge it."
            : "Charge it only gently and under watch, and stop if it gets warm.";
    boolean harmed = lowest < HARMED_MV;
    return Optional.of(
        new Finding(
            "deep-discharge",
            harmed ? DANGER : WARNING,
            "The pack is deeply discharged: "
                + (byCell ? lowestCell : "its cells average ")
                + Math.round(lowest)
                + " mV. "
                + (harmed
                    ? "It is unsafe to charge, since such cells can short inside. Replace them."
                    : advice)));
  }

  static Optional<Finding> imbalance(Evidence battery) {
    IntSummaryStatistics cells = living(battery);
    Limits limits = Limits.of(battery.chemistry());
    boolean steep =
        cells.getMin() < limits.steepBelow
            || cells.getMax() > limits.steepAbove
            || isLoaded(battery);
    if (cells.getCount() < 2
        || battery.chemistry() == Chemistry.OTHER
        || cells.getMax() - cells.getMin() <= (steep ? STEEP_SPREAD_MV : SPREAD_MV)) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "imbalance",
            WARNING,
            "The cells are "
                + (cells.getMax() - cells.getMin())
                + " mV out of balance, from "
                + cells.getMin()
                + " to "
                + cells.getMax()
                + " mV. "
                + (isUnsafe(battery) || cells.getMin() < HARMED_MV
                    ? "Do not charge the pack to even them out."
                    : "If that stays after a full charge and a rest, the lowest cell is failing.")));
  }

  static Optional<Finding> overvoltage(Evidence battery) {
    int highest = living(battery).getMax();
    if (battery.chemistry() == Chemistry.OTHER
        || highest <= Limits.of(battery.chemistry()).overcharged) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "overvoltage",
            DANGER,
            "A cell reads "
                + highest
                + " mV, which is overcharged. The pack is unsafe to charge: take it off its charger."));
  }
}
