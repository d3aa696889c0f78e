package io.gaugeway.api.i2c;

import io.gaugeway.api.part.Port;
import org.osgi.annotation.versioning.ConsumerType;

/** A chip's end of an I2C bus. It sees each START, byte and STOP. */
@ConsumerType
public interface I2cTarget extends Port {
  /** Takes a START or repeated START with its address, and returns true to ACK. */
  boolean start(int address, boolean read);

  /** Takes a byte, from 0 to 255, and returns true to ACK. */
  boolean write(int value);

  /** Returns the next byte, from 0 to 255. */
  int read();

  /** Takes a STOP. */
  void stop();

  /** Says whether both lines are held low, which is SMBus's off state. */
  default void setLinesLow(boolean low) {}
}
