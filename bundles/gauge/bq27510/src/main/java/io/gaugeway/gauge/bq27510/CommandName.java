package io.gaugeway.gauge.bq27510;

import java.util.List;

/** A command as the datasheet names it, with its length in bytes (SLUS948, Tables 1 and 5). */
record CommandName(int code, int length, String name, Unit unit) {
  /** How a command's value is shown. */
  enum Unit {
    BITS,
    COUNT,
    PERCENT,
    MINUTES,
    DECIKELVIN,
    MV,
    MA,
    MAH,
    MW,
    MWH,
    BYTES
  }

  private static final int NOT_APPLICABLE = 0xffff;

  private static final List<CommandName> ALL =
      List.of(
          new CommandName(0x00, 2, "Control", Unit.BITS),
          new CommandName(0x02, 2, "AtRate", Unit.MA),
          new CommandName(0x04, 2, "AtRateTimeToEmpty", Unit.MINUTES),
          new CommandName(0x06, 2, "Temperature", Unit.DECIKELVIN),
          new CommandName(0x08, 2, "Voltage", Unit.MV),
          new CommandName(0x0a, 2, "Flags", Unit.BITS),
          new CommandName(0x0c, 2, "NominalAvailableCapacity", Unit.MAH),
          new CommandName(0x0e, 2, "FullAvailableCapacity", Unit.MAH),
          new CommandName(0x10, 2, "RemainingCapacity", Unit.MAH),
          new CommandName(0x12, 2, "FullChargeCapacity", Unit.MAH),
          new CommandName(0x14, 2, "AverageCurrent", Unit.MA),
          new CommandName(0x16, 2, "TimeToEmpty", Unit.MINUTES),
          new CommandName(0x18, 2, "TimeToFull", Unit.MINUTES),
          new CommandName(0x1a, 2, "StandbyCurrent", Unit.MA),
          new CommandName(0x1c, 2, "StandbyTimeToEmpty", Unit.MINUTES),
          new CommandName(0x1e, 2, "MaxLoadCurrent", Unit.MA),
          new CommandName(0x20, 2, "MaxLoadTimeToEmpty", Unit.MINUTES),
          new CommandName(0x22, 2, "AvailableEnergy", Unit.MWH),
          new CommandName(0x24, 2, "AveragePower", Unit.MW),
          new CommandName(0x26, 2, "TTEatConstantPower", Unit.MINUTES),
          new CommandName(0x2a, 2, "CycleCount", Unit.COUNT),
          new CommandName(0x2c, 2, "StateOfCharge", Unit.PERCENT),
          new CommandName(0x3c, 2, "DesignCapacity", Unit.MAH),
          new CommandName(BlockData.CLASS, 1, "DataFlashClass", Unit.COUNT),
          new CommandName(BlockData.BLOCK, 1, "DataFlashBlock", Unit.COUNT),
          new CommandName(BlockData.DATA, Subclass.BLOCK_BYTES, "BlockData", Unit.BYTES),
          new CommandName(BlockData.CHECKSUM, 1, "BlockDataCheckSum", Unit.BYTES),
          new CommandName(BlockData.CONTROL, 1, "BlockDataControl", Unit.COUNT),
          new CommandName(0x62, 1, "DeviceNameLength", Unit.COUNT),
          new CommandName(0x63, 7, "DeviceName", Unit.BYTES),
          new CommandName(0x6a, 1, "ApplicationStatus", Unit.BITS));

  /** Returns the command that holds the byte at an address. */
  static CommandName at(int address) {
    return ALL.stream()
        .filter(command -> address >= command.code && address < command.end())
        .findFirst()
        .orElseGet(() -> new CommandName(address, 1, "Reserved", Unit.BYTES));
  }

  int end() {
    return code + length;
  }

  /** Shows the value of the command's bytes from an address on. */
  String format(int address, List<Integer> bytes) {
    if (unit == Unit.BYTES) {
      return bytes.size() + (bytes.size() == 1 ? " byte" : " bytes");
    }
    if (bytes.size() < length) {
      return address == code ? "low byte" : "high byte";
    }
    int value = bytes.get(0) | (length == 1 ? 0 : bytes.get(1) << 8);
    return switch (unit) {
      case BITS, BYTES -> String.format(length == 1 ? "0x%02x" : "0x%04x", value);
      case COUNT -> Integer.toString(value);
      case PERCENT -> value + " %";
      case MINUTES -> value == NOT_APPLICABLE ? "not applicable" : value + " min";
      case DECIKELVIN -> (value - Measurement.ZERO_CELSIUS) / 10.0 + " °C";
      case MV -> value + " mV";
      case MA -> (short) value + " mA";
      case MAH -> value + " mAh";
      case MW -> (short) value + " mW";
      case MWH -> value + " mWh";
    };
  }
}
