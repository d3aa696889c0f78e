package io.gaugeway.api.afe;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A borrowed adapter that owns the address in use, so that no other process talks to that chip. */
final class OwnedBus implements I2cBus {
  private final I2cAdapters adapters;
  private final String device;
  private final String pack;
  private final I2cBus bus;
  private @Nullable Closeable ownership;
  private int address = -1;

  OwnedBus(I2cAdapters adapters, String device, String pack) throws IOException {
    this.adapters = adapters;
    this.device = device;
    this.pack = pack;
    bus = adapters.borrow(device, pack);
  }

  @Override
  public Source source() {
    return bus.source();
  }

  @Override
  public void transfer(I2cMessage... messages) throws I2cException {
    if (messages.length > 0 && messages[0].address() != address) {
      giveUpAddress();
      try {
        ownership = adapters.own(device, messages[0].address(), pack);
      } catch (IOException e) {
        throw new I2cException(I2cException.Reason.UNAVAILABLE, String.valueOf(e.getMessage()));
      }
      address = messages[0].address();
    }
    bus.transfer(messages);
  }

  /** Returns whether both last talked to the same chip, also through two names of one adapter. */
  boolean reachesSameChipAs(OwnedBus other) {
    return address == other.address && realDevice().equals(other.realDevice());
  }

  private String realDevice() {
    try {
      return new File(device).getCanonicalPath();
    } catch (IOException e) {
      return device;
    }
  }

  private void giveUpAddress() {
    try {
      if (ownership != null) {
        ownership.close();
      }
    } catch (IOException e) {
      // The end of the process frees it at the latest.
    }
    ownership = null;
    address = -1;
  }

  @Override
  public void close() {
    giveUpAddress();
    bus.close();
  }
}
