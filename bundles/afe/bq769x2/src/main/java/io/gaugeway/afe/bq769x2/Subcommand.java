package io.gaugeway.afe.bq769x2;

/**
 * All the subcommands that {@link Link} can send. Those that write the one-time memory (0x00a1) or
 * drive the fuse (0x001d) must never be added.
 */
enum Subcommand {
  DEVICE_NUMBER(0x0001, 2),
  /** It toggles {@link #FET_EN}. */
  FET_ENABLE(0x0022, 0),
  MANUFACTURING_STATUS(0x0057, 2),
  CB_ACTIVE_CELLS(0x0083, 2),
  SET_CFGUPDATE(0x0090, 0),
  EXIT_CFGUPDATE(0x0092, 0),
  ALL_FETS_OFF(0x0095, 0),
  FET_CONTROL(0x0097, 1),
  SLEEP_DISABLE(0x009a, 0),
  OCDL_RECOVER(0x009b, 0),
  SCDL_RECOVER(0x009c, 0);

  /** In MANUFACTURING_STATUS. Without it, no FET turns on. */
  static final int FET_EN = 1 << 4;

  /** In FET_CONTROL: the discharge and predischarge FETs are held off. */
  static final int HOLD_DISCHARGE = 0b0011;

  /** In FET_CONTROL: the charge and precharge FETs are held off. */
  static final int HOLD_CHARGE = 0b1100;

  final int code;
  final int dataBytes;

  Subcommand(int code, int dataBytes) {
    this.code = code;
    this.dataBytes = dataBytes;
  }
}
