package io.gaugeway.afe.bq769x2;

import static io.gaugeway.afe.bq769x2.Register.BUFFER;
import static io.gaugeway.afe.bq769x2.Register.BUFFER_BYTES;
import static io.gaugeway.afe.bq769x2.Register.CHECKSUM;
import static io.gaugeway.afe.bq769x2.Register.I2C_ADDRESS;
import static io.gaugeway.afe.bq769x2.Register.LENGTH;
import static io.gaugeway.afe.bq769x2.Register.LENGTH_OVERHEAD;
import static io.gaugeway.afe.bq769x2.Register.SUBCOMMAND;

import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.i2c.Pec;
import java.util.Arrays;

/**
 * The simulated chip's I2C port: CRCs, the subcommand buffer, and the time that it takes to wake
 * and to answer. That time is counted in transfers, so a host must ask again, and none need sleep.
 */
final class SimulatedPort implements I2cTarget {
  private static final int TRANSFERS_TO_WAKE = 4;

  /** An answer is there for the second transfer after its question. */
  private static final int TRANSFERS_TO_ANSWER = 2;

  private static final int BUSY = 0xff;

  private final Simulation chip;
  private final boolean crc;

  /** The registers from SUBCOMMAND to LENGTH. */
  private final byte[] window = new byte[LENGTH - SUBCOMMAND + 1];

  private int transfersUntilAwake;
  private int transfersUntilAnswer;

  // The transfer that is under way.
  private boolean addressed;
  private int pointer;
  private int count;
  private int pec;
  private int held;
  private int lastWritten;

  SimulatedPort(Simulation chip, boolean crc) {
    this.chip = chip;
    this.crc = crc;
  }

  void reset() {
    Arrays.fill(window, (byte) 0);
    transfersUntilAwake = TRANSFERS_TO_WAKE;
    transfersUntilAnswer = 0;
  }

  /** Ends each wait, as a step of the pack's clock does. */
  void finishWaits() {
    transfersUntilAwake = 0;
    if (transfersUntilAnswer > 0) {
      transfersUntilAnswer = 0;
      answer();
    }
  }

  @Override
  public boolean start(int address, boolean read) {
    if (address != I2C_ADDRESS) {
      return false;
    }
    if (transfersUntilAwake > 0) {
      transfersUntilAwake--;
      return false;
    }
    if (!addressed && transfersUntilAnswer > 0 && --transfersUntilAnswer == 0) {
      answer();
    }
    // After a repeated START, a read's first CRC covers the write before it too.
    pec = Pec.next(addressed && read ? pec : 0, (address << 1) | (read ? 1 : 0));
    addressed = true;
    count = 0;
    return true;
  }

  @Override
  public boolean write(int value) {
    if (count++ == 0) {
      pointer = value;
    } else if (crc && count % 2 == 0) {
      held = value;
    } else if (crc && value != pec) {
      lastWritten = 0;
      return false;
    } else {
      store(crc ? held : value);
      pec = 0;
      return true;
    }
    pec = Pec.next(pec, value);
    return true;
  }

  private void store(int value) {
    if (pointer >= SUBCOMMAND && pointer <= LENGTH) {
      window[pointer - SUBCOMMAND] = (byte) value;
      transfersUntilAnswer = 0;
    } else {
      chip.writeRegister(pointer, value);
    }
    lastWritten = pointer++;
  }

  @Override
  public int read() {
    if (crc && count++ % 2 == 1) {
      int sent = pec;
      pec = 0;
      return sent;
    }
    int value;
    if (pointer < SUBCOMMAND || pointer > LENGTH) {
      value = chip.readRegister(pointer);
    } else {
      value =
          transfersUntilAnswer > 0 && pointer < BUFFER ? BUSY : window[pointer - SUBCOMMAND] & 0xff;
    }
    pointer++;
    pec = Pec.next(pec, value);
    return value;
  }

  @Override
  public void stop() {
    if (!addressed) {
      return;
    }
    int written = lastWritten;
    addressed = false;
    lastWritten = 0;
    chip.feedWatchdog();
    if (written == SUBCOMMAND + 1) {
      transfersUntilAnswer = TRANSFERS_TO_ANSWER;
      chip.execute(code());
    } else if (written == LENGTH && count >= (crc ? 5 : 3)) {
      // The checksum and the length came in one write, as they must.
      int length = window[LENGTH - SUBCOMMAND] - LENGTH_OVERHEAD;
      if (length > 0
          && length <= BUFFER_BYTES
          && window[CHECKSUM - SUBCOMMAND] == checksum(length)) {
        chip.accept(code(), window, BUFFER - SUBCOMMAND, length);
      }
    }
  }

  private void answer() {
    int length = chip.answer(code(), window, BUFFER - SUBCOMMAND);
    window[CHECKSUM - SUBCOMMAND] = checksum(length);
    window[LENGTH - SUBCOMMAND] = (byte) (length + LENGTH_OVERHEAD);
  }

  private int code() {
    return Register.get(window, 0, 2);
  }

  private byte checksum(int length) {
    return (byte) Register.checksum(code(), window, BUFFER - SUBCOMMAND, length);
  }
}
