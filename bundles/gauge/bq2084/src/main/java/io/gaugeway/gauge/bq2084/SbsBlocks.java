package io.gaugeway.gauge.bq2084;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** What each block command reads (SLUS732, Command Codes). */
final class SbsBlocks {
  static final int MANUFACTURER_DATA_BYTES = 13;

  /** A real chip sends two bytes more than the bq29312 has registers. */
  private static final int AFE_DATA_BYTES = 11;

  private final Gauging gauging;
  private final DataFlash flash;

  SbsBlocks(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
  }

  byte[] read(Command command) {
    return switch (command) {
      case MANUFACTURER_NAME -> name(Text.MANUFACTURER_NAME, Text.AUX_MANUFACTURER_NAME);
      case DEVICE_NAME -> name(Text.DEVICE_NAME, Text.AUX_DEVICE_NAME);
      case DEVICE_CHEMISTRY -> flash.text(Text.DEVICE_CHEMISTRY);
      case MANUFACTURER_DATA -> manufacturerData();
      case AFE_DATA -> afeData();
      default -> throw new IllegalArgumentException(command + " is no block");
    };
  }

  private byte[] name(Text start, Text extension) {
    byte[] first = flash.text(start);
    byte[] second = flash.isSet(Option.SSTRING) ? flash.text(extension) : new byte[0];
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** Flash from Pack Configuration to Near Full, the AFE's status, and the pending threshold. */
  private byte[] manufacturerData() {
    byte[] data =
        ByteBuffer.allocate(MANUFACTURER_DATA_BYTES)
            .put(flash.range(Parameter.PACK_CONFIGURATION.address, 10))
            .put(afeData()[0])
            .putShort(Short.reverseBytes((short) gauging.endOfDischarge.pendingPackMv()))
            .array();
    return Arrays.copyOf(
        data, Math.min(data.length, flash.get(Parameter.MANUFACTURER_DATA_LENGTH)));
  }

  /** The bq29312's registers as the gauge programs them: STATUS, OUTPUT_CTL, then from flash. */
  private byte[] afeData() {
    int outputControl = 0x0a | (gauging.charge.isChargeFetOn() ? 0x04 : 0);
    return ByteBuffer.allocate(AFE_DATA_BYTES)
        .put(1, (byte) outputControl)
        .put(2, flash.range(Parameter.AFE_STATE_CONTROL.address, 7))
        .array();
  }
}
