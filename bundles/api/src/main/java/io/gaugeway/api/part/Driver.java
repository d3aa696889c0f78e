package io.gaugeway.api.part;

import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads a battery through the bytes of a transport, whether the chip is simulated or real. */
@ConsumerType
public interface Driver extends Part {
  /** Returns each name that may stand among a reading's flags. */
  List<String> flagNames();

  /** Reads the values that change. */
  void read(Reading.Builder reading) throws IOException;

  /** Reads everything else, and judges it together with a good reading. */
  ReadOut readOut(Reading reading) throws IOException;

  /** Returns whether the battery says that nothing is left. Must not allocate. */
  boolean isEmpty() throws IOException;

  /** Reads what the battery asks of a charger. Must not allocate. */
  void readChargeRequest(ChargeRequest request) throws IOException;
}
