package io.gaugeway.gauge.sbscore;

import org.jspecify.annotations.Nullable;

/** The SMBus commands (SLUS732, Table 3). */
enum Command {
  // spotless:off
  MANUFACTURER_ACCESS(0x00, Access.READ_WRITE),
  REMAINING_CAPACITY_ALARM(0x01, Access.READ_WRITE),
  REMAINING_TIME_ALARM(0x02, Access.READ_WRITE),
  BATTERY_MODE(0x03, Access.READ_WRITE),
  AT_RATE(0x04, Access.READ_WRITE),
  AT_RATE_TIME_TO_FULL(0x05, Access.READ),
  AT_RATE_TIME_TO_EMPTY(0x06, Access.READ),
  AT_RATE_OK(0x07, Access.READ),
  TEMPERATURE(0x08, Access.READ),
  VOLTAGE(0x09, Access.READ),
  CURRENT(0x0a, Access.READ),
  AVERAGE_CURRENT(0x0b, Access.READ),
  MAX_ERROR(0x0c, Access.READ),
  RELATIVE_STATE_OF_CHARGE(0x0d, Access.READ),
  ABSOLUTE_STATE_OF_CHARGE(0x0e, Access.READ),
  REMAINING_CAPACITY(0x0f, Access.READ),
  FULL_CHARGE_CAPACITY(0x10, Access.READ),
  RUN_TIME_TO_EMPTY(0x11, Access.READ),
  AVERAGE_TIME_TO_EMPTY(0x12, Access.READ),
  AVERAGE_TIME_TO_FULL(0x13, Access.READ),
  CHARGING_CURRENT(0x14, Access.READ),
  CHARGING_VOLTAGE(0x15, Access.READ),
  BATTERY_STATUS(0x16, Access.READ),
  CYCLE_COUNT(0x17, Access.READ),
  DESIGN_CAPACITY(0x18, Access.READ),
  DESIGN_VOLTAGE(0x19, Access.READ),
  SPECIFICATION_INFO(0x1a, Access.READ),
  MANUFACTURE_DATE(0x1b, Access.READ),
  SERIAL_NUMBER(0x1c, Access.READ),
  MANUFACTURER_NAME(0x20, Access.BLOCK),
  DEVICE_NAME(0x21, Access.BLOCK),
  DEVICE_CHEMISTRY(0x22, Access.BLOCK),
  MANUFACTURER_DATA(0x23, Access.BLOCK),
  PACK_STATUS(0x2f, Access.READ),
  VCELL4(0x3c, Access.READ),
  VCELL3(0x3d, Access.READ),
  VCELL2(0x3e, Access.READ),
  VCELL1(0x3f, Access.READ),
  VPACK(0x45, Access.READ),
  AFE_DATA(0x46, Access.BLOCK),
  // The datasheets leave these out. They are as users of real chips found them.
  FLASH_WRITE(0x50, Access.READ_WRITE),
  FLASH_ADDRESS(0x51, Access.READ_WRITE),
  FLASH_READ(0x52, Access.READ),
  /** Stands for all the codes from 0x58 on that have a page of flash. */
  FLASH_PAGE(0x58, Access.BLOCK);
  // spotless:on

  /** The protocols that a command takes. */
  enum Access {
    READ,
    READ_WRITE,
    BLOCK
  }

  private static final @Nullable Command[] BY_CODE = new Command[256];

  static {
    for (Command command : values()) {
      BY_CODE[command.code] = command;
    }
  }

  final int code;
  final Access access;

  Command(int code, Access access) {
    this.code = code;
    this.access = access;
  }

  boolean isDeniedWhenSealed() {
    return code >= AFE_DATA.code;
  }

  /** Returns the command with a code. NVCELL moves the four cell voltages to 0x38 to 0x3b. */
  static @Nullable Command of(int code, boolean nvcell) {
    return BY_CODE[nvcell && code >= 0x38 && code <= 0x3f ? code ^ 0x04 : code];
  }
}
