package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.CellsRating;
import io.gaugeway.gauge.estimator.charge.ChargeEstimator;
import io.gaugeway.gauge.estimator.protection.Protection;

/** The value of each command. One that is too large for its word saturates, and never wraps. */
final class SbsWords {
  private static final int NOT_APPLICABLE = 0xffff;

  /** Hosts take this from the word for 0 °C. It has no room for the last 0.05 K. */
  private static final int ZERO_CELSIUS_DECIKELVIN = 2731;

  /** AtRateOK asks whether the pack can carry the further load for so long (section 5.1.8). */
  private static final double AT_RATE_OK_SECONDS = 10;

  private final Estimator gauge;
  private final Measurement measurement;
  private final HostSettings host;
  private boolean overflowed;

  SbsWords(Estimator gauge, Measurement measurement, HostSettings host) {
    this.gauge = gauge;
    this.measurement = measurement;
    this.host = host;
  }

  /**
   * Returns a word. BatteryStatus comes without its error code.
   *
   * @param code the command's code, which tells the cells apart
   */
  int read(Command command, int code) {
    Gauging gauging = gauge.gauging();
    ChargeEstimator charge = gauging.charge;
    Protection protection = gauging.protection;
    CellsRating cells = gauging.design.rating();
    Scale scale = gauge.scale();
    overflowed = false;
    return switch (command) {
      case MANUFACTURER_ACCESS -> host.manufacturerAccess;
      case REMAINING_CAPACITY_ALARM -> unsigned(host.capacityAlarmMah / mahPerCount());
      case REMAINING_TIME_ALARM -> host.timeAlarmMinutes;
      case BATTERY_MODE -> host.mode();
      case AT_RATE -> signed(host.atRateMa / mahPerCount());
      case AT_RATE_TIME_TO_FULL -> minutes(gauging.secondsToFull(host.atRateMa / 1000));
      case AT_RATE_TIME_TO_EMPTY -> minutes(gauging.secondsToEmpty(host.atRateMa / 1000));
      case AT_RATE_OK -> canCarryAtRate(gauging) ? 1 : 0;
      case TEMPERATURE -> unsigned(measurement.celsius() * 10 + ZERO_CELSIUS_DECIKELVIN);
      case VOLTAGE -> unsigned(measurement.packMv() / scale.mvPerCount());
      case CURRENT -> signed(gauging.amps() * 1000 / scale.maPerCount());
      case AVERAGE_CURRENT -> signed(gauging.averageAmps() * 1000 / scale.maPerCount());
      case MAX_ERROR -> unsigned(Math.min(100, Math.ceil(charge.errorPercent())));
      case RELATIVE_STATE_OF_CHARGE -> unsigned(charge.socPercent());
      case ABSOLUTE_STATE_OF_CHARGE -> unsigned(100 * charge.remainingMah() / cells.capacityMah());
      // Rounded up, since a host takes 0 for empty.
      case REMAINING_CAPACITY ->
          unsigned(
              Math.min(
                  Math.ceil(charge.remainingMah() / mahPerCount()),
                  charge.fullMah() / mahPerCount()));
      case FULL_CHARGE_CAPACITY -> unsigned(charge.fullMah() / mahPerCount());
      case RUN_TIME_TO_EMPTY -> minutes(gauging.secondsToEmpty(gauging.amps()));
      case AVERAGE_TIME_TO_EMPTY -> minutes(gauging.secondsToEmpty(gauging.averageAmps()));
      case AVERAGE_TIME_TO_FULL -> minutes(gauging.secondsToFull(gauging.averageAmps()));
      // The scale factors do not apply to these two (section 5.1.25).
      case CHARGING_CURRENT -> unsigned(protection.chargeAmps() * 1000);
      case CHARGING_VOLTAGE -> unsigned(protection.chargeVolts() * 1000);
      case BATTERY_STATUS -> measurement.isTaken() ? BatteryStatus.flags(gauging, host) : 0;
      case CYCLE_COUNT -> unsigned(gauging.cycles());
      case DESIGN_CAPACITY -> unsigned(cells.capacityMah() / mahPerCount());
      case DESIGN_VOLTAGE -> unsigned(cells.series() * cells.nominalMv() / scale.mvPerCount());
      case SPECIFICATION_INFO -> scale.specificationInfo();
      case MANUFACTURE_DATE, SERIAL_NUMBER -> 0;
      case CELL_VOLTAGE -> cellMv(command.code - code);
      case STATE_OF_HEALTH -> unsigned(charge.healthPercent());
      case PROTECTION_ALARMS -> protection.alarms();
      case SCALED_CHARGING_CURRENT -> unsigned(protection.chargeAmps() * 1000 / scale.maPerCount());
      case SCALED_CHARGING_VOLTAGE ->
          unsigned(protection.chargeVolts() * 1000 / scale.mvPerCount());
      case BALANCING -> protection.balancingMask();
      case MANUFACTURER_NAME, DEVICE_NAME, DEVICE_CHEMISTRY, MANUFACTURER_DATA ->
          throw new IllegalArgumentException(command + " is a block");
    };
  }

  /** Returns whether the word that was read last had to saturate. */
  boolean hasOverflowed() {
    return overflowed;
  }

  String text(Command command) {
    return switch (command) {
      case MANUFACTURER_NAME -> "Gaugeway";
      case DEVICE_NAME -> "estimator";
      case DEVICE_CHEMISTRY -> gauge.gauging().design.rating().chemistry();
      case MANUFACTURER_DATA -> "commands 1";
      default -> throw new IllegalArgumentException(command + " is a word");
    };
  }

  void write(Command command, int word) {
    switch (command) {
      case MANUFACTURER_ACCESS -> host.manufacturerAccess = word;
      case REMAINING_CAPACITY_ALARM -> host.capacityAlarmMah = word * mahPerCount();
      case REMAINING_TIME_ALARM -> host.timeAlarmMinutes = word;
      case BATTERY_MODE -> host.setMode(word);
      case AT_RATE -> host.atRateMa = (short) word * mahPerCount();
      default -> throw new IllegalArgumentException(command + " is read-only");
    }
  }

  /** Returns what one count of a capacity is in mAh, and so one count of AtRate in mA. */
  private double mahPerCount() {
    Scale scale = gauge.scale();
    return host.wantsEnergy()
        ? scale.maPerCount()
            * scale.mvPerCount()
            / Scale.energyPerMah(gauge.gauging().design.rating())
        : scale.maPerCount();
  }

  private boolean canCarryAtRate(Gauging gauging) {
    if (host.atRateMa >= 0) {
      return true;
    }
    double loadMa = -host.atRateMa - Math.min(0, gauging.amps() * 1000);
    return gauging.protection.allowsDischarge()
        && gauging.charge.remainingMah() >= loadMa * AT_RATE_OK_SECONDS / 3600;
  }

  private int cellMv(int cell) {
    return cell < measurement.cellMv.length ? unsigned(measurement.cellMv[cell]) : 0;
  }

  private int minutes(double seconds) {
    return unsigned(Math.min(Scale.MOST_UNSIGNED, seconds / 60));
  }

  private int unsigned(double value) {
    return Double.isNaN(value) ? NOT_APPLICABLE : within(value, 0, Scale.MOST_UNSIGNED);
  }

  private int signed(double value) {
    return within(value, Short.MIN_VALUE, Short.MAX_VALUE) & 0xffff;
  }

  private int within(double value, int least, int most) {
    long rounded = Math.round(value);
    overflowed = rounded < least || rounded > most;
    return (int) Math.max(least, Math.min(most, rounded));
  }
}
