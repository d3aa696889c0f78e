package io.gaugeway.afe.bq769x0;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The chip's registers over I2C, at whichever address it has, with a CRC after each byte if it uses
 * one.
 */
final class Link {
  private static final int TRIES = 3;

  final int address;
  final boolean crc;
  private final I2cBus bus;

  private Link(I2cBus bus, int address, boolean crc) {
    this.bus = bus;
    this.address = address;
    this.crc = crc;
  }

  /**
   * Looks by reading alone. A chip has a CRC if the byte after each of several registers is that
   * register's CRC.
   */
  static Link find(I2cBus bus) throws IOException {
    for (int address : List.of(Register.LOW_ADDRESS, Register.HIGH_ADDRESS)) {
      try {
        boolean crc = true;
        for (int register :
            List.of(Register.OV_TRIP, Register.UV_TRIP, Register.ADCGAIN1, Register.ADCGAIN2)) {
          byte[] pair = new Link(bus, address, false).read(register, 2);
          crc &= (pair[1] & 0xff) == Pec.next(Pec.next(0, (address << 1) | 1), pair[0]);
        }
        return new Link(bus, address, crc);
      } catch (I2cException e) {
        if (e.reason() == I2cException.Reason.UNAVAILABLE) {
          throw e;
        }
      }
    }
    throw new IOException(
        "no bq769x0 answers at 0x08 or 0x18. Check the wiring, and wake the chip with a pulse on TS1");
  }

  byte[] read(int register, int length) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        I2cMessage answer = I2cMessage.read(address, crc ? 2 * length : length);
        bus.transfer(I2cMessage.write(address, (byte) register), answer);
        return crc ? checked(answer.data()) : answer.data();
      } catch (I2cException e) {
        if (attempt == TRIES) {
          throw e;
        }
      }
    }
  }

  private byte[] checked(byte[] pairs) throws I2cException {
    byte[] values = new byte[pairs.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = pairs[2 * i];
      if ((pairs[2 * i + 1] & 0xff)
          != Pec.next(i == 0 ? Pec.next(0, (address << 1) | 1) : 0, values[i])) {
        throw new I2cException(
            I2cException.Reason.CORRUPT, "the bq769x0's answer came with a wrong CRC");
      }
    }
    return values;
  }

  int readByte(int register) throws IOException {
    return read(register, 1)[0] & 0xff;
  }

  int readWord(int register) throws IOException {
    return ByteBuffer.wrap(read(register, 2)).getShort();
  }

  void write(int register, int value) throws IOException {
    byte[] bytes = {
      (byte) register,
      (byte) value,
      (byte) Pec.next(Pec.next(Pec.next(0, address << 1), register), value)
    };
    bus.transfer(I2cMessage.write(address, Arrays.copyOf(bytes, crc ? 3 : 2)));
  }
}
