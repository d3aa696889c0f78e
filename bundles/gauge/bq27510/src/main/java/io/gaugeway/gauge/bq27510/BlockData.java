package io.gaugeway.gauge.bq27510;

import io.gaugeway.gauge.firmware.State;
import java.util.Arrays;

/** The window onto the data flash: commands 0x3e to 0x61 (SLUS948, Data Flash Interface). */
final class BlockData {
  static final int CLASS = 0x3e;
  static final int BLOCK = 0x3f;
  static final int DATA = 0x40;
  static final int CHECKSUM = 0x60;
  static final int CONTROL = 0x61;

  private static final int BLOCK_A = Subclass.MANUFACTURER_INFO.at(0);

  private final Bq27510 chip;
  private final int[] data = new int[Subclass.BLOCK_BYTES];
  private int subclass;
  private int block;
  private int mode = 1;

  /** Where the window's bytes came from, or -1. */
  private int address = -1;

  BlockData(Bq27510 chip) {
    this.chip = chip;
  }

  private boolean reachesAll() {
    return mode == 0 && !chip.control.isSealed();
  }

  /** A sealed gauge shows nothing of what was read while it was not. */
  private void hideIfSealed() {
    if (chip.control.isSealed() && address != BLOCK_A && address != BLOCK_A + data.length) {
      address = -1;
      Arrays.fill(data, 0);
    }
  }

  int read(int command) {
    hideIfSealed();
    return switch (command) {
      case CLASS -> subclass;
      case BLOCK -> block;
      case CHECKSUM -> checksum();
      case CONTROL -> mode;
      default -> data[command - DATA];
    };
  }

  /** Returns whether the command may be written. */
  boolean write(int command, int value) {
    hideIfSealed();
    if (chip.control.isSealed() && (command == CLASS || command == CONTROL)) {
      return false;
    }
    switch (command) {
      case CLASS -> select(value, 0);
      case BLOCK -> select(subclass, value);
      case CHECKSUM -> commit(value);
      case CONTROL -> mode = value;
      default -> data[command - DATA] = value;
    }
    return true;
  }

  private void select(int id, int number) {
    subclass = id;
    block = number;
    address =
        reachesAll()
            ? Subclass.addressOf(id, number)
            : number == 1 || number == 2 ? BLOCK_A + (number - 1) * data.length : -1;
    Arrays.setAll(data, i -> address < 0 ? 0 : chip.flash.at(address + i));
  }

  int checksum() {
    return 255 - (Arrays.stream(data).sum() & 0xff);
  }

  private void commit(int checksum) {
    boolean locked =
        address < 0
            || (chip.control.isSealed() && address == BLOCK_A)
            || (address == Subclass.CODES.at(0)
                && chip.control.access != Control.Access.FULL_ACCESS);
    if (!locked && checksum == checksum() && chip.firmware.gauging.measured.mayWriteFlash()) {
      byte[] bytes = new byte[data.length];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) data[i];
      }
      chip.writeFlash(address, bytes);
    }
  }

  void reset() {
    mode = 1;
    select(0, 0);
  }

  void state(State state) {
    state.integers(data);
    subclass = state.integer(subclass);
    block = state.integer(block);
    mode = state.integer(mode);
    address = state.integer(address);
  }
}
