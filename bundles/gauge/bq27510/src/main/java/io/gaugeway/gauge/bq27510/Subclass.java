package io.gaugeway.gauge.bq27510;

import java.util.List;

/** The data flash's subclasses. Here they lie one after another, each in whole blocks. */
enum Subclass {
  // spotless:off
  SAFETY(2, 1), CHARGE_INHIBIT(32, 1), CHARGE(34, 1), CHARGE_TERMINATION(36, 1), DATA(48, 1), DISCHARGE(49, 1),
  MANUFACTURER_INFO(58, 2), REGISTERS(64, 1), POWER(68, 1), IT_CFG(80, 2), CURRENT_THRESHOLDS(81, 1), STATE(82, 1),
  DEF0_RA(87, 1), DEF1_RA(88, 1), PACK0_RA(91, 1), PACK1_RA(92, 1), PACK0_RAX(93, 1), PACK1_RAX(94, 1),
  CALIBRATION(104, 1), TEMP_MODEL(106, 1), CURRENT(107, 1), CODES(112, 1);
  // spotless:on

  static final int BLOCK_BYTES = 32;
  static final List<Subclass> ALL = List.of(values());

  final int id;
  final int blocks;

  Subclass(int id, int blocks) {
    this.id = id;
    this.blocks = blocks;
  }

  /** Returns the address of an offset. */
  int at(int offset) {
    int address = offset;
    for (int i = 0; i < ordinal(); i++) {
      address += BLOCK_BYTES * ALL.get(i).blocks;
    }
    return address;
  }

  static Subclass holding(int address) {
    return ALL.stream()
        .filter(subclass -> address < subclass.at(BLOCK_BYTES * subclass.blocks))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the address of a block, or -1 if the chip has none such. */
  static int addressOf(int id, int block) {
    return ALL.stream()
        .filter(subclass -> subclass.id == id && block < subclass.blocks)
        .mapToInt(subclass -> subclass.at(BLOCK_BYTES * block))
        .findFirst()
        .orElse(-1);
  }
}
