package io.gaugeway.driver.sbs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Severity;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Collects one full read-out, with the findings that only this driver can make. */
final class SbsReadOut {
  private static final int RELEARN_FLAG = 0x80;

  /** The MaxError of a gauge that has learned nothing since its reset. */
  private static final int UNLEARNED_ERROR_PERCENT = 100;

  /** After this many cycles, a capacity that is not the design's is no default. */
  private static final int USED_CYCLES = 20;

  private final Smbus bus;
  private final Units units;
  private final boolean estimator;
  private final List<Detail> details = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<String> unread = new ArrayList<>();
  private final Plausibility plausibility;
  private int mode;

  SbsReadOut(Smbus bus, Units units, boolean estimator, Plausibility plausibility) {
    this.plausibility = plausibility;
    this.bus = bus;
    this.units = units;
    this.estimator = estimator;
  }

  ReadOut read(Reading reading, @Nullable TiChip chip, @Nullable Finding withoutPec)
      throws IOException {
    mode = word(Register.BATTERY_MODE);
    text("manufacturer", "Manufacturer", 0x20);
    text("device_name", "Device name", 0x21);
    String chemistry = text("chemistry", "Chemistry", 0x22);
    number("serial_number", "Serial number", Register.SERIAL_NUMBER, "");
    details.add(
        new Detail("manufacture_date", "Made on", date(word(Register.MANUFACTURE_DATE)), ""));
    double designMah = number("design_mah", "Design capacity", Register.DESIGN_CAPACITY, "mAh");
    double designMv = number("design_mv", "Design voltage", Register.DESIGN_VOLTAGE, "mV");
    number("absolute_soc_percent", "Charge, of design", Register.ABSOLUTE_STATE_OF_CHARGE, "%");
    double maxError = number("max_error_percent", "Error at most", Register.MAX_ERROR, "%");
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
            "capacity_mode",
            "Reports capacity in",
            mode == Smbus.NONE ? null : units.energyMode() ? "10 mWh" : "mAh",
            ""));
    learning(maxError, reading, designMah);
    TiStatus status = new TiStatus(bus);
    Reading whole = reading;
    if (chip != null) {
      status.read(chip);
      whole = completed(reading, chip, status, designMv, designMah);
    }
    long series = seriesCells(whole.cellsMv().size(), designMv, chemistry);
    if (estimator) {
      balancing();
    } else {
      status(chip, status);
    }
    add("pec_checked", "PEC checked", bus.usesPec());
    if (withoutPec != null) {
      findings.add(withoutPec);
    }
    if (!plausibility.rejected().isEmpty()) {
      add("implausible", "Implausible", String.join(", ", plausibility.rejected()));
    }
    if (!unread.isEmpty()) {
      note("unread-values", "Some values are absent: " + String.join("; ", unread) + ".");
    }
    boolean explained = Boolean.TRUE.equals(status.failed) || Boolean.FALSE.equals(status.inSystem);
    findings.addAll(Alarms.of(whole, series, askedMa, explained));
    return new ReadOut(whole, details, List.of(), findings);
  }

  /** Adds to a reading what only a known chip can be asked for. */
  private static Reading completed(
      Reading reading, TiChip chip, TiStatus status, double designMv, double designMah) {
    Reading.Builder values = reading.toBuilder();
    values.set(
        Field.HEALTH_PERCENT,
        chip.family == TiChip.Family.BQ30Z && designMah > 0
            ? Math.min(100, 100 * reading.get(Field.FULL_MAH).orElse(Double.NaN) / designMah)
            : status.healthPercent(chip));
    if (reading.cellsMv().isEmpty() || chip == TiChip.BQ40Z80) {
      double packMv = reading.get(Field.VOLTAGE_MV).orElse(Double.NaN);
      values.cellsMv(CellVoltages.among(status.cellWords(chip), packMv, designMv));
    }
    return values.build(reading.pack(), reading.timeSeconds(), reading.source(), reading.quality());
  }

  private void learning(double maxError, Reading reading, double designMah) {
    boolean learnedOnce =
        !estimator
            && reading.get(Field.CYCLES).orElse(0) >= USED_CYCLES
            && reading.get(Field.FULL_MAH).orElse(Double.NaN) < designMah;
    boolean relearn = mode != Smbus.NONE && (mode & RELEARN_FLAG) != 0;
    boolean reset = maxError == UNLEARNED_ERROR_PERCENT && (relearn || !estimator);
    boolean never = reset && !learnedOnce;
    add("wants_relearn", "Wants a learning cycle", mode == Smbus.NONE ? null : (Object) relearn);
    add("learned", "Has learned its capacity", Double.isNaN(maxError) ? null : (Object) !never);
    if ((relearn || reset) && !never) {
      note(
          "wants-relearn",
          "The gauge has not learned its capacity lately. If the pack is sound, charge it fully, then discharge it to empty.");
    }
  }

  /** The design voltage tells the count only of lithium cells. Makers spell those in many ways. */
  private long seriesCells(int shown, double designMv, @Nullable String chemistry) {
    boolean other = chemistry != null && chemistry.toLowerCase(Locale.ROOT).matches("(ni|pb).*");
    long count = shown > 0 || other ? shown : CellVoltages.count(designMv, 0);
    add("series_cells", "Cells in series", count == 0 ? null : (Object) count);
    return count;
  }

  private void status(@Nullable TiChip chip, TiStatus status) {
    add("chip", "Gauge chip", chip == null ? null : chip.label);
    add("sealed", "Sealed", status.sealed);
    add("in_system", "In a system", status.inSystem);
    add("permanent_failure", "Permanently failed", status.failed);
    if (!status.causes.isEmpty()) {
      add("failure_causes", "Failed because of", String.join(", ", status.causes));
    }
    if (!status.safety.isEmpty()) {
      String names = String.join(", ", status.safety);
      add("safety_status", "Protections tripped", names);
      // A pack that has failed does not recover, and that is its finding.
      boolean failed = Boolean.TRUE.equals(status.failed);
      findings.add(
          new Finding(
              "safety-flag",
              failed ? Severity.NOTE : Severity.WARNING,
              "The gauge's protection has tripped: "
                  + names
                  + (failed ? "." : ". It recovers when the cause is gone.")));
    }
    if (chip != null && chip.family == TiChip.Family.BQ208X && Boolean.TRUE.equals(status.sealed)) {
      note(
          "sealed",
          "The gauge is sealed, as most are when sold. 'gaugeway flash' needs its key to reach its settings.");
    }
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

  private void add(String key, String label, @Nullable Object value) {
    details.add(new Detail(key, label, value, ""));
  }

  private void note(String id, String message) {
    findings.add(new Finding(id, Severity.NOTE, message));
  }

  private int word(Register register) throws IOException {
    int word = bus.wordIfOffered(register.code);
    if (word == Smbus.NONE) {
      unread.add(String.format("command 0x%02x is refused", register.code));
    }
    return word;
  }

  private double number(String key, String label, Register register, String unit)
      throws IOException {
    boolean unitUnknown = register.unit == Register.Unit.CAPACITY && mode == Smbus.NONE;
    double value =
        unitUnknown
            ? Double.NaN
            : plausibility.check(register, units.decode(register.unit, word(register)), 0);
    details.add(
        new Detail(key, label, Double.isNaN(value) ? null : (Object) Math.round(value), unit));
    return value;
  }

  /** A name ends at its first NUL, and each byte that is not printable ASCII becomes '?'. */
  private @Nullable String text(String key, String label, int code) {
    String text = null;
    try {
      text =
          new String(bus.block(code), ISO_8859_1)
              .replaceFirst("(?s)\0.*", "")
              .replaceAll("[^ -~]", "?")
              .strip();
    } catch (IOException e) {
      unread.add(label + " cannot be read: " + e.getMessage());
    }
    add(key, label, text);
    return text;
  }

  private static @Nullable String date(int word) {
    try {
      return LocalDate.of(1980 + (word >> 9), (word >> 5) & 0xf, word & 0x1f).toString();
    } catch (DateTimeException e) {
      return null;
    }
  }
}
