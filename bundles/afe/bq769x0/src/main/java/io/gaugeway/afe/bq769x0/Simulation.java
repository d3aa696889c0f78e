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
import static io.gaugeway.afe.bq769x0.Register.GAIN1_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_BITS;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GROUP_SIZE;
import static io.gaugeway.afe.bq769x0.Register.HIGH_ADDRESS;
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
import java.util.List;

/**
 * The chip's registers, converters and trips, on the pack's simulated cells. It is awake from the
 * start.
 */
final class Simulation implements SimulatedChip {
  /** Its factory calibration. */
  private static final int GAIN_MICROVOLTS = 380;

  private static final int OFFSET_MV = 30;
  private static final int LOWEST_WATCHED_CODE = 0x0518;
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

  private final PartContext context;
  private final double senseMilliohms;
  private final int address;
  private final boolean crc;
  private final int[] inputs;
  private final byte[] registers = new byte[256];
  private double overSeconds;
  private double underSeconds;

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
    Register.checkCells(settings, context.cells().rating());
    senseMilliohms = settings.number("sense-milliohm");
    int variant = Integer.parseInt(settings.text("variant"));
    address = variant >= FIRST_VARIANT_AT_HIGH_ADDRESS ? HIGH_ADDRESS : LOW_ADDRESS;
    crc = variant % 2 == 1;
    inputs = Register.inputs(context.cells().rating().series());
    registers[OV_TRIP] = (byte) OV_TRIP_AT_RESET;
    registers[UV_TRIP] = (byte) UV_TRIP_AT_RESET;
    registers[ADCGAIN1] =
        (byte) (((GAIN_MICROVOLTS - BASE_GAIN_MICROVOLTS) >> GAIN2_BITS) << GAIN1_SHIFT);
    registers[ADCGAIN2] = (byte) ((GAIN_MICROVOLTS - BASE_GAIN_MICROVOLTS) << GAIN2_SHIFT);
    registers[ADCOFFSET] = OFFSET_MV;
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
    Cells cells = context.cells();
    for (int cell = 0; cell < inputs.length; cell++) {
      cells.bleed(
          cell,
          has(CELLBAL1 + inputs[cell] / GROUP_SIZE, 1 << (inputs[cell] % GROUP_SIZE))
              ? cells.cellVolts(cell) / BALANCE_OHMS
              : 0);
    }
    if (!isOn(amps > 0 ? CHG_ON : DSG_ON)) {
      return 0;
    }
    int range = has(PROTECT1, RSNS) ? 1 : 0;
    boolean shorted = -amps * senseMilliohms >= SCD_MV[range][registers[PROTECT1] & SCD_T];
    if (!shorted && -amps * senseMilliohms < OCD_MV[range][registers[PROTECT2] & OCD_T]) {
      return amps;
    }
    trip(shorted ? SCD : OCD, DSG_ON);
    int delay = (registers[PROTECT2] >> OCD_D_SHIFT) & OCD_D;
    return shorted ? 0 : amps * Math.min(1, OCD_SECONDS[delay]);
  }

  @Override
  public void convert(double seconds) {
    Cells cells = context.cells();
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
    if (!has(SYS_CTRL1, ADC_EN)) {
      return;
    }
    boolean over = false;
    boolean under = false;
    int sum = 0;
    for (int cell = 0; cell < inputs.length; cell++) {
      int code =
          (int)
              Math.max(
                  0,
                  Math.min(
                      MAX_ADC_CODE,
                      Math.rint(
                          (1000 * cells.cellVolts(cell) - OFFSET_MV) * 1000 / GAIN_MICROVOLTS)));
      put(VC1 + 2 * inputs[cell], code);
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
    put(TS1, (int) Math.rint(pinMv / TS_MILLIVOLTS));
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
    return to == address;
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
    if (pointer <= CC_CFG) {
      registers[pointer] = (byte) (pointer == SYS_STAT ? registers[pointer] & ~value : value);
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
    int value = registers[pointer] & 0xff;
    pointer = (pointer + 1) & 0xff;
    pec = Pec.next(pec, value);
    return value;
  }

  @Override
  public void stop() {}

  @Override
  public void save(DataOutput out) throws IOException {
    out.write(registers, 0, ADCGAIN1);
    out.writeDouble(overSeconds);
    out.writeDouble(underSeconds);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    in.readFully(registers, 0, ADCGAIN1);
    overSeconds = in.readDouble();
    underSeconds = in.readDouble();
  }
}
