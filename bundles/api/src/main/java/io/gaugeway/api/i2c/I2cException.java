package io.gaugeway.api.i2c;

import java.io.IOException;

/** A transfer failed. */
public final class I2cException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why a transfer failed. */
  public enum Reason {
    /** No chip acknowledged the address. */
    ADDRESS_NACK,
    /** The chip refused a byte. */
    DATA_NACK,
    /** The clock was held low for too long. */
    TIMEOUT,
    /** The answer's PEC or CRC is wrong. */
    CORRUPT,
    /** The bus cannot be used: its adapter is gone, or someone else holds the address. */
    UNAVAILABLE
  }

  private final Reason reason;

  public I2cException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
