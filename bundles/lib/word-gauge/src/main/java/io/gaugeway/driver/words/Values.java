package io.gaugeway.driver.words;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a gauge has told. A number that is NaN, or that no battery has, is left out. */
public final class Values {
  /** No lithium cell reaches this. */
  public static final int MAX_CELL_MV = 5000;

  public static final int MIN_CELSIUS = -40;
  public static final int MAX_CELSIUS = 125;

  private static final int MAX_HEALTH_PERCENT = 150;
  private static final int MAX_CYCLES = 30_000;

  /** The two capacities are not updated at the same moment. */
  private static final double MAX_REMAINING_OF_FULL = 1.1;

  private final Map<Field, Double> numbers = new EnumMap<>(Field.class);
  private final List<String> implausible = new ArrayList<>();
  private final List<Detail> details = new ArrayList<>();
  private List<StatusBit> raised = List.of();
  private boolean oneCell;

  Values() {}

  /** Takes the voltage of a battery that has at most so many cells in series. */
  public void voltage(double millivolts, int maxCells) {
    oneCell = maxCells == 1;
    set(Field.VOLTAGE_MV, millivolts, 1, maxCells * MAX_CELL_MV);
  }

  public void current(double milliamps) {
    set(Field.CURRENT_MA, milliamps, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public void temperature(double celsius) {
    set(Field.TEMPERATURE_C, celsius, MIN_CELSIUS, MAX_CELSIUS);
  }

  /** Takes the state of charge. From 100 % up to the chip's own highest value, it is 100 %. */
  public void charge(double percent, double highest) {
    set(Field.SOC_PERCENT, percent <= highest ? Math.min(percent, 100) : percent, 0, 100);
  }

  public void capacities(double remainingMah, double fullMah, double maxMah) {
    set(Field.FULL_MAH, fullMah, 0, maxMah);
    set(
        Field.REMAINING_MAH,
        remainingMah,
        0,
        fullMah <= maxMah ? Math.min(maxMah, fullMah * MAX_REMAINING_OF_FULL) : maxMah);
  }

  public void cycles(double count) {
    set(Field.CYCLES, count, 0, MAX_CYCLES);
  }

  /** Takes the state of health. A gauge that has not worked it out gives 0. */
  public void health(double percent) {
    set(Field.HEALTH_PERCENT, percent == 0 ? Double.NaN : percent, 0, MAX_HEALTH_PERCENT);
  }

  public void status(int word, List<StatusBit> bits) {
    raised = bits.stream().filter(bit -> bit.isIn(word)).toList();
  }

  /** Adds a number to the read-out. */
  public void detail(String key, String label, double value, String unit) {
    details.add(
        new Detail(key, label, Double.isNaN(value) ? null : (Object) Math.round(value), unit));
  }

  /** Adds a text or a truth value to the read-out. */
  public void detail(String key, String label, @Nullable Object value) {
    details.add(new Detail(key, label, value, ""));
  }

  /** Adds the design capacity. A gauge that was given none has 0. */
  public void design(double mah, double maxMah) {
    boolean known = mah != 0 && isPlausible("design_mah", mah, 0, maxMah);
    detail("design_mah", "Design capacity", known ? mah : Double.NaN, "mAh");
  }

  /** Says whether the gauge is at its defaults. If it is not, it still may not have learned. */
  public void atDefaults(boolean atDefaults) {
    detail("learned", "Has learned its battery", atDefaults ? Boolean.FALSE : null);
  }

  private void set(Field field, double value, double min, double max) {
    if (isPlausible(field.key(), value, min, max)) {
      numbers.put(field, value);
    }
  }

  private boolean isPlausible(String key, double value, double min, double max) {
    if (value < min || value > max) {
      implausible.add(key + " " + Math.round(value));
      return false;
    }
    return !Double.isNaN(value);
  }

  double get(Field field) {
    return numbers.getOrDefault(field, Double.NaN);
  }

  void copyTo(Reading.Builder reading) {
    numbers.forEach(reading::set);
    reading.flags(raised.stream().map(bit -> bit.flag().name()).toList());
    if (oneCell && numbers.containsKey(Field.VOLTAGE_MV)) {
      reading.cellsMv(List.of((int) Math.round(get(Field.VOLTAGE_MV))));
    }
  }

  ReadOut readOut(Reading reading) {
    List<Detail> all = new ArrayList<>(details);
    if (!implausible.isEmpty()) {
      all.add(new Detail("implausible", "Implausible", String.join(", ", implausible), ""));
    }
    List<Finding> findings =
        raised.stream().filter(bit -> !bit.advice().isEmpty()).map(Values::finding).toList();
    return new ReadOut(reading, all, List.of(), findings);
  }

  private static Finding finding(StatusBit bit) {
    Flag flag = bit.flag();
    return new Finding(
        "safety-flag",
        flag.severity(),
        flag.meaning() + ", says the gauge's flag " + flag.name() + ". " + bit.advice());
  }
}
