package io.gaugeway.api.i2c;

import java.io.Closeable;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that owns the machine's I2C adapters, and shares them among parts. Thread-safe. */
@ConsumerType
public interface I2cAdapters {
  /**
   * Opens an adapter for a part, until the returned bus is closed. The adapter stays open while any
   * part uses it. Each address that a pack has used is reserved for that pack.
   *
   * @param device such as {@code /dev/i2c-1}
   * @param pack the id of the part's pack
   * @throws IOException with a message that gives the cause and how to fix it
   */
  I2cBus borrow(String device, String pack) throws IOException;

  /**
   * Makes this process the one that talks to a chip, until the result is closed or the process
   * ends. One pack may own a chip twice, as it does during a swap.
   *
   * @throws IOException that says which process and pack own it, if another does
   * @since 1.1
   */
  default Closeable own(String device, int address, String pack) throws IOException {
    return () -> {};
  }
}
