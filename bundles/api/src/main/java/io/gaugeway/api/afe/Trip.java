package io.gaugeway.api.afe;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A reason for which a chip has opened a FET by itself.
 *
 * @param cause what the guard goes by
 * @param description what the user reads, in the datasheet's words, such as {@code overload}
 */
public record Trip(Cause cause, String description) {
  /** The kinds of trip. More may be added. */
  public enum Cause {
    OVERCURRENT,
    SHORT_CIRCUIT,
    OVERVOLTAGE,
    UNDERVOLTAGE,
    /** A fault of the chip or its board, such as a missing clock. */
    CHIP_FAULT,
    /** Unlike {@link #OVERCURRENT}, it holds the charge FET off. */
    CHARGE_OVERCURRENT,
    /** Too hot or too cold. */
    TEMPERATURE
  }

  /**
   * Returns whether only a retry can show that the cause has gone. The guard times those. A voltage
   * or a temperature can be measured with the FET open, so the chip or its driver ends such a trip
   * by itself.
   */
  public boolean needsRetry() {
    return cause != Cause.OVERVOLTAGE && cause != Cause.UNDERVOLTAGE && cause != Cause.TEMPERATURE;
  }

  /**
   * Returns the trips whose bits are set in a status register. With none it allocates nothing.
   *
   * @param byBit the trip of each bit, from bit 0 up
   */
  public static List<Trip> inStatus(int status, List<Trip> byBit) {
    return status == 0
        ? List.of()
        : IntStream.range(0, byBit.size())
            .filter(bit -> ((status >> bit) & 1) == 1)
            .mapToObj(byBit::get)
            .toList();
  }

  /** Returns the descriptions with commas between them, or {@code none}. */
  public static String describe(List<Trip> trips) {
    return trips.isEmpty() ? "none" : trips.stream().map(Trip::description).collect(joining(", "));
  }
}
