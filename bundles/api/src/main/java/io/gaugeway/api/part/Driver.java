package io.gaugeway.api.part;

import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads a battery through the bytes of a transport, whether the chip is simulated or real. */
@ConsumerType
public interface Driver extends Part {
  /** Returns the name of each flag that a reading may hold. */
  List<String> flagNames();

  /**
   * Describes each of {@link #flagNames()}, for tables, pages and outputs. It must not use the bus,
   * and a driver whose answer changes calls {@link PartContext#flagsChanged}. By default each flag
   * is a note with no meaning.
   *
   * @since 1.1
   */
  default List<Flag> flags() {
    return flagNames().stream().map(Flag::of).toList();
  }

  /** Reads the values that change. */
  void read(Reading.Builder reading) throws IOException;

  /**
   * Reads the identity, design values and predictions, and warns of what looks wrong in them or in
   * the given reading, which is a good one.
   */
  ReadOut readOut(Reading reading) throws IOException;

  /** Returns whether the battery reports that it is empty. Must not allocate. */
  boolean isEmpty() throws IOException;

  /**
   * Returns the host's end of the bus, for a battery that sends messages as bus master; or null.
   */
  default @Nullable Port port() {
    return null;
  }

  /** Fills in what the battery requests of a charger, and whether it is full. Must not allocate. */
  void readChargeRequest(ChargeRequest request) throws IOException;

  /**
   * As {@link Gauge#explain}, for an exchange that no gauge of the pack explains. It must not use
   * the bus.
   *
   * @since 1.1
   */
  default Optional<Explanation> explain(Exchange exchange) {
    return Optional.empty();
  }
}
