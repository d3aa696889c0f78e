package io.gaugeway.api.afe;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The flags by which a front end's trips show in a reading. */
final class TripFlags {
  private static final Flag LOCKED =
      flag("LOCKED", "LOCK", "No retry is left: remove the load, or change afe.clear-trip");

  static final List<Flag> ALL =
      Stream.concat(Arrays.stream(Trip.Cause.values()).map(TripFlags::of), Stream.of(LOCKED))
          .toList();

  private TripFlags() {}

  private static Flag of(Trip.Cause cause) {
    String name = cause.name();
    return switch (cause) {
      case OVERCURRENT -> flag(name, "OCD", "The front end has tripped on the discharge current");
      case SHORT_CIRCUIT -> flag(name, "SCD", "The front end has tripped on a short circuit");
      case OVERVOLTAGE -> flag(name, "OV", "The front end has tripped on a high cell voltage");
      case UNDERVOLTAGE -> flag(name, "UV", "The front end has tripped on a low cell voltage");
      case CHIP_FAULT -> flag(name, "FAULT", "The front end reports a fault of its own");
      case CHARGE_OVERCURRENT ->
          flag(name, "OCC", "The front end has tripped on the charge current");
      case TEMPERATURE -> flag(name, "TEMP", "The front end has tripped on a temperature");
    };
  }

  private static Flag flag(String name, String shortName, String meaning) {
    return Flag.of("AFE_" + name, Severity.DANGER, meaning).withShortName("AFE-" + shortName);
  }

  /** Names the flags of the chip's trips, and of those that the guard still holds. */
  static List<String> set(List<Trip> trips, TripRetries retries) {
    if (trips.isEmpty() && retries.isClear()) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (Trip.Cause cause : Trip.Cause.values()) {
      if (retries.shows(cause) || trips.stream().anyMatch(trip -> trip.cause() == cause)) {
        names.add(ALL.get(cause.ordinal()).name());
      }
    }
    if (retries.isLocked()) {
      names.add(LOCKED.name());
    }
    return names;
  }
}
