package io.gaugeway.gauge.sbscore;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** What each block command reads (SLUS732, Command Codes). */
final class SbsBlocks {
  /** A real chip sends two bytes more than the bq29312 has registers. */
  private static final int AFE_DATA_BYTES = 11;

  private final Firmware firmware;
  private final DataFlash flash;

  SbsBlocks(Firmware firmware) {
    this.firmware = firmware;
    flash = firmware.gauging.flash;
  }

  byte[] read(Command command, int code) {
    return switch (command) {
      case MANUFACTURER_NAME -> name(Text.MANUFACTURER_NAME, Text.AUX_MANUFACTURER_NAME);
      case DEVICE_NAME -> name(Text.DEVICE_NAME, Text.AUX_DEVICE_NAME);
      case DEVICE_CHEMISTRY -> flash.text(Text.DEVICE_CHEMISTRY);
      case MANUFACTURER_DATA -> manufacturerData();
      case AFE_DATA -> afeData();
      case FLASH_PAGE -> firmware.flashAccess.readPage(code);
      default -> throw new IllegalArgumentException(command + " is not a block");
    };
  }

  private byte[] name(Text start, Text extension) {
    byte[] first = flash.text(start);
    byte[] second = flash.isSet(Option.SSTRING) ? flash.text(extension) : new byte[0];
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  static int manufacturerDataBytes(DataFlash flash) {
    return flash.map.address(Parameter.NEAR_FULL) - firstAddress(flash) + 5;
  }

  private static int firstAddress(DataFlash flash) {
    return flash.map.address(Parameter.PACK_CONFIGURATION);
  }

  /** Flash from Pack Configuration to Near Full, the AFE's status, and the pending threshold. */
  private byte[] manufacturerData() {
    int length = manufacturerDataBytes(flash);
    byte[] data =
        ByteBuffer.allocate(length)
            .put(flash.range(firstAddress(flash), length - 3))
            .put((byte) firmware.supervisor.afeStatus())
            .putShort(Short.reverseBytes((short) firmware.gauging.endOfDischarge.pendingPackMv()))
            .array();
    return Arrays.copyOf(data, Math.min(length, flash.get(Parameter.MANUFACTURER_DATA_LENGTH)));
  }

  /** The gauge's own copy of the front end's registers. */
  private byte[] afeData() {
    byte[] data = new byte[AFE_DATA_BYTES];
    data[0] = (byte) firmware.supervisor.afeStatus();
    for (int register = 1; register <= 8; register++) {
      data[register] = (byte) firmware.gauging.afe.wanted(register);
    }
    return data;
  }
}
