package io.gaugeway.driver.bq27510;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;

/**
 * The gauge's commands over I2C. The bus has no checksum, so a word counts once two reads in a row
 * agree.
 */
final class Registers {
  // SLUS948, Tables 1 and 5.
  static final int CONTROL = 0x00;
  static final int TEMPERATURE = 0x06;
  static final int VOLTAGE = 0x08;
  static final int FLAGS = 0x0a;
  static final int NOMINAL_AVAILABLE_CAPACITY = 0x0c;
  static final int FULL_AVAILABLE_CAPACITY = 0x0e;
  static final int REMAINING_CAPACITY = 0x10;
  static final int FULL_CHARGE_CAPACITY = 0x12;
  static final int AVERAGE_CURRENT = 0x14;
  static final int TIME_TO_EMPTY = 0x16;
  static final int TIME_TO_FULL = 0x18;
  static final int STANDBY_CURRENT = 0x1a;
  static final int MAX_LOAD_CURRENT = 0x1e;
  static final int AVAILABLE_ENERGY = 0x22;
  static final int AVERAGE_POWER = 0x24;
  static final int CYCLE_COUNT = 0x2a;
  static final int STATE_OF_CHARGE = 0x2c;
  static final int DESIGN_CAPACITY = 0x3c;
  static final int DEVICE_NAME_LENGTH = 0x62;
  static final int APPLICATION_STATUS = 0x6a;

  private static final int TRIES = 5;

  private final PartContext context;
  private final int address;
  private final I2cMessage[] wordRead;

  Registers(PartContext context, int address) {
    this.context = context;
    this.address = address;
    wordRead = new I2cMessage[] {I2cMessage.write(address, (byte) 0), I2cMessage.read(address, 2)};
  }

  int word(int command) throws IOException {
    wordRead[0].data()[0] = (byte) command;
    int last = -1;
    for (int attempt = 1; attempt <= TRIES; attempt++) {
      try {
        ((I2cBus) context.transport()).transfer(wordRead);
      } catch (I2cException e) {
        context.countBusError(e);
        if (attempt == TRIES) {
          throw e;
        }
        continue;
      }
      int word = (wordRead[1].data()[0] & 0xff) | ((wordRead[1].data()[1] & 0xff) << 8);
      if (word == last) {
        return word;
      }
      last = word;
    }
    I2cException noise =
        new I2cException(
            I2cException.Reason.CORRUPT,
            String.format(
                "command 0x%02x gives another answer each time: the bus is noisy", command));
    context.countBusError(noise);
    throw noise;
  }

  /** Asks Control() a question. */
  int control(int subcommand) throws IOException {
    ((I2cBus) context.transport())
        .transfer(
            I2cMessage.write(address, (byte) CONTROL, (byte) subcommand, (byte) (subcommand >> 8)));
    return word(CONTROL);
  }
}
