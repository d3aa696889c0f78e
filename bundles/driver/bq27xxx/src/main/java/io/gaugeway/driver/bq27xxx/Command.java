package io.gaugeway.driver.bq27xxx;

import static io.gaugeway.driver.words.Words.NONE;

/** The standard commands, and where each chip has them. */
enum Command {
  TEMPERATURE(0x06, 0x06, 0x02, 0x02, 0x06, 0x0c), // 0.1 K
  VOLTAGE(0x08, 0x08, 0x04, 0x04, 0x08, 0x08), // mV
  FLAGS(0x0a, 0x0a, 0x06, 0x06, 0x0a, 0x0e),
  AVERAGE_CURRENT(0x14, 0x14, 0x10, 0x10, 0x14, 0x0a), // mA, signed
  REMAINING_CAPACITY(0x10, 0x10, 0x0c, 0x0c, 0x10, 0x04), // mAh
  FULL_CHARGE_CAPACITY(0x12, 0x12, 0x0e, 0x0e, 0x12, 0x06), // mAh
  DESIGN_CAPACITY(0x3c, 0x3c, 0x3c, NONE, 0x3c, 0x3c), // mAh
  STATE_OF_CHARGE(0x2c, 0x2c, 0x1c, 0x1c, 0x2c, 0x02), // %
  STATE_OF_HEALTH(NONE, 0x2e, 0x20, 0x20, 0x2e, 0x2e), // %, in the low byte
  CYCLE_COUNT(0x2a, 0x2a, NONE, NONE, 0x2a, 0x2c),
  TIME_TO_EMPTY(0x16, 0x16, NONE, NONE, 0x16, 0x18), // minutes
  TIME_TO_FULL(0x18, NONE, NONE, NONE, 0x18, 0x1a), // minutes
  AVERAGE_POWER(0x24, 0x24, 0x18, 0x18, 0x24, NONE); // mW, signed

  private final int bq27500;
  private final int bq27541;
  private final int bq27421;
  private final int bq27426;
  private final int bq27220;
  private final int bq34z100;

  Command(int bq27500, int bq27541, int bq27421, int bq27426, int bq27220, int bq34z100) {
    this.bq27500 = bq27500;
    this.bq27541 = bq27541;
    this.bq27421 = bq27421;
    this.bq27426 = bq27426;
    this.bq27220 = bq27220;
    this.bq34z100 = bq34z100;
  }

  int on(Chip chip) {
    return switch (chip) {
      case BQ27500 -> bq27500;
      case BQ27541, BQ27546 -> bq27541;
      case BQ27421, BQ27441 -> bq27421;
      case BQ27426 -> bq27426;
      case BQ27220 -> bq27220;
      case BQ34Z100 -> bq34z100;
    };
  }
}
