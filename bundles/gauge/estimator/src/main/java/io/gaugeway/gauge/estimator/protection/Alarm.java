package io.gaugeway.gauge.estimator.protection;

/**
 * The protections: what each stops, how long its cause must last, and how long its recovery must.
 * The ordinal is the alarm's bit on the bus and its place in saved state, so add only at the end.
 */
public enum Alarm {
  OVERVOLTAGE(Stops.CHARGE, 2, 10, "Cell overvoltage", "A cell is above its highest voltage"),
  UNDERVOLTAGE(Stops.DISCHARGE, 5, 30, "Cell undervoltage", "A cell is below its lowest voltage"),
  CHARGE_OVERCURRENT(Stops.CHARGE, 3, 30, "Charge overcurrent", "The charge current was too high"),
  DISCHARGE_OVERCURRENT(Stops.DISCHARGE, 3, 30, "Discharge overcurrent", "The load was too high"),
  CHARGE_LOCKOUT(Stops.CHARGE, 0, 10, "Charge lockout", "Each retry met too high a charge current"),
  DISCHARGE_LOCKOUT(Stops.DISCHARGE, 0, 10, "Discharge lockout", "Each retry met too high a load"),
  CHARGE_HOT(Stops.CHARGE, 3, 10, "Too hot to charge", "The cells are too hot to be charged"),
  CHARGE_COLD(Stops.CHARGE, 3, 10, "Too cold to charge", "The cells are too cold to be charged"),
  DISCHARGE_HOT(Stops.BOTH, 3, 10, "Too hot to discharge", "The cells are too hot for any current"),
  DISCHARGE_COLD(
      Stops.BOTH, 3, 10, "Too cold to discharge", "The cells are too cold for any current"),
  THERMISTOR(Stops.BOTH, 3, 10, "Thermistor fault", "The thermistor is open or shorted"),
  DEAD_CELL(
      Stops.BOTH, 5, 10, "Dead cell", "A cell is too low to charge safely, or its wire is off");

  private enum Stops {
    CHARGE,
    DISCHARGE,
    BOTH
  }

  final int delaySeconds;
  final int recoverySeconds;
  private final Stops stops;
  private final String label;
  private final String meaning;

  Alarm(Stops stops, int delaySeconds, int recoverySeconds, String label, String meaning) {
    this.stops = stops;
    this.delaySeconds = delaySeconds;
    this.recoverySeconds = recoverySeconds;
    this.label = label;
    this.meaning = meaning;
  }

  /** Returns the name that events use. */
  public String label() {
    return label;
  }

  public String meaning() {
    return meaning;
  }

  /** Returns this alarm's bit in {@link Protection#alarms}. */
  public int bit() {
    return 1 << ordinal();
  }

  public boolean stopsCharge() {
    return stops != Stops.DISCHARGE;
  }

  public boolean stopsDischarge() {
    return stops != Stops.CHARGE;
  }
}
