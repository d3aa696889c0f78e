package io.gaugeway.gauge.bq2084;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.i2c.Pec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Read word, write word and block read, with or without PEC (SLUS732, SMBus). */
final class SmbusPort implements I2cTarget {
  private static final int ADDRESS = 0x0b;
  private static final int IDLE_BUS = 0xff;

  private final DataFlash flash;
  private final SbsWords words;
  private final SbsBlocks blocks;
  private final byte[] reply = new byte[33];
  private ErrorCode error = ErrorCode.OK;

  /** Outlives a STOP, so that a host with no repeated START gets its data, with a wrong PEC. */
  private @Nullable Command command;

  private int pec;

  /** Bytes written since the last START, the command included; -1 after one was refused. */
  private int written;

  private int word;
  private int replyLength;
  private int replied;

  SmbusPort(Gauging gauging, HostSettings host) {
    flash = gauging.flash;
    words = new SbsWords(gauging, host);
    blocks = new SbsBlocks(gauging);
  }

  @Override
  public boolean start(int address, boolean read) {
    finishWrite();
    if (address != ADDRESS) {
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
    ErrorCode refusal = written < 0 ? error : take(value);
    if (refusal != ErrorCode.OK) {
      error = refusal;
      written = -1;
      return false;
    }
    pec = Pec.next(pec, value);
    written++;
    return true;
  }

  private ErrorCode take(int value) {
    if (written == 0) {
      command = Command.of(value, flash.isSet(Option.NVCELL));
    }
    if (command == null) {
      return ErrorCode.RESERVED_COMMAND;
    }
    if (written > 0 && command.access != Command.Access.READ_WRITE) {
      return ErrorCode.ACCESS_DENIED;
    }
    if (written == 1 || written == 2) {
      word = written == 1 ? value : word | (value << 8);
    }
    if (written == 3 && value != pec) {
      return ErrorCode.UNKNOWN_ERROR;
    }
    return written > 3 ? ErrorCode.BAD_SIZE : ErrorCode.OK;
  }

  /** A word takes effect only when its message ends, for a wrong PEC may still follow it. */
  private void finishWrite() {
    if (written == 2) {
      error = ErrorCode.BAD_SIZE;
    } else if (written > 2) {
      words.write(requireNonNull(command), word);
      error = ErrorCode.OK;
    }
    written = 0;
  }

  private void prepareReply() {
    replied = 0;
    if (command == null) {
      replyLength = -1;
    } else if (command.access == Command.Access.BLOCK) {
      byte[] block = blocks.read(command);
      reply[0] = (byte) block.length;
      System.arraycopy(block, 0, reply, 1, block.length);
      replyLength = 1 + block.length;
      error = ErrorCode.OK;
    } else {
      int value = words.read(command, error);
      int fitting = Math.min(value, 0xffff);
      reply[0] = (byte) fitting;
      reply[1] = (byte) (fitting >> 8);
      replyLength = 2;
      error = fitting == value ? ErrorCode.OK : ErrorCode.OVERFLOW;
    }
  }

  @Override
  public int read() {
    int value =
        replied < replyLength ? reply[replied] & 0xff : replied == replyLength ? pec : IDLE_BUS;
    replied++;
    pec = Pec.next(pec, value);
    return value;
  }

  @Override
  public void stop() {
    finishWrite();
    pec = 0;
  }

  void save(DataOutput out) throws IOException {
    out.writeUTF(error.name());
    out.writeByte(command == null ? 0xff : command.code);
  }

  void restore(DataInput in) throws IOException {
    error = ErrorCode.valueOf(in.readUTF());
    command = Command.of(in.readUnsignedByte(), false);
  }
}
