package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.ADCGAIN1;
import static io.gaugeway.afe.bq769x0.Register.ADCGAIN2;
import static io.gaugeway.afe.bq769x0.Register.ADCOFFSET;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG;
import static io.gaugeway.afe.bq769x0.Register.CELLBAL1;
import static io.gaugeway.afe.bq769x0.Register.EXISTING_BITS;
import static io.gaugeway.afe.bq769x0.Register.GROUP_SIZE;
import static io.gaugeway.afe.bq769x0.Register.HIGH_ADDRESS;
import static io.gaugeway.afe.bq769x0.Register.LOW_ADDRESS;
import static io.gaugeway.afe.bq769x0.Register.MAX_ADC_CODE;
import static io.gaugeway.afe.bq769x0.Register.OV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.PROTECT2;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL1;
import static io.gaugeway.afe.bq769x0.Register.SYS_STAT;
import static io.gaugeway.afe.bq769x0.Register.UV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.VC1;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Looks by reading alone, since other chips share both addresses. */
  static Link find(I2cBus bus) throws IOException {
    String stranger = null;
    I2cException failure = null;
    for (int address : List.of(LOW_ADDRESS, HIGH_ADDRESS)) {
      try {
        Link link = new Link(bus, address, new Link(bus, address, false).sendsCrc());
        if (link.hasRegisterMap()) {
          return link;
        }
        stranger = String.format("0x%02x", address);
      } catch (I2cException e) {
        if (e.reason() == I2cException.Reason.UNAVAILABLE) {
          throw e;
        }
        failure = e.reason() == I2cException.Reason.ADDRESS_NACK ? failure : e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    if (stranger != null) {
      throw new IOException(
          "the chip at "
              + stranger
              + " is no bq769x0, so nothing was written to it. Check afe.device and afe.type");
    }
    throw new I2cException(
        I2cException.Reason.ADDRESS_NACK,
        "no bq769x0 answers at 0x08 or 0x18. Check the wiring, and wake the chip with a pulse on TS1");
  }

  /** Returns whether the byte after most of several registers is that register's CRC. */
  private boolean sendsCrc() throws IOException {
    List<Integer> registers = List.of(OV_TRIP, UV_TRIP, ADCGAIN1, ADCOFFSET, ADCGAIN2);
    int matches = 0;
    for (int register : registers) {
      byte[] pair = read(register, 2);
      matches += (pair[1] & 0xff) == Pec.next(Pec.next(0, (address << 1) | 1), pair[0]) ? 1 : 0;
    }
    return 2 * matches > registers.size();
  }

  /**
   * No register names the chip. It is known by bits that always read 0, by voltage limits that are
   * not both 0, and by a pointer that moves on by one register with each byte.
   */
  private boolean hasRegisterMap() throws IOException {
    byte[] registers = read(SYS_STAT, CC_CFG + 1);
    boolean fits = registers[OV_TRIP] != 0 || registers[UV_TRIP] != 0;
    for (int register : List.of(CELLBAL1, SYS_CTRL1, PROTECT1, PROTECT2, CC_CFG)) {
      fits &= (registers[register] & 0xff & ~EXISTING_BITS.get(register)) == 0;
    }
    for (int register = PROTECT1; fits && register <= CC_CFG; register++) {
      fits = readByte(register) == (registers[register] & 0xff);
    }
    for (int input = 0; fits && input < GROUP_SIZE; input++) {
      fits = (readWord(VC1 + 2 * input) & ~MAX_ADC_CODE) == 0;
    }
    // A chip that gives one byte for everything would pass so far.
    return fits && IntStream.range(0, registers.length).anyMatch(i -> registers[i] != registers[0]);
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
