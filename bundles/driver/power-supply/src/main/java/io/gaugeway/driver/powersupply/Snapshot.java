package io.gaugeway.driver.powersupply;

import io.gaugeway.api.sysfs.PowerSupplyFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One look at a battery's folder. Each number is read once, and is NaN if it is unknown. */
final class Snapshot {
  /** A word of all ones, which firmware gives for a value in mV, mA or mAh that it lacks. */
  private static final double ALL_ONES = 65_535;

  private static final int MAX_TEXT_LENGTH = 80;

  /** No nominal voltage is further below the charging voltage; 3.6 V of 4.2 V is 0.86. */
  private static final double MIN_NOMINAL_SHARE = 0.82;

  /** A lower design voltage is the voltage at which a single cell counts as empty. */
  private static final double MIN_NOMINAL_MV = 3500;

  /** No gauge counts this much more than its full or its design capacity. */
  private static final double MAX_CAPACITY_RATIO = 2;

  private final PowerSupplyFolder folder;
  private final Map<Attribute, Double> numbers = new HashMap<>();
  private final List<String> implausible = new ArrayList<>();
  final String status;
  final String health;

  Snapshot(PowerSupplyFolder folder) throws IOException {
    this.folder = folder;
    status = text("status").orElse("");
    health = text("health").orElse("");
    if (text("present").orElse("").equals("0") || health.equalsIgnoreCase("No battery")) {
      throw new IOException(
          "the kernel says that no battery is present. Put it in, or check its contacts");
    }
    dropIfFarAbove(Attribute.CHARGE_FULL, Attribute.CHARGE_FULL_DESIGN);
    dropIfFarAbove(Attribute.ENERGY_FULL, Attribute.ENERGY_FULL_DESIGN);
    dropIfFarAbove(Attribute.CHARGE_NOW, Attribute.CHARGE_FULL, Attribute.CHARGE_FULL_DESIGN);
    dropIfFarAbove(Attribute.ENERGY_NOW, Attribute.ENERGY_FULL, Attribute.ENERGY_FULL_DESIGN);
    boolean answers =
        Stream.of(
                Attribute.VOLTAGE_NOW,
                Attribute.VOLTAGE_AVG,
                Attribute.CAPACITY,
                Attribute.CHARGE_NOW,
                Attribute.CHARGE_FULL,
                Attribute.ENERGY_NOW,
                Attribute.ENERGY_FULL)
            .anyMatch(attribute -> first(attribute) > 0);
    boolean isFlat = first(Attribute.CAPACITY) == 0 && Double.isNaN(first(Attribute.VOLTAGE_NOW));
    if (!answers && !isFlat && level().isEmpty() && Health.of(health).isEmpty()) {
      throw new IOException(
          "the kernel gives no voltage and no charge for this battery. Is it still there?");
    }
  }

  static Optional<String> text(PowerSupplyFolder folder, String name) {
    return folder
        .attribute(name)
        .map(
            text ->
                text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH))
                    .replaceAll("\\p{Cc}", "?"));
  }

  Optional<String> text(String name) {
    return text(folder, name);
  }

  /** Returns the charge in a word, which is all that some mice and keyboards tell. */
  Optional<String> level() {
    return text("capacity_level")
        .filter(List.of("Critical", "Low", "Normal", "High", "Full")::contains);
  }

  /** Returns the first of these that is known. */
  double first(Attribute... attributes) {
    for (Attribute attribute : attributes) {
      double value = numbers.computeIfAbsent(attribute, this::parse);
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    return Double.NaN;
  }

  private double parse(Attribute attribute) {
    String text = text(attribute.fileName()).orElse("");
    // Several of the kernel's drivers say "unknown" with -1.
    if (!text.matches("-?[0-9]{1,18}") || (text.equals("-1") && !attribute.unit.holds(-1))) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text) / attribute.unit.divisor;
    if (attribute.unit.holds(value) && value != ALL_ONES) {
      return value;
    }
    if (attribute.unit != Attribute.Unit.SECONDS) {
      noteImplausible(attribute, value);
    }
    return Double.NaN;
  }

  private void dropIfFarAbove(Attribute attribute, Attribute... bounds) {
    double bound =
        Arrays.stream(bounds)
            .mapToDouble(this::first)
            .filter(value -> value > 0)
            .max()
            .orElse(Double.NaN);
    if (first(attribute) > MAX_CAPACITY_RATIO * bound) {
      noteImplausible(attribute, first(attribute));
      numbers.put(attribute, Double.NaN);
    }
  }

  private void noteImplausible(Attribute attribute, double value) {
    implausible.add(
        (attribute.fileName() + " " + Math.round(value) + " " + attribute.unit.symbol).strip());
  }

  /** Returns the values read so far that no battery has. */
  List<String> implausible() {
    return implausible;
  }

  double voltageMv() {
    return positive(first(Attribute.VOLTAGE_NOW, Attribute.VOLTAGE_AVG));
  }

  /** ACPI and SBS give the nominal voltage as voltage_min_design; others give the empty voltage. */
  double nominalMv() {
    double min = first(Attribute.VOLTAGE_MIN_DESIGN);
    return min < MIN_NOMINAL_MV || min < MIN_NOMINAL_SHARE * first(Attribute.VOLTAGE_MAX_DESIGN)
        ? Double.NaN
        : min;
  }

  /** Returns the current with the sign that the kernel's driver gave it. */
  double reportedMa() {
    double ma = first(Attribute.CURRENT_NOW, Attribute.CURRENT_AVG);
    return Double.isNaN(ma)
        ? within(Attribute.Unit.MA, 1000 * first(Attribute.POWER_NOW) / voltageMv())
        : ma;
  }

  /** Many drivers give only the current's size, so the status decides its direction. */
  double currentMa() {
    double ma = reportedMa();
    return switch (status) {
      case "Charging" -> Math.abs(ma);
      case "Discharging" -> -Math.abs(ma);
      default -> ma <= 0 ? ma : Double.NaN;
    };
  }

  double mah(Attribute charge, Attribute energy) {
    double mah = first(charge);
    return Double.isNaN(mah) ? within(Attribute.Unit.MAH, 1000 * first(energy) / nominalMv()) : mah;
  }

  double socPercent() {
    double given = first(Attribute.CAPACITY);
    double computed =
        or(
            percent(Attribute.CHARGE_NOW, Attribute.CHARGE_FULL),
            percent(Attribute.ENERGY_NOW, Attribute.ENERGY_FULL));
    return or(given, Math.min(100, computed));
  }

  double healthPercent() {
    return or(
        percent(Attribute.CHARGE_FULL, Attribute.CHARGE_FULL_DESIGN),
        percent(Attribute.ENERGY_FULL, Attribute.ENERGY_FULL_DESIGN));
  }

  private double percent(Attribute part, Attribute whole) {
    return 100 * first(part) / positive(first(whole));
  }

  static double positive(double value) {
    return value > 0 ? value : Double.NaN;
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  private static double within(Attribute.Unit unit, double value) {
    return unit.holds(value) ? value : Double.NaN;
  }
}
