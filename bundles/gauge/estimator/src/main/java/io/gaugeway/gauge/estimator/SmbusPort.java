package io.gaugeway.gauge.estimator;

import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.gauge.firmware.State;
import java.nio.charset.StandardCharsets;

/** The gauge's end of the SMBus: words read and written, and blocks read, with or without PEC. */
final class SmbusPort implements I2cTarget {
  private static final int ADDRESS = 0x0b;
  private static final int IDLE_BUS = 0xff;
  private static final int NO_CODE = 0xff;
  private static final int LONGEST_BLOCK = 32;

  /** The command and its two bytes. A PEC may follow. */
  private static final int WORD_WRITE_LENGTH = 3;

  private static final int REFUSED = -1;

  private final Estimator gauge;
  private final SbsWords words;

  /** What was written after the command, or what is to be read. */
  private final byte[] buffer = new byte[1 + LONGEST_BLOCK];

  private int errorCode = ErrorCode.OK.code;
  private int code = NO_CODE;
  private int pec;

  /** Bytes written since the last START, the command included; or {@link #REFUSED}. */
  private int written;

  private int replyLength;
  private int replied;

  SmbusPort(Estimator gauge, SbsWords words) {
    this.gauge = gauge;
    this.words = words;
  }

  @Override
  public boolean start(int address, boolean read) {
    finishWrite();
    if (address != ADDRESS || !gauge.isPowered()) {
      return false;
    }
    pec = Pec.next(read ? pec : 0, (address << 1) | (read ? 1 : 0));
    if (read) {
      prepareReply();
    }
    return true;
  }

  @Override
  public boolean write(int value) {
    if (written == REFUSED) {
      return false;
    }
    ErrorCode refusal = take(value);
    if (refusal != ErrorCode.OK) {
      errorCode = refusal.code;
      written = REFUSED;
      return false;
    }
    pec = Pec.next(pec, value);
    written++;
    return true;
  }

  private ErrorCode take(int value) {
    if (written == 0) {
      code = value;
    }
    Command command = Command.of(code);
    if (command == null) {
      return ErrorCode.ofMissing(code);
    } else if (written == 0) {
      return ErrorCode.OK;
    } else if (command.access != Command.Access.READ_WRITE) {
      return ErrorCode.ACCESS_DENIED;
    } else if (written < WORD_WRITE_LENGTH) {
      buffer[written - 1] = (byte) value;
      return ErrorCode.OK;
    } else if (written == WORD_WRITE_LENGTH) {
      return value == pec ? ErrorCode.OK : ErrorCode.UNKNOWN_ERROR;
    }
    return ErrorCode.BAD_SIZE;
  }

  /** A write takes effect only when its message ends, for a wrong PEC may still follow it. */
  private void finishWrite() {
    Command command = written >= WORD_WRITE_LENGTH ? Command.of(code) : null;
    if (command != null) {
      words.write(command, (buffer[0] & 0xff) | ((buffer[1] & 0xff) << 8));
      errorCode = ErrorCode.OK.code;
    } else if (written > 1) {
      errorCode = ErrorCode.BAD_SIZE.code;
    }
    written = 0;
  }

  private void prepareReply() {
    Command command = Command.of(code);
    replied = 0;
    if (command == null) {
      replyLength = REFUSED;
    } else if (command.access == Command.Access.BLOCK) {
      byte[] text = words.text(command).getBytes(StandardCharsets.US_ASCII);
      int length = Math.min(text.length, LONGEST_BLOCK);
      buffer[0] = (byte) length;
      System.arraycopy(text, 0, buffer, 1, length);
      replyLength = 1 + length;
      errorCode = ErrorCode.OK.code;
    } else {
      int word = words.read(command, code) | (command == Command.BATTERY_STATUS ? errorCode : 0);
      buffer[0] = (byte) word;
      buffer[1] = (byte) (word >> 8);
      replyLength = 2;
      errorCode = (words.hasOverflowed() ? ErrorCode.OVERFLOW : ErrorCode.OK).code;
    }
  }

  @Override
  public int read() {
    int value =
        replied < replyLength ? buffer[replied] & 0xff : replied == replyLength ? pec : IDLE_BUS;
    replied++;
    pec = Pec.next(pec, value);
    return value;
  }

  @Override
  public void stop() {
    finishWrite();
    pec = 0;
  }

  void state(State state) {
    errorCode = state.integer(errorCode);
    code = state.integer(code);
  }
}
