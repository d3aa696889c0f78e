package io.gaugeway.driver.sbs;

/** The words that the driver reads. Each states its sign and its unit once, here. */
enum Register {
  // spotless:off
  REMAINING_CAPACITY_ALARM(0x01, Unit.CAPACITY),
  REMAINING_TIME_ALARM(0x02, Unit.MINUTES),
  BATTERY_MODE(0x03, Unit.PLAIN),
  TEMPERATURE(0x08, Unit.DECIKELVIN),
  VOLTAGE(0x09, Unit.VOLTAGE),
  CURRENT(0x0a, Unit.SIGNED_CURRENT),
  AVERAGE_CURRENT(0x0b, Unit.SIGNED_CURRENT),
  MAX_ERROR(0x0c, Unit.PLAIN),
  RELATIVE_STATE_OF_CHARGE(0x0d, Unit.PLAIN),
  ABSOLUTE_STATE_OF_CHARGE(0x0e, Unit.PLAIN),
  REMAINING_CAPACITY(0x0f, Unit.CAPACITY),
  FULL_CHARGE_CAPACITY(0x10, Unit.CAPACITY),
  RUN_TIME_TO_EMPTY(0x11, Unit.MINUTES),
  AVERAGE_TIME_TO_EMPTY(0x12, Unit.MINUTES),
  AVERAGE_TIME_TO_FULL(0x13, Unit.MINUTES),
  CHARGING_CURRENT(0x14, Unit.UNSCALED),
  CHARGING_VOLTAGE(0x15, Unit.UNSCALED),
  BATTERY_STATUS(0x16, Unit.PLAIN),
  CYCLE_COUNT(0x17, Unit.PLAIN),
  DESIGN_CAPACITY(0x18, Unit.CAPACITY),
  DESIGN_VOLTAGE(0x19, Unit.VOLTAGE),
  SPECIFICATION_INFO(0x1a, Unit.PLAIN),
  MANUFACTURE_DATE(0x1b, Unit.PLAIN),
  SERIAL_NUMBER(0x1c, Unit.PLAIN),
  // These are no part of SBS 1.1, and are read only from Gaugeway's estimator.
  STATE_OF_HEALTH(0x4f, Unit.PLAIN),
  PROTECTION_ALARMS(0x50, Unit.PLAIN),
  SCALED_CHARGING_CURRENT(0x51, Unit.CURRENT),
  SCALED_CHARGING_VOLTAGE(0x52, Unit.VOLTAGE),
  BALANCING(0x53, Unit.PLAIN);
  // spotless:on

  /** How a word becomes a value. */
  enum Unit {
    PLAIN,
    /** Millivolts or milliamperes that the scales do not apply to; 65535 is "not applicable". */
    UNSCALED,
    /** Given on as seconds; 65535 is "not applicable". */
    MINUTES,
    /** Given on as °C. */
    DECIKELVIN,
    /** Millivolts times VScale; 65535 is "not applicable". */
    VOLTAGE,
    /** Milliamperes in two's complement, times IPScale. */
    SIGNED_CURRENT,
    /** Milliamperes times IPScale. */
    CURRENT,
    /** mAh or 10 mWh by CAPACITY_MODE, and scaled. Given on as mAh. */
    CAPACITY
  }

  final int code;
  final Unit unit;

  Register(int code, Unit unit) {
    this.code = code;
    this.unit = unit;
  }
}
