package io.gaugeway.driver.sbs;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.List;

/** The protections of Gaugeway's estimator. The ordinal is the bit in its word ProtectionAlarms. */
enum EstimatorAlarm {
  // spotless:off
  OVERVOLTAGE("OV", Severity.DANGER, "A cell is above its highest voltage"),
  UNDERVOLTAGE("UV", Severity.WARNING, "A cell is below its lowest voltage"),
  CHARGE_OVERCURRENT("OCC", Severity.DANGER, "The charge current was too high"),
  DISCHARGE_OVERCURRENT("OCD", Severity.DANGER, "The load was too high"),
  CHARGE_LOCKOUT("LOCKC", Severity.DANGER, "Each retry met too high a charge current"),
  DISCHARGE_LOCKOUT("LOCKD", Severity.DANGER, "Each retry met too high a load"),
  CHARGE_HOT("OTC", Severity.WARNING, "The cells are too hot to be charged"),
  CHARGE_COLD("UTC", Severity.WARNING, "The cells are too cold to be charged"),
  DISCHARGE_HOT("OTD", Severity.DANGER, "The cells are too hot for any current"),
  DISCHARGE_COLD("UTD", Severity.WARNING, "The cells are too cold for any current"),
  THERMISTOR("NTC", Severity.DANGER, "The thermistor is open or shorted"),
  DEAD_CELL("DEAD", Severity.DANGER, "A cell is too low to charge safely, or its wire is off");
  // spotless:on

  private static final List<EstimatorAlarm> ALL = List.of(values());

  private final String shortName;
  private final Severity severity;
  private final String meaning;

  EstimatorAlarm(String shortName, Severity severity, String meaning) {
    this.shortName = shortName;
    this.severity = severity;
    this.meaning = meaning;
  }

  Flag description() {
    return Flag.of(name(), severity, meaning).withShortName(shortName);
  }

  static List<String> names(int alarms) {
    List<String> names = new ArrayList<>();
    for (EstimatorAlarm alarm : ALL) {
      if ((alarms & (1 << alarm.ordinal())) != 0) {
        names.add(alarm.name());
      }
    }
    return names;
  }
}
