package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.Sample;
import org.jspecify.annotations.Nullable;

/** The commands that the gauge answers: those of section 5.1, and from 0x30 on its own. */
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
  /** The bottom cell. The next ones count down, to 0x30. */
  CELL_VOLTAGE(0x3f, Access.READ),
  STATE_OF_HEALTH(0x4f, Access.READ),
  PROTECTION_ALARMS(0x50, Access.READ),
  SCALED_CHARGING_CURRENT(0x51, Access.READ),
  SCALED_CHARGING_VOLTAGE(0x52, Access.READ),
  BALANCING(0x53, Access.READ);
  // spotless:on

  enum Access {
    READ,
    READ_WRITE,
    BLOCK
  }

  private static final Command[] ALL = values();

  final int code;
  final Access access;

  Command(int code, Access access) {
    this.code = code;
    this.access = access;
  }

  /** Returns the command with this code, or null if there is none. */
  static @Nullable Command of(int code) {
    for (Command command : ALL) {
      if (command.code == code) {
        return command;
      }
    }
    int cell = CELL_VOLTAGE.code - code;
    return cell > 0 && cell < Sample.MAX_CELLS ? CELL_VOLTAGE : null;
  }
}
