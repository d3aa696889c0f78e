package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.BOARD_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.FULL_ACCESS_KEY_0;
import static io.gaugeway.gauge.bq27510.Parameter.FULL_ACCESS_KEY_1;
import static io.gaugeway.gauge.bq27510.Parameter.UNSEAL_KEY_0;
import static io.gaugeway.gauge.bq27510.Parameter.UNSEAL_KEY_1;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;
import java.util.stream.IntStream;

/**
 * Control() and the access modes (SLUS948, Table 2 and Access Modes). Its counters and its mode
 * outlast a reset.
 */
final class Control {
  /** Who may do what. */
  enum Access {
    SEALED,
    UNSEALED,
    FULL_ACCESS
  }

  static final int BQ27510 = 0x0510;
  static final int G2_FIRMWARE = 0x0123;

  /** TI publishes neither. The first is one that a G2 has been seen to report. */
  private static final int HARDWARE = 0x00b6;

  private static final int INSTRUCTION_CHECKSUM = 0x2751;

  // spotless:off
  static final int CONTROL_STATUS = 0x00, DEVICE_TYPE = 0x01, FW_VERSION = 0x02, HW_VERSION = 0x03, DF_CHECKSUM = 0x04,
      RESET_DATA = 0x05, PREV_MACWRITE = 0x07, CHEM_ID = 0x08, MEASURE_BOARD_OFFSET = 0x09, SET_HIBERNATE = 0x11,
      CLEAR_HIBERNATE = 0x12, SET_SLEEP_PLUS = 0x13, CLEAR_SLEEP_PLUS = 0x14, SEAL = 0x20, ENABLE_IT = 0x21,
      IF_CHECKSUM = 0x22, CAL_MODE = 0x40, RESET = 0x41;
  // spotless:on

  Access access;
  int fullResets;
  int partialResets;

  private final Bq27510 chip;
  private final Flash<Parameter> flash;
  private int word;
  private int previous;
  private int lastSubcommand;
  private int checksum = -1;

  Control(Bq27510 chip, Access access) {
    this.chip = chip;
    this.access = access;
    flash = chip.flash;
  }

  boolean isSealed() {
    return access == Access.SEALED;
  }

  void write(int next) {
    int before = word;
    previous = lastSubcommand;
    lastSubcommand = next <= CLEAR_SLEEP_PLUS ? next : lastSubcommand;
    word = next;
    if (access != Access.FULL_ACCESS
        && before == flash.get(isSealed() ? UNSEAL_KEY_1 : FULL_ACCESS_KEY_1)
        && next == flash.get(isSealed() ? UNSEAL_KEY_0 : FULL_ACCESS_KEY_0)) {
      access = isSealed() ? Access.UNSEALED : Access.FULL_ACCESS;
      word = CONTROL_STATUS;
      return;
    }
    Firmware firmware = chip.firmware;
    switch (next) {
      case SET_HIBERNATE, CLEAR_HIBERNATE -> firmware.hibernateWanted = next == SET_HIBERNATE;
      case SET_SLEEP_PLUS, CLEAR_SLEEP_PLUS -> firmware.snooze = next == SET_SLEEP_PLUS;
      default -> {
        if (!isSealed()) {
          obeyUnsealed(next, firmware);
        }
      }
    }
  }

  private void obeyUnsealed(int subcommand, Firmware firmware) {
    switch (subcommand) {
      case DF_CHECKSUM -> checksum = IntStream.range(0, flash.size()).map(flash::at).sum() & 0x7fff;
      case MEASURE_BOARD_OFFSET -> {
        firmware.wake();
        firmware.calibration.beginBoardOffset();
      }
      case SEAL -> access = Access.SEALED;
      case ENABLE_IT -> {
        if (firmware.gauging.measured.mayWriteFlash()) {
          firmware.gauging.enableLearning();
          firmware.gauging.profile.store();
        }
      }
      case CAL_MODE ->
          firmware.gauging.context.notice(
              "CAL_MODE does nothing here: the datasheet has no commands for it");
      case RESET -> chip.fullReset();
      default -> {}
    }
  }

  /** Returns the answer to the last subcommand, or the status if that has none. */
  int read() {
    return switch (word) {
      case DEVICE_TYPE -> BQ27510;
      case FW_VERSION -> G2_FIRMWARE;
      case HW_VERSION -> HARDWARE;
      case DF_CHECKSUM -> Math.max(0, checksum);
      case CHEM_ID -> chip.firmware.gauging.chemistry.id;
      case MEASURE_BOARD_OFFSET ->
          chip.firmware.calibration.isCalibratingBoard() ? status() : flash.get(BOARD_OFFSET);
      case RESET_DATA ->
          isSealed() ? status() : ((partialResets & 0xff) << 8) | (fullResets & 0xff);
      case PREV_MACWRITE -> isSealed() ? status() : previous;
      case IF_CHECKSUM -> isSealed() ? status() : INSTRUCTION_CHECKSUM;
      default -> status();
    };
  }

  /** Table 3. */
  private int status() {
    Firmware firmware = chip.firmware;
    Gauging gauging = firmware.gauging;
    return Flags.bit(access != Access.FULL_ACCESS, 14)
        | Flags.bit(isSealed(), 13)
        | Flags.bit(checksum >= 0, 12)
        | Flags.bit(firmware.calibration.isCalibratingCounter(), 11)
        | Flags.bit(firmware.calibration.isCalibratingBoard(), 10)
        | Flags.bit(firmware.hibernateWanted, 6)
        | Flags.bit(firmware.snooze, 5)
        | Flags.bit(firmware.power == Firmware.Power.SLEEP, 4)
        | Flags.bit(gauging.load.isConstantPower(), 3)
        | Flags.bit(!gauging.mayUpdateRa(), 2)
        | Flags.bit(gauging.isLearning() && gauging.openCircuit.voltageOk, 1)
        | Flags.bit(gauging.isLearning(), 0);
  }

  void reset() {
    word = CONTROL_STATUS;
    checksum = -1;
  }

  void state(State state) {
    access = Access.values()[state.integer(access.ordinal())];
    fullResets = state.integer(fullResets);
    partialResets = state.integer(partialResets);
    word = state.integer(word);
    previous = state.integer(previous);
    lastSubcommand = state.integer(lastSubcommand);
    checksum = state.integer(checksum);
  }
}
