package io.gaugeway.api.i2c;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that owns the machine's I2C adapters, and lends them to parts. Thread-safe. */
@ConsumerType
public interface I2cAdapters {
  /**
   * Lends an adapter until the bus is closed. It stays open while any part has it. A pack keeps
   * each address that it has used.
   *
   * @param device such as {@code /dev/i2c-1}
   * @param pack the borrower's pack, by its id
   * @throws IOException with the cause and the mend
   */
  I2cBus borrow(String device, String pack) throws IOException;
}
