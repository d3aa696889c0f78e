package io.gaugeway.linux;

import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;

/**
 * Makes I2C transfers on an adapter that knows only SMBus, by the call that puts the same bytes on
 * the wire. Where only the kernel can handle a PEC, it checks or makes it, and the caller's copy is
 * worked out. An adapter without PEC would ignore the request for one, so there the transfer fails.
 */
final class SmbusCalls {
  /** In place of an errno: the transfer has a PEC, and the adapter cannot handle one. */
  static final int NO_PEC = -1;

  // linux/i2c.h: the sizes, and the bits of functionality.
  private static final int QUICK = 0;
  private static final int BYTE = 1;
  private static final int BYTE_DATA = 2;
  private static final int WORD = 3;
  private static final int BLOCK = 5;
  private static final int I2C_BLOCK = 8;
  private static final long HANDLES_PEC = 0x8;
  private static final long READS_I2C_BLOCK = 0x4000000;
  private static final long WRITES_I2C_BLOCK = 0x8000000;

  private static final int LONGEST_BLOCK = 32;
  private static final int NOT_SUPPORTED = 95;

  private final Kernel kernel;
  private final int file;
  private final long functionality;
  private final byte[] data = new byte[Kernel.SMBUS_DATA_BYTES];

  SmbusCalls(Kernel kernel, int file, long functionality) {
    this.kernel = kernel;
    this.file = file;
    this.functionality = functionality;
  }

  void transfer(I2cMessage[] messages) throws Kernel.Failure {
    I2cMessage first = messages[0];
    if (messages.length == 2
        && !first.isRead()
        && first.data().length == 1
        && messages[1].isRead()
        && messages[1].address() == first.address()) {
      if (messages[1].isBlock()) {
        readBlock(first.data()[0] & 0xff, messages[1]);
      } else {
        read(first.address(), first.data()[0] & 0xff, messages[1].data());
      }
    } else if (messages.length > 1 || (first.isRead() && first.data().length > 1)) {
      throw new Kernel.Failure(NOT_SUPPORTED);
    } else if (first.data().length > 1) {
      write(first.address(), first.data());
    } else {
      call(
          first.isRead(),
          first.isRead() || first.data().length == 0 ? 0 : first.data()[0],
          first.data().length == 0 ? QUICK : BYTE,
          false);
      System.arraycopy(data, 0, first.data(), 0, first.isRead() ? first.data().length : 0);
    }
  }

  /** The kernel keeps a block's PEC to itself, so a host that wants one is refused. */
  private void readBlock(int command, I2cMessage block) throws Kernel.Failure {
    if (block.data().length > 1 + LONGEST_BLOCK) {
      throw new Kernel.Failure(NOT_SUPPORTED);
    }
    call(true, command, BLOCK, false);
    System.arraycopy(data, 0, block.data(), 0, block.data().length);
  }

  private void read(int address, int command, byte[] into) throws Kernel.Failure {
    if (into.length <= 2) {
      call(true, command, into.length == 2 ? WORD : BYTE_DATA, false);
      System.arraycopy(data, 0, into, 0, into.length);
    } else if (into.length <= LONGEST_BLOCK && (functionality & READS_I2C_BLOCK) != 0) {
      data[0] = (byte) into.length;
      call(true, command, I2C_BLOCK, false);
      System.arraycopy(data, 1, into, 0, into.length);
    } else {
      call(true, command, into.length == 3 ? WORD : BLOCK, into.length == 3);
      int length = into.length == 3 ? 2 : 1 + (data[0] & 0xff);
      if (into.length == length + 1 && length > 2) {
        call(true, command, BLOCK, true);
      } else if (into.length > length + 1) {
        throw new Kernel.Failure(NOT_SUPPORTED);
      }
      System.arraycopy(data, 0, into, 0, Math.min(length, into.length));
      if (into.length > length) {
        into[length] =
            pec(
                Pec.next(Pec.next(Pec.next(0, address << 1), command), (address << 1) | 1),
                into,
                length);
      }
    }
  }

  private void write(int address, byte[] bytes) throws Kernel.Failure {
    int length = bytes.length - 1;
    boolean endsInPec = bytes[length] == pec(Pec.next(0, address << 1), bytes, length);
    if (length > 2 && length <= LONGEST_BLOCK && (functionality & WRITES_I2C_BLOCK) != 0) {
      data[0] = (byte) length;
      System.arraycopy(bytes, 1, data, 1, length);
      call(false, bytes[0], I2C_BLOCK, false);
    } else if (length <= 2 || (length == 3 && endsInPec)) {
      System.arraycopy(bytes, 1, data, 0, length);
      call(false, bytes[0], length == 1 ? BYTE_DATA : WORD, length == 3);
    } else if (length <= data.length
        && (bytes[1] == length - 1 || (bytes[1] == length - 2 && endsInPec))) {
      System.arraycopy(bytes, 1, data, 0, length);
      call(false, bytes[0], BLOCK, bytes[1] == length - 2);
    } else {
      throw new Kernel.Failure(NOT_SUPPORTED);
    }
  }

  private static byte pec(int start, byte[] bytes, int length) {
    int pec = start;
    for (int i = 0; i < length; i++) {
      pec = Pec.next(pec, bytes[i]);
    }
    return (byte) pec;
  }

  private void call(boolean read, int command, int size, boolean withPec) throws Kernel.Failure {
    if (withPec && (functionality & HANDLES_PEC) == 0) {
      throw new Kernel.Failure(NO_PEC);
    }
    kernel.set(file, Kernel.I2C_PEC, withPec ? 1 : 0);
    kernel.smbus(file, read, command & 0xff, size, data);
  }
}
