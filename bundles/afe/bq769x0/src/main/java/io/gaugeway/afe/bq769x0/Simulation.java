package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.ADCGAIN1;
import static io.gaugeway.afe.bq769x0.Register.ADCGAIN2;
import static io.gaugeway.afe.bq769x0.Register.ADCOFFSET;
import static io.gaugeway.afe.bq769x0.Register.ADC_EN;
import static io.gaugeway.afe.bq769x0.Register.BASE_GAIN_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.BAT;
import static io.gaugeway.afe.bq769x0.Register.CC;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG;
import static io.gaugeway.afe.bq769x0.Register.CC_EN;
import static io.gaugeway.afe.bq769x0.Register.CC_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC_READY;
import static io.gaugeway.afe.bq769x0.Register.CELLBAL1;
import static io.gaugeway.afe.bq769x0.Register.CHG_ON;
import static io.gaugeway.afe.bq769x0.Register.CODES_PER_TRIP_STEP;
import static io.gaugeway.afe.bq769x0.Register.DSG_ON;
import static io.gaugeway.afe.bq769x0.Register.EXISTING_BITS;
import static io.gaugeway.afe.bq769x0.Register.GAIN1_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_BITS;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GROUP_SIZE;
import static io.gaugeway.afe.bq769x0.Register.HIGH_ADDRESS;
import static io.gaugeway.afe.bq769x0.Register.LOAD_PRESENT;
import static io.gaugeway.afe.bq769x0.Register.LOWEST_WATCHED_CODE;
import static io.gaugeway.afe.bq769x0.Register.LOW_ADDRESS;
import static io.gaugeway.afe.bq769x0.Register.MAX_ADC_CODE;
import static io.gaugeway.afe.bq769x0.Register.OCD;
import static io.gaugeway.afe.bq769x0.Register.OCD_D;
import static io.gaugeway.afe.bq769x0.Register.OCD_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.OCD_MV;
import static io.gaugeway.afe.bq769x0.Register.OCD_SECONDS;
import static io.gaugeway.afe.bq769x0.Register.OCD_T;
import static io.gaugeway.afe.bq769x0.Register.OV;
import static io.gaugeway.afe.bq769x0.Register.OV_BASE;
import static io.gaugeway.afe.bq769x0.Register.OV_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.OV_SECONDS;
import static io.gaugeway.afe.bq769x0.Register.OV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.PROTECT2;
import static io.gaugeway.afe.bq769x0.Register.PROTECT3;
import static io.gaugeway.afe.bq769x0.Register.PULL_UP_OHMS;
import static io.gaugeway.afe.bq769x0.Register.REGULATOR_MV;
import static io.gaugeway.afe.bq769x0.Register.RSNS;
import static io.gaugeway.afe.bq769x0.Register.SCD;
import static io.gaugeway.afe.bq769x0.Register.SCD_MV;
import static io.gaugeway.afe.bq769x0.Register.SCD_T;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL1;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL2;
import static io.gaugeway.afe.bq769x0.Register.SYS_STAT;
import static io.gaugeway.afe.bq769x0.Register.TEMP_SEL;
import static io.gaugeway.afe.bq769x0.Register.TS1;
import static io.gaugeway.afe.bq769x0.Register.TS_MILLIVOLTS;
import static io.gaugeway.afe.bq769x0.Register.UV;
import static io.gaugeway.afe.bq769x0.Register.UV_BASE;
import static io.gaugeway.afe.bq769x0.Register.UV_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.UV_SECONDS;
import static io.gaugeway.afe.bq769x0.Register.UV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.VC1;
import static io.gaugeway.afe.bq769x0.Register.VOLTAGE_D;

import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The chip's registers, converters and trips, on the pack's simulated cells. Its board boots it
 * whenever it has a supply. It has no watchdog: with no host, its FETs and balancing stay as they
 * are.
 */
final class Simulation implements SimulatedChip {
  /** Its factory calibration. */
  private static final int GAIN_MICROVOLTS = 380;

  private static final int OFFSET_MV = 30;
  private static final double BALANCE_OHMS = 100 / 0.7;
  private static final int OV_TRIP_AT_RESET = 0xac;
  private static final int UV_TRIP_AT_RESET = 0x97;
  private static final int FIRST_VARIANT_AT_HIGH_ADDRESS = 6;

  /** BAT holds the sum of the cells' codes, divided by this. */
  private static final int BAT_DIVISOR = 4;

  /** The die's sensor, which TS1 shows without TEMP_SEL. */
  private static final double DIE_REFERENCE_CELSIUS = 25;

  private static final double DIE_REFERENCE_MV = 1200;
  private static final double DIE_MV_PER_KELVIN = 4.2;

  /** Below this supply the chip resets and shuts down. */
  private static final double SHUTDOWN_VOLTS = 3.6;

  /** How long after a boot the chip answers on the bus. */
  private static final double BOOT_SECONDS = 0.001;

  /** How long after ADC_EN the first cell voltages come, on a part with one to three groups. */
  private static final double[] FIRST_VOLTAGES_SECONDS = {0.25, 0.4, 0.8};

  /** How long after ADC_EN or a change of TEMP_SEL the first temperatures come. */
  private static final double FIRST_TEMPERATURES_SECONDS = 2;

  /** Begins a state of version 2. Version 1 begins with SYS_STAT, whose bit 6 is never set. */
  private static final int STATE_VERSION_2 = 0x42;

  private final PartContext context;
  private final double senseMilliohms;
  private final int address;
  private final boolean crc;
  private final Wiring wiring;
  private final byte[] registers = new byte[256];
  private double overSeconds;
  private double underSeconds;
  private double secondsUntilAwake;
  private double secondsUntilVoltages;
  private double secondsUntilTemperatures;

  /** What the load or the charger asks for, also while the FETs are off. */
  private double demandedAmps;

  // The transfer that is under way.
  private int pointer;
  private int count;
  private int pec;
  private int held;

  static Setting variant() {
    return Setting.choice(
        "variant",
        List.of("03", "00", "01", "02", "06", "07"),
        "The simulated chip's part suffix: odd ones have a CRC, and 06 and 07 are at 0x18");
  }

  Simulation(Settings settings, PartContext context) {
    this.context = context;
    wiring = new Wiring(settings, context.cells().rating());
    senseMilliohms = settings.number("sense-milliohm");
    int variant = Integer.parseInt(settings.text("variant"));
    address = variant >= FIRST_VARIANT_AT_HIGH_ADDRESS ? HIGH_ADDRESS : LOW_ADDRESS;
    crc = variant % 2 == 1;
    reset();
    registers[ADCGAIN1] =
        (byte) (((GAIN_MICROVOLTS - BASE_GAIN_MICROVOLTS) >> GAIN2_BITS) << GAIN1_SHIFT);
    registers[ADCGAIN2] = (byte) ((GAIN_MICROVOLTS - BASE_GAIN_MICROVOLTS) << GAIN2_SHIFT);
    registers[ADCOFFSET] = OFFSET_MV;
  }

  private void reset() {
    Arrays.fill(registers, 0, ADCGAIN1, (byte) 0);
    registers[OV_TRIP] = (byte) OV_TRIP_AT_RESET;
    registers[UV_TRIP] = (byte) UV_TRIP_AT_RESET;
    overSeconds = 0;
    underSeconds = 0;
  }

  private boolean has(int register, int bits) {
    return (registers[register] & bits) != 0;
  }

  boolean isOn(int fet) {
    return has(SYS_CTRL2, fet);
  }

  private void trip(int cause, int fet) {
    registers[SYS_STAT] = (byte) (registers[SYS_STAT] | cause);
    registers[SYS_CTRL2] = (byte) (registers[SYS_CTRL2] & ~fet);
  }

  @Override
  public double conduct(double amps) {
    demandedAmps = amps;
    Cells cells = context.cells();
    for (int cell = 0; cell < wiring.cells(); cell++) {
      cells.bleed(
          cell,
          has(CELLBAL1 + wiring.input(cell) / GROUP_SIZE, 1 << (wiring.input(cell) % GROUP_SIZE))
              ? cells.cellVolts(cell) / BALANCE_OHMS
              : 0);
    }
    if (!isOn(amps > 0 ? CHG_ON : DSG_ON)) {
      return 0;
    }
    return amps * conductingSeconds(1);
  }

  /** Lets the demanded current flow for a time, and returns how long it did before a trip. */
  private double conductingSeconds(double seconds) {
    int range = has(PROTECT1, RSNS) ? 1 : 0;
    double senseMv = isOn(DSG_ON) ? -demandedAmps * senseMilliohms : 0;
    if (senseMv >= SCD_MV[range][registers[PROTECT1] & SCD_T]) {
      trip(SCD, DSG_ON);
      return 0;
    }
    double delay = Math.min(1, OCD_SECONDS[(registers[PROTECT2] >> OCD_D_SHIFT) & OCD_D]);
    if (senseMv >= OCD_MV[range][registers[PROTECT2] & OCD_T] && seconds >= delay) {
      trip(OCD, DSG_ON);
      return delay;
    }
    return seconds;
  }

  @Override
  public void convert(double seconds) {
    Cells cells = context.cells();
    double supplyVolts = 0;
    for (int cell = 0; cell < wiring.cells(); cell++) {
      supplyVolts += cells.cellVolts(cell);
    }
    if (supplyVolts < SHUTDOWN_VOLTS) {
      reset();
      secondsUntilAwake = BOOT_SECONDS;
      return;
    }
    secondsUntilAwake = Math.max(0, secondsUntilAwake - seconds);
    secondsUntilVoltages = Math.max(0, secondsUntilVoltages - seconds);
    secondsUntilTemperatures = Math.max(0, secondsUntilTemperatures - seconds);
    conductingSeconds(seconds);
    if (has(SYS_CTRL2, CC_EN)) {
      put(
          CC,
          (int)
              Math.max(
                  Short.MIN_VALUE,
                  Math.min(
                      Short.MAX_VALUE,
                      Math.rint(cells.amps() * senseMilliohms * 1000 / CC_MICROVOLTS))));
      trip(CC_READY, 0);
    }
    if (!has(SYS_CTRL1, ADC_EN) || secondsUntilVoltages > 0) {
      return;
    }
    boolean over = false;
    boolean under = false;
    int sum = 0;
    for (int cell = 0; cell < wiring.cells(); cell++) {
      int code =
          (int)
              Math.max(
                  0,
                  Math.min(
                      MAX_ADC_CODE,
                      Math.rint(
                          (1000 * cells.cellVolts(cell) - OFFSET_MV) * 1000 / GAIN_MICROVOLTS)));
      put(VC1 + 2 * wiring.input(cell), code);
      over |= code >= OV_BASE + CODES_PER_TRIP_STEP * (registers[OV_TRIP] & 0xff);
      under |=
          code >= LOWEST_WATCHED_CODE
              && code <= UV_BASE + CODES_PER_TRIP_STEP * (registers[UV_TRIP] & 0xff);
      sum += code;
    }
    put(BAT, sum / BAT_DIVISOR);
    double pinMv =
        has(SYS_CTRL1, TEMP_SEL)
            ? REGULATOR_MV / (1 + PULL_UP_OHMS / context.thermistor().ohms(cells.celsius()))
            : DIE_REFERENCE_MV - DIE_MV_PER_KELVIN * (cells.celsius() - DIE_REFERENCE_CELSIUS);
    for (int group = 0; secondsUntilTemperatures == 0 && group < wiring.groups(); group++) {
      put(TS1 + 2 * group, (int) Math.rint(pinMv / TS_MILLIVOLTS));
    }
    overSeconds = over ? overSeconds + seconds : 0;
    underSeconds = under ? underSeconds + seconds : 0;
    if (overSeconds >= OV_SECONDS[(registers[PROTECT3] >> OV_D_SHIFT) & VOLTAGE_D]) {
      trip(OV, CHG_ON);
    }
    if (underSeconds >= UV_SECONDS[(registers[PROTECT3] >> UV_D_SHIFT) & VOLTAGE_D]) {
      trip(UV, DSG_ON);
    }
  }

  private void put(int register, int word) {
    registers[register] = (byte) (word >> 8);
    registers[register + 1] = (byte) word;
  }

  @Override
  public boolean start(int to, boolean read) {
    count = 0;
    pec = Pec.next(0, (to << 1) | (read ? 1 : 0));
    return to == address && secondsUntilAwake == 0;
  }

  @Override
  public boolean write(int value) {
    if (count++ == 0) {
      pointer = value;
    } else if (crc && count % 2 == 0) {
      held = value;
    } else if (crc && value != pec) {
      return false;
    } else {
      store(crc ? held : value);
      pec = 0;
      return true;
    }
    pec = Pec.next(pec, value);
    return true;
  }

  private void store(int value) {
    if (pointer == SYS_CTRL1) {
      if (!has(SYS_CTRL1, ADC_EN)) {
        secondsUntilVoltages = FIRST_VOLTAGES_SECONDS[wiring.groups() - 1];
      }
      if (((registers[SYS_CTRL1] ^ value) & (ADC_EN | TEMP_SEL)) != 0) {
        secondsUntilTemperatures = FIRST_TEMPERATURES_SECONDS;
      }
      registers[SYS_CTRL1] = (byte) (value & EXISTING_BITS.get(SYS_CTRL1) & ~LOAD_PRESENT);
    } else if (pointer <= CC_CFG) {
      registers[pointer] =
          (byte)
              (pointer == SYS_STAT
                  ? registers[pointer] & ~value
                  : value & EXISTING_BITS.get(pointer));
      // A short circuit trips within microseconds, before the host's next transfer.
      conductingSeconds(0);
    }
    pointer = (pointer + 1) & 0xff;
  }

  @Override
  public int read() {
    if (crc && count++ % 2 == 1) {
      int sent = pec;
      pec = 0;
      return sent;
    }
    boolean showsLoad = pointer == SYS_CTRL1 && !isOn(CHG_ON | DSG_ON) && demandedAmps < 0;
    int value = (registers[pointer] & 0xff) | (showsLoad ? LOAD_PRESENT : 0);
    pointer = (pointer + 1) & 0xff;
    pec = Pec.next(pec, value);
    return value;
  }

  @Override
  public void stop() {}

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeByte(STATE_VERSION_2);
    out.write(registers, 0, ADCGAIN1);
    out.writeDouble(overSeconds);
    out.writeDouble(underSeconds);
    out.writeDouble(secondsUntilAwake);
    out.writeDouble(secondsUntilVoltages);
    out.writeDouble(secondsUntilTemperatures);
    out.writeDouble(demandedAmps);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    byte first = in.readByte();
    boolean version1 = first != STATE_VERSION_2;
    registers[SYS_STAT] = version1 ? first : in.readByte();
    in.readFully(registers, 1, ADCGAIN1 - 1);
    overSeconds = in.readDouble();
    underSeconds = in.readDouble();
    secondsUntilAwake = version1 ? 0 : in.readDouble();
    secondsUntilVoltages = version1 ? 0 : in.readDouble();
    secondsUntilTemperatures = version1 ? 0 : in.readDouble();
    demandedAmps = version1 ? 0 : in.readDouble();
  }
}
