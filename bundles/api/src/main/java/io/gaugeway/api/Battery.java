package io.gaugeway.api;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A pack as its readers see it. Each pack is registered as this service. Thread-safe. */
@ProviderType
public interface Battery {
  /** The service property that holds the pack's id. */
  String ID = "gaugeway.pack";

  String id();

  /** Returns the time on the pack's own clock. Never blocks. */
  long timeSeconds();

  /** Returns where its measurements come from now. Never blocks. */
  Source source();

  /** Reads the battery through its driver, between two steps. */
  Reading reading();

  /** Reads everything that the battery reports, and explains what looks wrong. */
  ReadOut readOut();

  /**
   * Describes each flag that the pack's present driver may set in a reading. The list is empty
   * until the pack has had a driver. Never blocks.
   *
   * @since 1.1
   */
  default List<Flag> flags() {
    return List.of();
  }

  /** Returns a simulated gauge's LEDs, from the first on, or nothing. */
  List<Led> leds();

  /** Says what the pack is made of, or what it waits for. Never blocks. */
  PackStatus status();

  /** Returns one of the pack's counts. Never blocks. */
  long count(Counter counter);

  /**
   * Returns what is stored of the time between two instants, or nothing if the pack stores no
   * history. It does not wait for the pack.
   *
   * @throws IllegalArgumentException if {@code to} lies before {@code from}
   * @since 1.1
   */
  default Optional<StoredHistory> history(Instant from, Instant to) {
    return Optional.empty();
  }

  /** Adds a listener. */
  void listen(BatteryListener listener);

  /** Removes a listener. */
  void unlisten(BatteryListener listener);
}
