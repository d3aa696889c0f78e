package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.gauge.firmware.State;

/** The commands as bytes behind an address pointer (SLUS948, Tables 1 and 5, and I2C Interface). */
final class I2cPort implements I2cTarget {
  static final int ADDRESS = 0x55;

  private static final int NAME_LENGTH = 0x62;
  private static final int APPLICATION_STATUS = 0x6a;
  static final int LAST_COMMAND = 0x6b;
  private static final int NAME_ADDRESS = Subclass.DATA.at(12);

  private final Bq27510 chip;
  private int pointer;
  private int lowByte;
  private boolean wantsCommand;
  private boolean beganInWindow;

  /** The word whose low byte was read last in this transfer, or -1. */
  private int heldWord = -1;

  I2cPort(Bq27510 chip) {
    this.chip = chip;
  }

  @Override
  public boolean start(int address, boolean read) {
    if (address != ADDRESS || chip.isHeldInReset()) {
      return false;
    }
    chip.firmware.hearBus(chip.pins);
    beganInWindow = false;
    wantsCommand = !read;
    heldWord = -1;
    return true;
  }

  @Override
  public boolean write(int value) {
    if (wantsCommand) {
      wantsCommand = false;
      pointer = value <= LAST_COMMAND ? value : pointer;
      beganInWindow = value >= BlockData.DATA && value < BlockData.CHECKSUM;
      return value <= LAST_COMMAND;
    }
    Gauging gauging = chip.firmware.gauging;
    switch (pointer) {
      case 0x00 -> lowByte = value;
      case 0x01 -> chip.control.write((value << 8) | lowByte);
      case 0x02 -> gauging.atRate = (gauging.atRate & ~0xff) | value;
      case 0x03 -> gauging.setAtRate((short) ((value << 8) | (gauging.atRate & 0xff)));
      default -> {
        if (pointer < BlockData.CLASS
            || pointer > (beganInWindow ? BlockData.CHECKSUM - 1 : BlockData.CONTROL)
            || !chip.blocks.write(pointer, value)) {
          return false;
        }
      }
    }
    pointer++;
    return true;
  }

  @Override
  public int read() {
    int command = pointer;
    if (command > LAST_COMMAND) {
      return 0xff;
    }
    pointer++;
    if (command >= APPLICATION_STATUS) {
      return command == APPLICATION_STATUS ? chip.flash.get(Parameter.APPLICATION_STATUS) : 0;
    }
    if (command >= BlockData.CLASS) {
      return command >= NAME_LENGTH
          ? chip.flash.at(NAME_ADDRESS + command - NAME_LENGTH)
          : chip.blocks.read(command);
    }
    heldWord = command % 2 == 1 && heldWord >= 0 ? heldWord : word(command & ~1) & 0xffff;
    return (heldWord >> (8 * (command % 2))) & 0xff;
  }

  private int word(int command) {
    Firmware firmware = chip.firmware;
    Gauging gauging = firmware.gauging;
    Measurement measured = gauging.measured;
    Predictions predicted = firmware.predicted;
    if (!firmware.hasBattery() && command >= 0x0a && command <= 0x12) {
      return 0;
    }
    return switch (command) {
      case 0x00 -> chip.control.read();
      case 0x02 -> gauging.atRate;
      case 0x04 -> predicted.timeAt(-gauging.atRate);
      case 0x06 -> Math.max(0, measured.decicelsius + Measurement.ZERO_CELSIUS);
      case 0x08 -> measured.voltageMv;
      case 0x0a -> firmware.flags.word();
      case 0x0c -> predicted.nominalMah();
      case 0x0e -> predicted.fullAvailableMah();
      case 0x10 -> gauging.capacity.remainingMah();
      case 0x12 -> gauging.capacity.fullMah();
      case 0x14 -> measured.currentMa;
      case 0x16 -> predicted.timeToEmpty();
      case 0x18 -> predicted.timeToFull();
      case 0x1a -> (int) Math.rint(predicted.standbyMa);
      case 0x1c -> predicted.standbyTimeToEmpty();
      case 0x1e -> predicted.maxLoadMa;
      case 0x20 -> predicted.maxLoadTimeToEmpty();
      case 0x22 -> firmware.hasBattery() ? predicted.energyMwh() : 0;
      case 0x24 ->
          (int)
              Math.rint(
                  Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, measured.milliwatts())));
      case 0x26 -> predicted.timeAtConstantPower();
      case 0x2a -> gauging.profile.cycles;
      case 0x2c -> firmware.hasBattery() ? gauging.capacity.percent() : 0;
      case 0x3c -> chip.flash.get(Parameter.DESIGN_CAPACITY);
      default -> 0;
    };
  }

  @Override
  public void stop() {
    wantsCommand = false;
  }

  void state(State state) {
    pointer = state.integer(pointer);
    lowByte = state.integer(lowByte);
  }
}
