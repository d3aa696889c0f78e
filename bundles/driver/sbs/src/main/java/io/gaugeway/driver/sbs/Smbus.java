package io.gaugeway.driver.sbs;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.Arrays;

/** SMBus reads over I2C, each in one transfer, checked by PEC and tried a few times. */
final class Smbus {
  private static final int TRIES = 3;
  private static final int MAX_BLOCK = 32;

  private final PartContext context;
  private final int address;
  private final I2cMessage command;
  private final I2cMessage[] plainWord;
  private final I2cMessage[] checkedWord;
  private boolean pec;

  Smbus(PartContext context, int address) {
    this.context = context;
    this.address = address;
    command = I2cMessage.write(address, (byte) 0);
    plainWord = new I2cMessage[] {command, I2cMessage.read(address, 2)};
    checkedWord = new I2cMessage[] {command, I2cMessage.read(address, 3)};
  }

  void usePec(boolean pec) {
    this.pec = pec;
  }

  boolean usesPec() {
    return pec;
  }

  /**
   * Returns whether the adapter can read a word with its PEC. Call it just after a read without one
   * has succeeded. Any other failure is left for the next read to meet and report.
   */
  boolean adapterCarriesPec(int code) {
    command.data()[0] = (byte) code;
    try {
      ((I2cBus) context.transport()).transfer(checkedWord);
      return true;
    } catch (I2cException e) {
      return e.reason() != I2cException.Reason.UNAVAILABLE;
    }
  }

  int word(int code) throws IOException {
    byte[] data = read(code, pec ? checkedWord : plainWord, pec);
    return (data[0] & 0xff) | ((data[1] & 0xff) << 8);
  }

  /** Reads the count first and then the whole block, which works on adapters with no block read. */
  byte[] block(int code) throws IOException {
    int count =
        read(code, new I2cMessage[] {command, I2cMessage.read(address, 1)}, false)[0] & 0xff;
    if (count > MAX_BLOCK) {
      throw new IOException(
          String.format(
              "command 0x%02x announces %d bytes, and a block has at most %d",
              code, count, MAX_BLOCK));
    }
    byte[] data =
        read(
            code, new I2cMessage[] {command, I2cMessage.read(address, count + (pec ? 2 : 1))}, pec);
    if (data[0] != count) {
      throw new IOException(
          String.format("command 0x%02x changed its length between two reads", code));
    }
    return Arrays.copyOfRange(data, 1, 1 + count);
  }

  private byte[] read(int code, I2cMessage[] messages, boolean checked) throws IOException {
    command.data()[0] = (byte) code;
    for (int attempt = 1; ; attempt++) {
      try {
        ((I2cBus) context.transport()).transfer(messages);
        if (checked) {
          check(code, messages[1].data());
        }
        return messages[1].data();
      } catch (IOException e) {
        context.countBusError(e);
        if (attempt == TRIES) {
          throw e;
        }
      }
    }
  }

  private void check(int code, byte[] data) throws IOException {
    int sent = data[data.length - 1] & 0xff;
    int expected = readHalf(Pec.next(Pec.next(0, address << 1), code), data);
    if (sent != expected) {
      String hint =
          sent == readHalf(0, data)
              ? "; it fits the read alone, so the adapter sends no repeated START"
              : "";
      throw new I2cException(
          I2cException.Reason.CORRUPT,
          String.format(
              "command 0x%02x came with PEC 0x%02x, not 0x%02x%s", code, sent, expected, hint));
    }
  }

  private int readHalf(int start, byte[] data) {
    int crc = Pec.next(start, (address << 1) | 1);
    for (int i = 0; i < data.length - 1; i++) {
      crc = Pec.next(crc, data[i]);
    }
    return crc;
  }
}
