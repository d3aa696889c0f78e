package io.gaugeway.api.part;

import org.osgi.annotation.versioning.ConsumerType;

/** A front end's registers and clock input, as its gauge reaches them. */
@ConsumerType
public interface AfeRegisters {
  /** Returns the name of the chip whose register map this is, in lower case. */
  String chip();

  /** Returns whether nothing has been written since the front end was made. */
  boolean isBlank();

  /** Returns a register's byte, or -1 if the chip does not answer. */
  int read(int register);

  /** Writes a byte, and returns whether the chip answered. */
  boolean write(int register, int value);

  /** Says whether the gauge supplies the front end's clock. */
  default void setClock(boolean running) {}
}
