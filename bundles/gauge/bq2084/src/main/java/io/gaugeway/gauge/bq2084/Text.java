package io.gaugeway.gauge.bq2084;

/** The strings in data flash: a length byte, then ASCII (SLUS732, Memory Map). */
enum Text {
  MANUFACTURER_NAME(0x0e, 11, "Texas Inst."),
  DEVICE_NAME(0x1a, 7, "bq2084"),
  DEVICE_CHEMISTRY(0x22, 4, "LION"),
  AUX_DEVICE_NAME(0x140, 15, ""),
  AUX_MANUFACTURER_NAME(0x150, 15, "");

  final int address;
  final int maxLength;
  final String defaultText;

  Text(int address, int maxLength, String defaultText) {
    this.address = address;
    this.maxLength = maxLength;
    this.defaultText = defaultText;
  }
}
