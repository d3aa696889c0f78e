package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Judges the read-out of a probed pack, for a first bring-up. A pack with a front end is judged by
 * its raw sample and its cells' rating, and a real gauge by what it reports. An unknown value is
 * NaN here, which lies in no range.
 */
final class Checklist {
  /** Below this no cell is on an input. */
  private static final int LIVE_MV = 500;

  /** A cell that has just been charged, as a converter with some error reads it. */
  private static final int ABOVE_FULL_MV = 50;

  // What a cell of any chemistry may read, and a pack as a share of its design voltage.
  private static final int ANY_CELL_LEAST_MV = 900;
  private static final int ANY_CELL_MOST_MV = 4500;
  private static final double LEAST_OF_DESIGN = 0.65;
  private static final double MOST_OF_DESIGN = 1.3;

  private static final int WIDEST_SPREAD_MV = 300;
  private static final int COLDEST_CELSIUS = -20;
  private static final int HOTTEST_CELSIUS = 60;

  // The current counts as zero within the larger of a C-rate and a few steps of a converter.
  private static final double ZERO_C_RATE = 0.01;
  private static final int ZERO_MICROVOLTS = 20;

  /** The keys under which a front end tells its limits. */
  private static final String LIMIT_KEYS =
      ".*(overvoltage|undervoltage|overcurrent|short_circuit).*";

  enum Result {
    OK,
    FAILED,
    SKIPPED
  }

  /** One line. The text says what was found and, after a failure, what to do. */
  record Item(Result result, String subject, String text) {}

  private final ReadOut readOut;
  private final Reading reading;
  private final List<Item> items = new ArrayList<>();

  private Checklist(ReadOut readOut) {
    this.readOut = readOut;
    reading = readOut.reading();
  }

  static List<Item> of(ReadOut readOut) {
    Checklist checklist = new Checklist(readOut);
    if (checklist.detail("rated_series").isPresent()) {
      checklist.judgeFrontEnd();
    } else if (readOut.reading().quality() == Quality.GOOD) {
      checklist.judgeGauge();
    } else {
      return unanswered(String.join(" ", readOut.warnings()));
    }
    return checklist.items;
  }

  /** Returns the list for a chip that cannot be read. */
  static List<Item> unanswered(String reason) {
    return List.of(
        new Item(Result.FAILED, "Chip", reason),
        new Item(Result.SKIPPED, "The rest", "It needs a sample from the chip."));
  }

  private void judgeFrontEnd() {
    add(
        Result.OK,
        "Chip",
        "It answers" + detail("afe_chip").map(Detail::value).map(name -> ": " + name).orElse(""));
    List<Integer> cells =
        IntStream.rangeClosed(1, (int) number("rated_series"))
            .mapToObj(cell -> (int) number("sample_cell_" + cell + "_mv"))
            .toList();
    long live = cells.stream().filter(millivolts -> millivolts >= LIVE_MV).count();
    judge(
        live == cells.size(),
        "Cell count",
        live + " of " + cells.size() + " inputs have a cell",
        "Check cells.series, and the wires to the cells.");
    judgeCells(cells, number("rated_cutoff_mv"), number("rated_full_mv") + ABOVE_FULL_MV);
    if (detail("hottest_millicelsius").isPresent()) {
      DoubleStream.of(number("coldest_millicelsius"), number("hottest_millicelsius"))
          .distinct()
          .forEach(millicelsius -> judgeTemperature(millicelsius / 1000));
    } else {
      add(
          Result.FAILED,
          "Temperature",
          "Nothing measures it, so the ambient setting stands in. Name a channel in afe.temperature.");
    }
    judgeZero(
        number("sample_ma"),
        Math.max(
            ZERO_C_RATE * number("rated_mah"),
            1000.0 * ZERO_MICROVOLTS / number("sense_microohm")));
    judgeLimits(cells);
    if (reading.quality() != Quality.GOOD) {
      add(Result.FAILED, "Gauge", String.join(" ", readOut.warnings()));
    }
  }

  private void judgeGauge() {
    add(Result.OK, "Chip", "The gauge answers");
    double millivolts = reading.get(Field.VOLTAGE_MV).orElse(Double.NaN);
    double designMv = number("design_mv");
    if (Double.isNaN(millivolts + designMv)) {
      add(Result.SKIPPED, "Voltage", "The gauge does not tell both it and a design voltage.");
    } else {
      judge(
          millivolts >= LEAST_OF_DESIGN * designMv && millivolts <= MOST_OF_DESIGN * designMv,
          "Voltage",
          String.format(
              Locale.ROOT, "%.0f mV, for a design voltage of %.0f mV", millivolts, designMv),
          "Measure the pack with a meter, and check the gauge's flash.");
    }
    if (reading.cellsMv().isEmpty()) {
      add(Result.SKIPPED, "Cells", "The gauge tells no cell voltages.");
    } else {
      add(
          Result.SKIPPED,
          "Cell count",
          "The gauge tells " + reading.cellsMv().size() + ". Compare that with the pack.");
      judgeCells(reading.cellsMv(), ANY_CELL_LEAST_MV, ANY_CELL_MOST_MV);
    }
    reading
        .get(Field.TEMPERATURE_C)
        .ifPresentOrElse(
            this::judgeTemperature,
            () -> add(Result.SKIPPED, "Temperature", "The gauge does not tell it."));
    double milliamps = reading.get(Field.CURRENT_MA).orElse(Double.NaN);
    double fullMah = reading.get(Field.FULL_MAH).orElse(Double.NaN);
    if (Double.isNaN(milliamps + fullMah)) {
      add(Result.SKIPPED, "Current", "The gauge does not tell both it and a capacity.");
    } else {
      judgeZero(milliamps, ZERO_C_RATE * fullMah);
    }
    add(Result.SKIPPED, "Limits", "Gaugeway sets none: the gauge has its own.");
  }

  private void judgeCells(List<Integer> cells, double leastMv, double mostMv) {
    for (int cell = 0; cell < cells.size(); cell++) {
      int millivolts = cells.get(cell);
      judge(
          millivolts >= leastMv && millivolts <= mostMv,
          "Cell " + (cell + 1),
          millivolts + " mV",
          String.format(
              Locale.ROOT,
              "Expected %.0f to %.0f mV. Measure the cell with a meter. If that differs, check its two wires; if not, check that it is the cell that the pack is made for.",
              leastMv,
              mostMv));
    }
    if (cells.size() > 1) {
      int spreadMv = Collections.max(cells) - Collections.min(cells);
      judge(
          spreadMv <= WIDEST_SPREAD_MV,
          "Spread",
          spreadMv + " mV between the cells",
          "Expected "
              + WIDEST_SPREAD_MV
              + " mV at most. Look for a loose wire, or bring the cells to one charge.");
    }
  }

  private void judgeTemperature(double celsius) {
    judge(
        celsius >= COLDEST_CELSIUS && celsius <= HOTTEST_CELSIUS,
        "Temperature",
        Double.isNaN(celsius) ? "No value" : String.format(Locale.ROOT, "%.1f °C", celsius),
        String.format(
            Locale.ROOT,
            "Expected %d to %d °C. An open thermistor reads cold, and a shorted one hot. Check its wires and its type.",
            COLDEST_CELSIUS,
            HOTTEST_CELSIUS));
  }

  private void judgeZero(double milliamps, double toleranceMa) {
    judge(
        Math.abs(milliamps) <= toleranceMa,
        "Current",
        String.format(
            Locale.ROOT, "%.0f mA, where up to %.0f mA counts as zero", milliamps, toleranceMa),
        "Take off the load and the charger. If it stays, check the sense resistor's wires and value.");
  }

  private void judgeLimits(List<Integer> cells) {
    List<Detail> limits =
        readOut.details().stream()
            .filter(detail -> detail.key().matches(LIMIT_KEYS) && detail.value() instanceof Long)
            .toList();
    if (limits.isEmpty()) {
      add(
          Result.SKIPPED,
          "Limits",
          "This front end has none. The cells need a protector of their own.");
      return;
    }
    judge(
        cells.stream()
            .noneMatch(mv -> mv >= number("overvoltage_mv") || mv <= number("undervoltage_mv")),
        "Limits",
        limits.stream()
            .map(limit -> limit.label() + " " + limit.value() + " " + limit.unit())
            .collect(joining(". ")),
        "A cell is beyond them now, so the chip would trip. Check the cell, and the limits under afe.");
  }

  private void judge(boolean good, String subject, String found, String advice) {
    add(good ? Result.OK : Result.FAILED, subject, good ? found : found + ". " + advice);
  }

  private void add(Result result, String subject, String text) {
    items.add(new Item(result, subject, text));
  }

  private Optional<Detail> detail(String key) {
    return readOut.details().stream().filter(detail -> detail.key().equals(key)).findFirst();
  }

  private double number(String key) {
    return detail(key).map(Detail::value).orElse("") instanceof Long value
        ? value.doubleValue()
        : Double.NaN;
  }
}
