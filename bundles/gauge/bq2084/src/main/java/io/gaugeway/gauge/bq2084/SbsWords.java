package io.gaugeway.gauge.bq2084;

/** What each word command reads and writes (SLUS732, Command Codes). */
final class SbsWords {
  private static final int DEVICE_TYPE = 0x0824;
  private static final int FIRMWARE_REVISION = 0x0143;
  private static final int RELEARN_FLAG = 0x80;

  private final Gauging gauging;
  private final DataFlash flash;
  private final Measurement measured;
  private final HostSettings host;
  private final Predictions predicted;

  SbsWords(Gauging gauging, HostSettings host) {
    this.gauging = gauging;
    this.host = host;
    flash = gauging.flash;
    measured = gauging.measured;
    predicted = new Predictions(gauging, host);
  }

  /** Returns a word, negative for a signed one. It may be too large for 16 bits. */
  int read(Command command, ErrorCode lastError) {
    return switch (command) {
      case MANUFACTURER_ACCESS -> manufacturerAccess();
      case REMAINING_CAPACITY_ALARM -> host.capacityAlarm;
      case REMAINING_TIME_ALARM -> host.timeAlarmMinutes;
      case BATTERY_MODE -> host.mode() | bit(gauging.confidence.wantsRelearn(), RELEARN_FLAG);
      case AT_RATE -> host.atRate;
      case AT_RATE_TIME_TO_FULL -> predicted.timeToFull(host.atRate);
      case AT_RATE_TIME_TO_EMPTY -> predicted.timeToEmpty(host.atRate);
      case AT_RATE_OK -> bit(predicted.isAtRateOk(), 1);
      case TEMPERATURE -> measured.decikelvin();
      case VOLTAGE -> measured.voltageMv();
      case CURRENT -> measured.currentMa();
      case AVERAGE_CURRENT -> measured.averageMa();
      case MAX_ERROR -> gauging.confidence.maxErrorPercent();
      case RELATIVE_STATE_OF_CHARGE -> limitedUntilFull(gauging.counter.relativePercent());
      case ABSOLUTE_STATE_OF_CHARGE -> limitedUntilFull(gauging.counter.absolutePercent());
      case REMAINING_CAPACITY -> predicted.remaining();
      case FULL_CHARGE_CAPACITY -> predicted.full();
      case RUN_TIME_TO_EMPTY -> predicted.timeToEmpty(predicted.rate(measured.currentMa()));
      case AVERAGE_TIME_TO_EMPTY -> predicted.timeToEmpty(predicted.averageRate());
      case AVERAGE_TIME_TO_FULL -> predicted.timeToFull(predicted.averageRate());
      case CHARGING_CURRENT -> gauging.charge.chargingCurrentMa();
      case CHARGING_VOLTAGE -> gauging.charge.chargingVoltageMv();
      case BATTERY_STATUS -> batteryStatus() | lastError.code;
      case CYCLE_COUNT -> flash.get(Parameter.CYCLE_COUNT);
      case DESIGN_CAPACITY -> predicted.capacity(flash.get(Parameter.DESIGN_CAPACITY));
      case DESIGN_VOLTAGE -> flash.get(Parameter.DESIGN_VOLTAGE);
      case SPECIFICATION_INFO -> flash.get(Parameter.SPECIFICATION_INFORMATION);
      case MANUFACTURE_DATE -> flash.get(Parameter.MANUFACTURE_DATE);
      case SERIAL_NUMBER -> flash.get(Parameter.SERIAL_NUMBER);
      case PACK_STATUS -> (flash.get(Parameter.PACK_CONFIGURATION) << 8) | packStatus();
      case VCELL1, VCELL2, VCELL3, VCELL4 -> measured.cellMv(Command.VCELL1.code - command.code);
      case VPACK -> measured.terminalMv();
      default -> throw new IllegalArgumentException(command + " is no word");
    };
  }

  void write(Command command, int word) {
    switch (command) {
      case MANUFACTURER_ACCESS -> host.manufacturerAccess = word;
      case REMAINING_CAPACITY_ALARM -> host.capacityAlarm = word;
      case REMAINING_TIME_ALARM -> host.timeAlarmMinutes = word;
      case BATTERY_MODE -> host.setMode(word);
      case AT_RATE -> host.atRate = (short) word;
      default -> throw new IllegalArgumentException(command + " is read-only");
    }
  }

  private int manufacturerAccess() {
    return switch (host.manufacturerAccess) {
      case 0x0001 -> DEVICE_TYPE;
      case 0x0002 -> FIRMWARE_REVISION;
      case 0x0003 -> gauging.endOfDischarge.pendingPackMv();
      default -> host.manufacturerAccess;
    };
  }

  private int limitedUntilFull(int percent) {
    return flash.isSet(Option.SOCL) && !gauging.charge.isFullyCharged()
        ? Math.min(percent, 99)
        : percent;
  }

  private int batteryStatus() {
    boolean terminateDischarge =
        gauging.counter.remainingMah() == 0
            || measured.voltageMv() <= flash.get(Parameter.TERMINATE_VOLTAGE)
            || measured.decicelsius() <= flash.get(Parameter.CHARGE_SUSPEND_TEMP_LOW);
    boolean remainingCapacity = predicted.remaining() < host.capacityAlarm;
    boolean remainingTime = predicted.timeToEmpty(predicted.averageRate()) < host.timeAlarmMinutes;
    int initialized = 0x0080;
    return bit(gauging.charge.isTerminateAlarm(), 0x4000)
        | bit(terminateDischarge, 0x0800)
        | bit(remainingCapacity, 0x0200)
        | bit(remainingTime, 0x0100)
        | initialized
        | bit(!measured.isCharging(), 0x0040)
        | bit(gauging.charge.isFullyCharged(), 0x0020)
        | bit(gauging.isFullyDischarged(), 0x0010);
  }

  private int packStatus() {
    int present = 0x80;
    return present
        | bit(gauging.endOfDischarge.isEdv2(), 0x40)
        | bit(gauging.learning.isQualified(), 0x10);
  }

  private static int bit(boolean set, int mask) {
    return set ? mask : 0;
  }
}
