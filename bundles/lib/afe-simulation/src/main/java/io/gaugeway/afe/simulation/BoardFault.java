package io.gaugeway.afe.simulation;

import io.gaugeway.api.Fault;
import java.util.Locale;

/** What can go wrong on the board. Each is injected by its name in lower case, with hyphens. */
public enum BoardFault {
  SHORT_CIRCUIT("The pack's terminals are shorted through 20 mΩ"),
  PACK_REMOVED("The pack is out of its system: no load or charger reaches it"),
  OPEN_THERMISTOR("The thermistor is disconnected"),
  SHORTED_THERMISTOR("The thermistor is shorted"),
  STUCK_CHARGE_FET("The charge FET conducts whatever it is told"),
  STUCK_DISCHARGE_FET("The discharge FET conducts whatever it is told"),
  AFE_SILENT("The AFE does not answer the gauge, and its FETs stay as they are"),
  AFE_CORRUPT("A bit of an AFE register reads wrong"),
  AFE_CLOCK_STOPPED("The gauge's 32 kHz clock does not reach the AFE");

  private final String description;

  BoardFault(String description) {
    this.description = description;
  }

  public Fault fault() {
    return new Fault(name().toLowerCase(Locale.ROOT).replace('_', '-'), description);
  }

  static BoardFault named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
