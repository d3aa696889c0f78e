package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.State;

/** The seal, and data flash over the bus by bytes and by pages. */
final class FlashAccess {
  private static final int FIRST_LARGE_PAGE = 0x58;
  private static final int FIRST_SMALL_PAGE = 0x60;
  private static final int SEAL = 0x062b;

  private final DataFlash flash;

  /** Kept through any reset. */
  private boolean sealed;

  int readAddress;

  FlashAccess(DataFlash flash, boolean sealed) {
    this.flash = flash;
    this.sealed = sealed;
  }

  /** Takes a ManufacturerAccess word, and returns whether it sealed or unsealed the gauge. */
  boolean command(int previous, int word) {
    if (word != SEAL && !(sealed && flash.isKey(flash.map.unsealKeyAddress, previous, word))) {
      return false;
    }
    sealed = word == SEAL;
    return true;
  }

  boolean isSealed() {
    return sealed;
  }

  int readByte() {
    return readAddress < flash.size() ? flash.at(readAddress) : 0xff;
  }

  /** The word's low byte is the address, and its high byte the data. */
  void writeByte(int word) {
    if ((word & 0xff) < flash.size()) {
      flash.write(word & 0xff, (byte) (word >> 8));
    }
  }

  /** Returns the length of a command's page, or 0 if it has none. The last page is shorter. */
  int pageLength(int code) {
    return code < FIRST_LARGE_PAGE
        ? 0
        : Math.max(0, Math.min(code < FIRST_SMALL_PAGE ? 64 : 16, flash.size() - pageStart(code)));
  }

  private static int pageStart(int code) {
    return code < FIRST_SMALL_PAGE
        ? 64 * (code - FIRST_LARGE_PAGE)
        : 16 * (code - FIRST_SMALL_PAGE);
  }

  byte[] readPage(int code) {
    return flash.range(pageStart(code), pageLength(code));
  }

  void writePage(int code, byte[] page) {
    flash.write(pageStart(code), page);
  }

  void state(State state) {
    sealed = state.flag(sealed);
    readAddress = state.integer(readAddress);
  }
}
