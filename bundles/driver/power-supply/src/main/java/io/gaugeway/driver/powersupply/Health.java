package io.gaugeway.driver.powersupply;

import io.gaugeway.api.Finding;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The words of the attribute {@code health} that say something is amiss. */
enum Health {
  OVERHEAT(Severity.DANGER, "Overheated", "Do not charge or use it until it has cooled."),
  HOT(Severity.DANGER, "Too hot to charge", "Let it cool first."),
  COLD(Severity.DANGER, "Too cold to charge", "Let it warm up first."),
  DEAD(Severity.DANGER, "Dead", "It is unsafe to charge. Replace it."),
  BLOWN_FUSE(Severity.DANGER, "Its fuse has blown", "It is unsafe to charge. Replace it."),
  OVER_VOLTAGE(
      Severity.DANGER, "Its voltage is too high", "It is unsafe to charge. Check the charger."),
  OVER_CURRENT(Severity.DANGER, "Its current is too high", "Disconnect the load and the charger."),
  UNSPECIFIED_FAILURE(Severity.DANGER, "Failed", "Do not charge it until the cause is known."),
  UNDER_VOLTAGE(Severity.WARNING, "Its voltage is too low", "Take the load off."),
  CELL_IMBALANCE(Severity.WARNING, "Its cells are out of balance", "Replace it if this stays."),
  WATCHDOG_TIMER_EXPIRE(
      Severity.WARNING, "The charger's watchdog ran out", "Plug the charger in again."),
  SAFETY_TIMER_EXPIRE(
      Severity.WARNING, "Charging took too long", "Check the charger and the cells."),
  CALIBRATION_REQUIRED(
      Severity.NOTE,
      "The gauge wants a learning cycle",
      "Charge it fully, empty it, and charge it again."),
  WARM(Severity.NOTE, "Warm", "It may charge more slowly."),
  COOL(Severity.NOTE, "Cool", "It may charge more slowly.");

  final Severity severity;
  private final String meaning;
  private final String advice;

  Health(Severity severity, String meaning, String advice) {
    this.severity = severity;
    this.meaning = meaning;
    this.advice = advice;
  }

  static Optional<Health> of(String text) {
    return Arrays.stream(values())
        .filter(health -> health.words().equalsIgnoreCase(text))
        .findFirst();
  }

  private String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Flag flag() {
    return Flag.of(name(), severity, meaning);
  }

  Finding finding() {
    return new Finding(
        "health-" + words().replace(' ', '-'),
        severity,
        "The kernel gives the battery's health as '" + words() + "'. " + advice);
  }
}
