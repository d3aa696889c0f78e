package io.gaugeway.afe.bq769x2;

import static io.gaugeway.afe.bq769x2.Register.BUFFER_BYTES;
import static io.gaugeway.afe.bq769x2.Register.I2C_ADDRESS;
import static io.gaugeway.afe.bq769x2.Register.LENGTH_OVERHEAD;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The chip's framing on I2C: CRCs, subcommands and checksums. Only a {@link Subcommand} or a {@link
 * Parameter} can be written, so nothing can reach the one-time memory or the fuse. A transfer
 * allocates nothing, and the bytes that a call returns last until the next call.
 */
final class Link {
  private static final int TRIES = 3;
  private static final int ANSWER_TRIES = 20;
  private static final int WAKE_TRIES = 10;
  private static final int WAKE_PAUSE_MILLIS = 30;
  private static final int SUBCOMMAND_MILLIS = 2;
  private static final int ANSWER_BYTES = BUFFER_BYTES + 2;
  private static final int LONGEST_WRITE = 2 + Integer.BYTES;
  private static final int WRITE_ADDRESS = I2C_ADDRESS << 1;

  /** The die temperatures, in the chip's unit, of a chip that works: -53 to 152 °C. */
  private static final int COLDEST_DIE = 2200;

  private static final int HOTTEST_DIE = 4250;

  final boolean crc;
  private final I2cBus bus;
  private final I2cMessage[][] readsByLength = new I2cMessage[ANSWER_BYTES + 1][];
  private final I2cMessage[][] writesByLength = new I2cMessage[LONGEST_WRITE + 1][];
  private final byte[] received = new byte[ANSWER_BYTES];
  private final byte[] toSend = new byte[LONGEST_WRITE];

  private Link(I2cBus bus, boolean crc) {
    this.bus = bus;
    this.crc = crc;
    int width = crc ? 2 : 1;
    for (int length = 1; length < readsByLength.length; length++) {
      readsByLength[length] =
          new I2cMessage[] {
            I2cMessage.write(I2C_ADDRESS, new byte[1]), I2cMessage.read(I2C_ADDRESS, width * length)
          };
    }
    for (int length = 1; length < writesByLength.length; length++) {
      writesByLength[length] =
          new I2cMessage[] {I2cMessage.write(I2C_ADDRESS, new byte[1 + width * length])};
    }
  }

  /** Finds the chip and its framing by reading alone, and gives it time to wake. */
  static Link find(I2cBus bus) throws IOException {
    Link plain = new Link(bus, false);
    String problem = "";
    for (int attempt = 0; attempt < WAKE_TRIES; attempt++) {
      try {
        Link link = plain.seesCrcs() ? new Link(bus, true) : plain;
        int die = link.readWord(Register.INT_TEMPERATURE);
        if ((link.readWord(Register.BATTERY_STATUS) & Register.SEC) != 0
            && die >= COLDEST_DIE
            && die <= HOTTEST_DIE) {
          return link;
        }
        problem = "what answers at 0x08 does not read as a bq769x2. Check afe.type and afe.device";
      } catch (I2cException e) {
        if (e.reason() == I2cException.Reason.UNAVAILABLE) {
          throw e;
        }
        problem =
            "no bq769x2 answers at 0x08. Check the wiring, and wake the chip by pulling TS2 low";
      }
      plain.pause(WAKE_PAUSE_MILLIS);
    }
    throw new IOException(problem);
  }

  /** Most of three must fit: one may do so by chance, and one may be garbled. */
  private boolean seesCrcs() throws IOException {
    int fitting = 0;
    for (int register :
        List.of(Register.BATTERY_STATUS, Register.CELL_1_VOLTAGE, Register.INT_TEMPERATURE)) {
      byte[] pair = read(register, 2);
      fitting += (pair[1] & 0xff) == Pec.next(crcBeforeAnswer(register), pair[0]) ? 1 : 0;
    }
    return fitting >= 2;
  }

  private static int crcBeforeAnswer(int register) {
    return Pec.next(Pec.next(Pec.next(0, WRITE_ADDRESS), register), WRITE_ADDRESS | 1);
  }

  boolean isOnHardware() {
    return bus.source() == Source.HARDWARE;
  }

  /** Waits on hardware. For a simulated chip, the transfers themselves take the time. */
  void pause(int millis) {
    if (isOnHardware()) {
      long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
      while (end - System.nanoTime() > 0) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
    }
  }

  byte[] read(int register, int length) throws IOException {
    I2cMessage[] messages = readsByLength[length];
    messages[0].data()[0] = (byte) register;
    for (int attempt = 1; ; attempt++) {
      try {
        bus.transfer(messages);
        return unframe(register, messages[1].data(), length);
      } catch (I2cException e) {
        if (attempt == TRIES) {
          throw e;
        }
      }
    }
  }

  private byte[] unframe(int register, byte[] wire, int length) throws I2cException {
    if (!crc) {
      System.arraycopy(wire, 0, received, 0, length);
      return received;
    }
    for (int i = 0; i < length; i++) {
      received[i] = wire[2 * i];
      if ((wire[2 * i + 1] & 0xff)
          != Pec.next(i == 0 ? crcBeforeAnswer(register) : 0, received[i])) {
        throw new I2cException(
            I2cException.Reason.CORRUPT, "the bq769x2's answer came with a wrong CRC");
      }
    }
    return received;
  }

  int readWord(int register) throws IOException {
    return Register.get(read(register, 2), 0, 2);
  }

  int read(Subcommand subcommand) throws IOException {
    return Register.get(ask(subcommand.code, subcommand.dataBytes), 0, subcommand.dataBytes);
  }

  /** Returns a buffer's worth of data memory. */
  byte[] readFrom(Parameter first) throws IOException {
    return ask(first.address, BUFFER_BYTES);
  }

  private byte[] ask(int code, int fewestBytes) throws IOException {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      writeWord(Register.SUBCOMMAND, code);
      if (awaitEcho(code)) {
        byte[] answer = read(Register.BUFFER, ANSWER_BYTES);
        int length = answer[Register.LENGTH - Register.BUFFER] - LENGTH_OVERHEAD;
        if (length >= fewestBytes
            && length <= BUFFER_BYTES
            && (answer[BUFFER_BYTES] & 0xff) == Register.checksum(code, answer, 0, length)) {
          return answer;
        }
      }
    }
    throw new I2cException(
        I2cException.Reason.CORRUPT,
        "the bq769x2 gives no sound answer to subcommand 0x%04x. It may be sealed".formatted(code));
  }

  private boolean awaitEcho(int code) throws IOException {
    for (int attempt = 0; attempt < ANSWER_TRIES; attempt++) {
      pause(1);
      if (readWord(Register.SUBCOMMAND) == code) {
        return true;
      }
    }
    return false;
  }

  void send(Subcommand subcommand) throws IOException {
    writeWord(Register.SUBCOMMAND, subcommand.code);
    pause(SUBCOMMAND_MILLIS);
  }

  void write(Subcommand subcommand, int value) throws IOException {
    writeData(subcommand.code, subcommand.dataBytes, value);
  }

  void write(Parameter parameter, int value) throws IOException {
    writeData(parameter.address, parameter.size, value);
  }

  void clearAlarms(int bits) throws IOException {
    writeWord(Register.ALARM_STATUS, bits);
  }

  private void writeData(int code, int size, int value) throws IOException {
    Register.put(toSend, 0, 2, code);
    Register.put(toSend, 2, size, value);
    int checksum = Register.checksum(code, toSend, 2, size);
    transmit(Register.SUBCOMMAND, 2 + size);
    writeWord(Register.CHECKSUM, checksum | ((size + LENGTH_OVERHEAD) << Byte.SIZE));
    pause(SUBCOMMAND_MILLIS);
  }

  private void writeWord(int register, int value) throws IOException {
    Register.put(toSend, 0, 2, value);
    transmit(register, 2);
  }

  /** A write is not repeated here, since FET_ENABLE toggles. */
  private void transmit(int register, int length) throws IOException {
    byte[] wire = writesByLength[length][0].data();
    int at = 0;
    wire[at++] = (byte) register;
    for (int i = 0; i < length; i++) {
      wire[at++] = toSend[i];
      if (crc) {
        int before = i == 0 ? Pec.next(Pec.next(0, WRITE_ADDRESS), register) : 0;
        wire[at++] = (byte) Pec.next(before, toSend[i]);
      }
    }
    bus.transfer(writesByLength[length]);
  }
}
