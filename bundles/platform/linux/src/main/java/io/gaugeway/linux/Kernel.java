package io.gaugeway.linux;

import io.gaugeway.api.i2c.I2cMessage;

/** The calls of Linux's i2c-dev. Each throws a {@link Failure} where the kernel gives an errno. */
interface Kernel {
  // linux/i2c-dev.h
  int I2C_SLAVE = 0x0703;
  int I2C_PEC = 0x0708;

  /** The size of union i2c_smbus_data. */
  int SMBUS_DATA_BYTES = 34;

  /** An errno. */
  final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    final int errno;

    Failure(int errno) {
      super("errno " + errno);
      this.errno = errno;
    }
  }

  int open(String device) throws Failure;

  void close(int file);

  long functionality(int file) throws Failure;

  void set(int file, int request, int value) throws Failure;

  void transfer(int file, I2cMessage[] messages) throws Failure;

  void smbus(int file, boolean read, int command, int size, byte[] data) throws Failure;

  /**
   * Locks a range of bytes until this descriptor is closed, whatever else the process opens or
   * closes. Returns false if another descriptor holds one of them.
   */
  boolean lock(int file, long start, long length) throws Failure;

  /** Returns the length of another descriptor's lock on this byte, or 0 if there is none. */
  long lockLength(int file, long start) throws Failure;
}
