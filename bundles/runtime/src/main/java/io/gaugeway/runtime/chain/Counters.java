package io.gaugeway.runtime.chain;

import io.gaugeway.api.Counter;
import io.gaugeway.api.i2c.I2cException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLongArray;

/** One pack's counts. Thread-safe. */
public final class Counters {
  private final AtomicLongArray counts = new AtomicLongArray(Counter.values().length);

  public long get(Counter counter) {
    return counts.get(counter.ordinal());
  }

  void add(Counter counter) {
    counts.incrementAndGet(counter.ordinal());
  }

  void addBusError(IOException error) {
    add(
        error instanceof I2cException failure
            ? switch (failure.reason()) {
              case ADDRESS_NACK, DATA_NACK -> Counter.BUS_NACKS;
              case TIMEOUT -> Counter.BUS_TIMEOUTS;
              case CORRUPT -> Counter.BUS_CORRUPTIONS;
              case UNAVAILABLE -> Counter.BUS_FAILURES;
            }
            : Counter.BUS_FAILURES);
  }
}
