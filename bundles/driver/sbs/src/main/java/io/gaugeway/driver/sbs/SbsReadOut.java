package io.gaugeway.driver.sbs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Collects one full read-out, and says what in it looks wrong. */
final class SbsReadOut {
  private static final int RELEARN_FLAG = 0x80;
  private static final int PACK_STATUS = 0x2f;
  private static final int SEALED = 0x20;
  private static final int FAILED = 0x04;

  private final Smbus bus;
  private final Units units;
  private final boolean estimator;
  private final List<Detail> details = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  SbsReadOut(Smbus bus, Units units, boolean estimator) {
    this.bus = bus;
    this.units = units;
    this.estimator = estimator;
  }

  ReadOut read(Reading reading, boolean adapterLacksPec) throws IOException {
    text("manufacturer", "Manufacturer", 0x20);
    text("device_name", "Device name", 0x21);
    text("chemistry", "Chemistry", 0x22);
    number("serial_number", "Serial number", Register.SERIAL_NUMBER, "");
    details.add(
        new Detail(
            "manufacture_date", "Made on", date(bus.word(Register.MANUFACTURE_DATE.code)), ""));
    double designMah = number("design_mah", "Design capacity", Register.DESIGN_CAPACITY, "mAh");
    number("design_mv", "Design voltage", Register.DESIGN_VOLTAGE, "mV");
    number("absolute_soc_percent", "Charge, of design", Register.ABSOLUTE_STATE_OF_CHARGE, "%");
    number("max_error_percent", "Error at most", Register.MAX_ERROR, "%");
    number("average_current_ma", "Average current", Register.AVERAGE_CURRENT, "mA");
    number("time_to_empty_s", "Time to empty", Register.AVERAGE_TIME_TO_EMPTY, "s");
    number("run_time_to_empty_s", "Time to empty at this load", Register.RUN_TIME_TO_EMPTY, "s");
    number("time_to_full_s", "Time to full", Register.AVERAGE_TIME_TO_FULL, "s");
    double askedMa =
        number(
            "charging_current_ma",
            "Asks the charger for",
            request(Register.CHARGING_CURRENT, Register.SCALED_CHARGING_CURRENT),
            "mA");
    number(
        "charging_voltage_mv",
        "Asks the charger for",
        request(Register.CHARGING_VOLTAGE, Register.SCALED_CHARGING_VOLTAGE),
        "mV");
    number("capacity_alarm_mah", "Capacity alarm below", Register.REMAINING_CAPACITY_ALARM, "mAh");
    number("time_alarm_s", "Time alarm below", Register.REMAINING_TIME_ALARM, "s");
    details.add(
        new Detail(
            "capacity_mode", "Reports capacity in", units.energyMode() ? "10 mWh" : "mAh", ""));
    boolean relearn = (bus.word(Register.BATTERY_MODE.code) & RELEARN_FLAG) != 0;
    details.add(new Detail("wants_relearn", "Wants a learning cycle", relearn, ""));
    if (relearn) {
      warnings.add(
          "The gauge has not learned its capacity lately. Charge it fully, then discharge it to empty.");
    }
    if (askedMa == 0 && !reading.flags().contains(StatusFlag.FULLY_CHARGED.name())) {
      warnings.add(
          "The battery asks for no charge, though no charge has just ended. It may be too hot, too cold, over its voltage, or have failed.");
    }
    if (estimator) {
      balancing();
    } else {
      packStatus(reading.cellsMv().size());
    }
    details.add(new Detail("pec_checked", "PEC checked", bus.usesPec(), ""));
    if (adapterLacksPec) {
      warnings.add(
          "No PEC was checked, since the adapter has none. A value that was corrupted on the bus would go unnoticed.");
    }
    judge(reading, designMah);
    return new ReadOut(reading, details, warnings);
  }

  /** Returns the standard word, unless the estimator asks for more than that can tell. */
  private Register request(Register standard, Register scaled) throws IOException {
    return estimator && bus.word(standard.code) == Units.SATURATED ? scaled : standard;
  }

  private void balancing() throws IOException {
    int word = bus.word(Register.BALANCING.code);
    StringJoiner cells = new StringJoiner(" ").setEmptyValue("none");
    for (int cell = 0; cell < Short.SIZE; cell++) {
      if ((word & (1 << cell)) != 0) {
        cells.add(Integer.toString(cell + 1));
      }
    }
    details.add(new Detail("balancing_cells", "Cells to balance", cells.toString(), ""));
  }

  /**
   * Word 0x2f is no part of SBS. It is taken for TI's Pack Status only if its cell count is the
   * pack's.
   */
  private void packStatus(int cells) {
    int word;
    try {
      word = cells < 2 ? 0 : bus.word(PACK_STATUS);
    } catch (IOException e) {
      word = 0;
    }
    boolean known = word != Units.NOT_APPLICABLE && cells >= 2 && ((word >> 8) & 0x03) == cells - 1;
    details.add(new Detail("sealed", "Sealed", known ? (Object) ((word & SEALED) != 0) : null, ""));
    details.add(
        new Detail(
            "permanent_failure",
            "Permanently failed",
            known ? (Object) ((word & FAILED) != 0) : null,
            ""));
    if (known && (word & FAILED) != 0) {
      warnings.add(
          "The pack has failed permanently, and keeps its FETs off. Find the cause before you clear that: the cells may be unsafe.");
    }
    if (known && (word & SEALED) != 0) {
      warnings.add(
          "The gauge is sealed, as most are when sold. 'gaugeway flash' needs its key to reach its settings.");
    }
  }

  private double number(String key, String label, Register register, String unit)
      throws IOException {
    double value = units.decode(register.unit, bus.word(register.code));
    details.add(
        new Detail(key, label, Double.isNaN(value) ? null : (Object) Math.round(value), unit));
    return value;
  }

  /** A name ends at its first NUL, and each byte that is not printable ASCII becomes '?'. */
  private void text(String key, String label, int code) {
    String text = null;
    try {
      text =
          new String(bus.block(code), ISO_8859_1)
              .replaceFirst("(?s)\0.*", "")
              .replaceAll("[^ -~]", "?")
              .strip();
    } catch (IOException e) {
      warnings.add(label + " cannot be read: " + e.getMessage() + ".");
    }
    details.add(new Detail(key, label, text, ""));
  }

  private static @Nullable String date(int word) {
    try {
      return LocalDate.of(1980 + (word >> 9), (word >> 5) & 0xf, word & 0x1f).toString();
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A value that is absent is NaN here, which fails each comparison. */
  private void judge(Reading reading, double designMah) {
    double soc = reading.get(Field.SOC_PERCENT).orElse(Double.NaN);
    double health =
        reading
            .get(Field.HEALTH_PERCENT)
            .orElse(100 * reading.get(Field.FULL_MAH).orElse(Double.NaN) / designMah);
    double celsius = reading.get(Field.TEMPERATURE_C).orElse(Double.NaN);
    if (soc > 100) {
      warnings.add(
          "A charge of "
              + Math.round(soc)
              + " % is implausible. The gauge or the bus is at fault.");
    }
    if (health > 150) {
      warnings.add(
          "A full capacity so far above the design capacity is implausible. Check the gauge's flash.");
    } else if (health < 80) {
      warnings.add(
          "The pack is worn: it holds " + Math.round(health) + " % of its design capacity.");
    }
    if (celsius < -30 || celsius > 100) {
      warnings.add(
          "A temperature of "
              + celsius
              + " °C is implausible. The thermistor may be open or shorted.");
    }
    List<Integer> cells = reading.cellsMv();
    int spreadMv = cells.isEmpty() ? 0 : Collections.max(cells) - Collections.min(cells);
    if (spreadMv > 100) {
      warnings.add("The cells are out of balance: they lie " + spreadMv + " mV apart.");
    }
    Arrays.stream(EstimatorAlarm.values())
        .filter(alarm -> reading.flags().contains(alarm.name()))
        .forEach(alarm -> warnings.add(alarm.description().meaning() + "."));
    Arrays.stream(StatusFlag.values())
        .filter(flag -> reading.flags().contains(flag.name()))
        .map(SbsReadOut::meaning)
        .flatMap(Optional::stream)
        .forEach(warnings::add);
  }

  private static Optional<String> meaning(StatusFlag flag) {
    return Optional.ofNullable(
        switch (flag) {
          case TERMINATE_DISCHARGE_ALARM ->
              "The battery asks that the load be turned off: it is empty, too low or too cold.";
          case TERMINATE_CHARGE_ALARM -> "The battery asks that charging stop.";
          case OVER_TEMP_ALARM -> "The battery is too hot.";
          case OVER_CHARGED_ALARM -> "The battery has been charged beyond full.";
          case REMAINING_CAPACITY_ALARM -> "The remaining capacity is below its alarm level.";
          case REMAINING_TIME_ALARM -> "The remaining time is below its alarm level.";
          default -> null;
        });
  }
}
