package io.gaugeway.driver.sbs;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** SMBus commands over I2C, each in one transfer, checked by PEC and tried a few times. */
final class Smbus {
  /** In place of a word that the battery does not give. */
  static final int NONE = -1;

  static final int MANUFACTURER_ACCESS = 0x00;
  static final int MANUFACTURER_DATA = 0x23;

  /** Words that each battery should have, and whose values differ. */
  private static final List<Register> BASIC_WORDS =
      List.of(
          Register.SPECIFICATION_INFO,
          Register.VOLTAGE,
          Register.TEMPERATURE,
          Register.DESIGN_VOLTAGE,
          Register.BATTERY_STATUS);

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
    return wordAt(read(code, pec ? checkedWord : plainWord, pec), 0);
  }

  /**
   * Returns a word, or NONE if the battery refuses it. A refusal counts only if it is repeated
   * after the battery has answered something else, so a battery that is busy or gone is still an
   * error.
   */
  int wordIfOffered(int code) throws IOException {
    try {
      return word(code);
    } catch (I2cException e) {
      Register other = code == Register.VOLTAGE.code ? Register.TEMPERATURE : Register.VOLTAGE;
      if (!isRefusal(e)
          || (probeWord(other.code) == NONE && probeWord(Register.BATTERY_STATUS.code) == NONE)) {
        throw e;
      }
    }
    try {
      return word(code);
    } catch (I2cException e) {
      if (!isRefusal(e)) {
        throw e;
      }
      return NONE;
    }
  }

  /** Many adapters cannot tell which byte was not acknowledged. */
  private static boolean isRefusal(I2cException e) {
    return e.reason() == I2cException.Reason.DATA_NACK
        || e.reason() == I2cException.Reason.ADDRESS_NACK;
  }

  /** Returns a word that is no part of SBS, or NONE after any failure. */
  int probeWord(int code) {
    try {
      return word(code);
    } catch (IOException e) {
      return NONE;
    }
  }

  /** Returns a block, or no bytes after any failure. */
  byte[] probeBlock(int code) {
    try {
      return block(code);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** Writes a request to ManufacturerAccess, and returns whether it was acknowledged. */
  boolean ask(int request) {
    byte[] bytes = {MANUFACTURER_ACCESS, (byte) request, (byte) (request >> 8), 0};
    int crc = Pec.next(0, address << 1);
    for (int i = 0; i < bytes.length - 1; i++) {
      crc = Pec.next(crc, bytes[i]);
    }
    bytes[bytes.length - 1] = (byte) crc;
    try {
      ((I2cBus) context.transport())
          .transfer(
              I2cMessage.write(address, pec ? bytes : Arrays.copyOf(bytes, bytes.length - 1)));
      return true;
    } catch (IOException e) {
      context.countBusError(e);
      return false;
    }
  }

  /**
   * Returns whether the line stays idle where the PEC of several different words belongs. A PEC
   * that is merely wrong changes from word to word, and a stuck line makes the words idle too.
   */
  boolean sendsNoPec() {
    int answered = 0;
    int idle = NONE;
    boolean lineMoves = false;
    for (Register register : BASIC_WORDS) {
      try {
        byte[] data = read(register.code, checkedWord, false);
        int sent = data[2] & 0xff;
        lineMoves |= data[0] != data[2] || data[1] != data[2];
        if ((sent != 0xff && sent != 0) || (answered > 0 && sent != idle)) {
          return false;
        }
        idle = sent;
        answered++;
      } catch (IOException e) {
        // The other words decide.
      }
    }
    return lineMoves && answered >= BASIC_WORDS.size() - 1;
  }

  static int wordAt(byte[] data, int at) {
    return (data[at] & 0xff) | ((data[at + 1] & 0xff) << 8);
  }

  /** Reads the count first and then the whole block, which works on adapters with no block read. */
  byte[] block(int code) throws IOException {
    int count = count(code);
    for (int attempt = 1; ; attempt++) {
      try {
        return block(code, count);
      } catch (IOException e) {
        // No PEC covers the count alone, so it may have been the corrupted part.
        int again = attempt == TRIES ? count : count(code);
        if (again == count) {
          throw e;
        }
        count = again;
      }
    }
  }

  private int count(int code) throws IOException {
    return read(code, new I2cMessage[] {command, I2cMessage.read(address, 1)}, false)[0] & 0xff;
  }

  private byte[] block(int code, int count) throws IOException {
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
