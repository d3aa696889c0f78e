package io.gaugeway.gauge.estimator;

/** How the last command went, as the low bits of BatteryStatus tell (appendix C). */
enum ErrorCode {
  OK(0),
  RESERVED_COMMAND(2),
  UNSUPPORTED_COMMAND(3),
  ACCESS_DENIED(4),
  OVERFLOW(5),
  BAD_SIZE(6),
  UNKNOWN_ERROR(7);

  private static final int OPTIONAL_MANUFACTURER_BLOCK = 0x2f;

  final int code;

  ErrorCode(int code) {
    this.code = code;
  }

  /** Returns the error for a command that the gauge does not have. */
  static ErrorCode ofMissing(int command) {
    return command == OPTIONAL_MANUFACTURER_BLOCK ? UNSUPPORTED_COMMAND : RESERVED_COMMAND;
  }
}
