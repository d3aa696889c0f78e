package io.gaugeway.output.usbip;

import io.gaugeway.api.i2c.I2cTarget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A USB I2C adapter that Linux has a driver for. */
interface UsbAdapter {
  /** Returns the vendor in the high half, and the product in the low one. */
  int id();

  /** Returns the addresses of its bulk endpoints. */
  List<Integer> endpoints();

  /** Returns what an IN is answered with, nothing for an OUT, or null for a stall. */
  byte @Nullable [] answer(Urb urb, I2cTarget wires);

  /** Returns whether a transfer has had its START, and not yet its STOP. */
  boolean isInTransfer();

  /** Ends a transfer whose host has fallen silent. */
  void abort(I2cTarget wires);
}
