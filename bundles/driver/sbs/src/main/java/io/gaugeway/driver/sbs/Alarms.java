package io.gaugeway.driver.sbs;

import static io.gaugeway.api.Severity.DANGER;
import static io.gaugeway.api.Severity.NOTE;
import static io.gaugeway.api.Severity.WARNING;

import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Turns a battery's alarms into findings. What a sound pack raises when full or empty is a note.
 */
final class Alarms {
  private static final int NEARLY_FULL_PERCENT = 95;
  private static final int NEARLY_EMPTY_PERCENT = 10;

  /** A lithium cell at this voltage is more than half full. */
  private static final int CHARGED_CELL_MV = 3900;

  private final Reading reading;
  private final List<Finding> findings = new ArrayList<>();

  private Alarms(Reading reading) {
    this.reading = reading;
  }

  /**
   * Returns the findings.
   *
   * @param series the number of cells in series, or 0 if that is not known
   * @param askedMa the current that the battery asks of the charger
   * @param explained whether it is known why the battery keeps its FETs off
   */
  static List<Finding> of(Reading reading, long series, double askedMa, boolean explained) {
    Alarms alarms = new Alarms(reading);
    alarms.addProtections();
    if (!explained) {
      alarms.addRequests(series, askedMa);
    }
    return alarms.findings;
  }

  private void addProtections() {
    for (EstimatorAlarm alarm : EstimatorAlarm.values()) {
      if (reading.flags().contains(alarm.name())) {
        Flag flag = alarm.description();
        String id = "protection-" + alarm.name().toLowerCase(Locale.ROOT).replace('_', '-');
        add(id, flag.severity(), flag.meaning() + ".");
      }
    }
    if (has(StatusFlag.OVER_TEMP_ALARM)) {
      add("over-temperature", DANGER, "The battery is too hot. Do not charge it until it is cool.");
    }
    if (has(StatusFlag.OVER_CHARGED_ALARM)) {
      add("overcharged", WARNING, "The battery has been charged beyond full. Check the charger.");
    }
    if (has(StatusFlag.REMAINING_CAPACITY_ALARM)) {
      add("capacity-alarm", NOTE, "The remaining capacity is below its alarm level.");
    }
    if (has(StatusFlag.REMAINING_TIME_ALARM)) {
      add("time-alarm", NOTE, "The remaining time is below its alarm level.");
    }
  }

  private void addRequests(long series, double askedMa) {
    double soc = reading.get(Field.SOC_PERCENT).orElse(Double.NaN);
    boolean full = has(StatusFlag.FULLY_CHARGED) || soc >= NEARLY_FULL_PERCENT;
    boolean empty = has(StatusFlag.FULLY_DISCHARGED) || soc <= NEARLY_EMPTY_PERCENT;
    boolean stopCharge = has(StatusFlag.TERMINATE_CHARGE_ALARM);
    boolean stopLoad = has(StatusFlag.TERMINATE_DISCHARGE_ALARM);
    if (stopCharge && stopLoad) {
      add(
          "charge-and-discharge-barred",
          WARNING,
          "The battery asks that both charging and the load stop. A protection has tripped, its system-present pin is open, or it has a permanent failure that it does not show. Read it again in its device.");
    } else if (stopCharge) {
      add("terminate-charge", full ? NOTE : WARNING, "The battery asks that charging stop.");
    } else if (stopLoad) {
      add(
          "terminate-discharge",
          empty ? NOTE : WARNING,
          "The battery asks that the load be turned off: it is empty, too low or too cold.");
    }
    double cellMv = series > 0 ? reading.get(Field.VOLTAGE_MV).orElse(0) / series : 0;
    if (askedMa == 0 && soc == 0 && cellMv >= CHARGED_CELL_MV && !stopCharge) {
      add(
          "seems-locked",
          WARNING,
          "The battery says that it is empty and asks for no charge, though its cells average "
              + Math.round(cellMv)
              + " mV. It may have a permanent failure that it does not show. Read it again in its device, and do not force a charge.");
    } else if (askedMa == 0 && !full && !stopCharge) {
      add(
          "no-charge-request",
          NOTE,
          "The battery asks for no charge, though it is not full. Some ask only in their device. Otherwise it may be too hot, too cold, over its voltage, or have failed.");
    }
  }

  private boolean has(StatusFlag flag) {
    return reading.flags().contains(flag.name());
  }

  private void add(String id, Severity severity, String message) {
    findings.add(new Finding(id, severity, message));
  }
}
