package io.gaugeway.api.part;

import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads a battery through the bytes of a transport, whether the chip is simulated or real. */
@ConsumerType
public interface Driver extends Part {
  /** Returns each name that may stand among a reading's flags. */
  List<String> flagNames();

  /**
   * Describes each of {@link #flagNames()}, for tables, pages and outputs. It must not use the bus,
   * and its answer must not change. By default each flag is a note with no meaning.
   *
   * @since 1.1
   */
  default List<Flag> flags() {
    return flagNames().stream().map(Flag::of).toList();
  }

  /** Reads the values that change. */
  void read(Reading.Builder reading) throws IOException;

  /** Reads everything else, and judges it together with a good reading. */
  ReadOut readOut(Reading reading) throws IOException;

  /** Returns whether the battery says that nothing is left. Must not allocate. */
  boolean isEmpty() throws IOException;

  /** Returns the host's end of the bus, for a battery that speaks unasked; or null. */
  default @Nullable Port port() {
    return null;
  }

  /** Gives what the battery has asked of a charger, and whether it is full. Must not allocate. */
  void readChargeRequest(ChargeRequest request) throws IOException;
}
