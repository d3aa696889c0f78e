package io.gaugeway.driver.bq27510;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.OptionalInt;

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

  /** Sets a subcommand of Control() apart from a command, where both are counted. */
  private static final int SUBCOMMAND = 0x10000;

  private final PartContext context;
  private final int address;
  private final Pace pace;
  private final I2cMessage[] wordRead;

  Registers(PartContext context, int address, Pace.Clock clock) {
    this.context = context;
    this.address = address;
    pace = new Pace(clock);
    wordRead = new I2cMessage[] {I2cMessage.write(address, (byte) 0), I2cMessage.read(address, 2)};
  }

  int word(int command) throws IOException {
    return answer(command, command);
  }

  /** Asks Control() a question. */
  int control(int subcommand) throws IOException {
    return answer(CONTROL, SUBCOMMAND | subcommand);
  }

  /** Drops the words that were kept for further readers. */
  void forgetWords() {
    pace.forgetWords();
  }

  /** A model needs no waits, and its time is not the clock's. */
  private boolean isReal() {
    return context.transport().source() == Source.HARDWARE;
  }

  private int answer(int command, int question) throws IOException {
    if (!isReal()) {
      return ask(command, question);
    }
    OptionalInt recent = pace.recent(question);
    if (recent.isPresent()) {
      return recent.getAsInt();
    }
    try {
      int word = ask(command, question);
      pace.confirm(question, word);
      return word;
    } catch (I2cException e) {
      pace.forgetWords();
      throw e;
    }
  }

  private int ask(int command, int question) throws IOException {
    if (command == CONTROL) {
      // A byte at a time, as the chip needs above 100 kHz. The bus does not tell its speed.
      transfer(I2cMessage.write(address, (byte) CONTROL, (byte) question));
      transfer(I2cMessage.write(address, (byte) (CONTROL + 1), (byte) (question >> 8)));
      pace.subcommandSent();
    }
    wordRead[0].data()[0] = (byte) command;
    int last = -1;
    for (int attempt = 1; attempt <= TRIES; attempt++) {
      try {
        readOnce(question);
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

  private void readOnce(int question) throws IOException {
    if (!isReal()) {
      transfer(wordRead);
      return;
    }
    pace.awaitTurn(question);
    try {
      transfer(wordRead);
    } catch (I2cException e) {
      // A chip that was not reached has not been read.
      if (e.reason() != I2cException.Reason.ADDRESS_NACK
          && e.reason() != I2cException.Reason.UNAVAILABLE) {
        pace.countRead(question);
      }
      throw e;
    }
    pace.countRead(question);
  }

  private void transfer(I2cMessage... messages) throws IOException {
    I2cBus bus = (I2cBus) context.transport();
    if (!isReal()) {
      bus.transfer(messages);
      return;
    }
    pace.awaitFreeBus();
    try {
      bus.transfer(messages);
    } finally {
      pace.transferEnded();
    }
  }
}
