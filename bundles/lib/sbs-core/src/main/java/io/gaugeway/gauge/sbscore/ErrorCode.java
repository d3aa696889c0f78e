package io.gaugeway.gauge.sbscore;

/** How the last command went, as the low bits of BatteryStatus tell. */
enum ErrorCode {
  OK(0),
  RESERVED_COMMAND(2),
  ACCESS_DENIED(4),
  OVERFLOW(5),
  BAD_SIZE(6),
  UNKNOWN_ERROR(7);

  final int code;

  ErrorCode(int code) {
    this.code = code;
  }
}
