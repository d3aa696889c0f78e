package io.gaugeway.afe.bq29312;

import static io.gaugeway.afe.bq29312.Register.ADDRESS;
import static io.gaugeway.afe.bq29312.Register.BALANCE_SHIFT;
import static io.gaugeway.afe.bq29312.Register.CAL_AMPLIFIED;
import static io.gaugeway.afe.bq29312.Register.CAL_MASK;
import static io.gaugeway.afe.bq29312.Register.CAL_OFFSET;
import static io.gaugeway.afe.bq29312.Register.CAL_VREF;
import static io.gaugeway.afe.bq29312.Register.CELL_MASK;
import static io.gaugeway.afe.bq29312.Register.CELL_SEL;
import static io.gaugeway.afe.bq29312.Register.CHG;
import static io.gaugeway.afe.bq29312.Register.DSG;
import static io.gaugeway.afe.bq29312.Register.EXISTING_BITS;
import static io.gaugeway.afe.bq29312.Register.FUNCTION_CTL;
import static io.gaugeway.afe.bq29312.Register.LTCLR;
import static io.gaugeway.afe.bq29312.Register.OL;
import static io.gaugeway.afe.bq29312.Register.OLT;
import static io.gaugeway.afe.bq29312.Register.OLV;
import static io.gaugeway.afe.bq29312.Register.OUTPUT_CTL;
import static io.gaugeway.afe.bq29312.Register.OVERLOAD_MILLIS;
import static io.gaugeway.afe.bq29312.Register.OVERLOAD_MV;
import static io.gaugeway.afe.bq29312.Register.SCC;
import static io.gaugeway.afe.bq29312.Register.SCCHG;
import static io.gaugeway.afe.bq29312.Register.SCD;
import static io.gaugeway.afe.bq29312.Register.SCDSG;
import static io.gaugeway.afe.bq29312.Register.SHORT_CIRCUIT_MV;
import static io.gaugeway.afe.bq29312.Register.STATUS;
import static io.gaugeway.afe.bq29312.Register.VMEN;

import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The chip's registers and its CELL pin, on the pack's simulated cells. Its amplifier is off by as
 * much as a real one may be, and the board's ADC runs free. With no host, its FETs and balancing
 * stay as they are.
 */
final class Simulation implements SimulatedChip, Board {
  private static final double VREF_MV = 981;
  private static final double GAIN = 0.152;
  private static final double OFFSET_MV = -1;
  private static final double BALANCE_OHMS = 400;

  /** The ADC samples the pin at the start of each such period, and gives the value at its end. */
  private static final double CONVERSION_MILLIS = 16;

  /** Below this supply the chip resets, and does not answer. */
  private static final double SHUTDOWN_VOLTS = 3.6;

  /** Begins a state of version 2. Version 1 begins with STATUS, whose bit 6 is never set. */
  private static final int STATE_VERSION_2 = 0x42;

  private final PartContext context;
  private final double senseMilliohms;
  private final byte[] registers = new byte[SCD + 1];
  private boolean shutDown;

  /** What the load or the charger asks for, also while the FETs are off. */
  private double demandedAmps;

  private double millisIntoConversion;
  private double sampledMv;
  private double convertedMv;
  private int pointer;
  private boolean wantsPointer;

  Simulation(Settings settings, PartContext context) {
    this.context = context;
    senseMilliohms = settings.number("sense-milliohm");
  }

  @Override
  public double conduct(double amps) {
    Cells cells = context.cells();
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      cells.bleed(
          cell,
          ((registers[CELL_SEL] >> (BALANCE_SHIFT + cell)) & 1)
              * cells.cellVolts(cell)
              / BALANCE_OHMS);
    }
    demandedAmps = amps;
    return amps * conductingSeconds(1);
  }

  /** Lets the demanded current flow for a time, and returns how long it did before a trip. */
  private double conductingSeconds(double seconds) {
    boolean charging = demandedAmps > 0;
    if (registers[STATUS] != 0 || (registers[OUTPUT_CTL] & (charging ? CHG : DSG)) == 0) {
      return 0;
    }
    double senseMv = demandedAmps * senseMilliohms;
    if (Math.abs(senseMv) >= SHORT_CIRCUIT_MV.valueIn(registers[charging ? SCC : SCD])) {
      registers[STATUS] = (byte) (charging ? SCCHG : SCDSG);
      return 0;
    }
    double delay = OVERLOAD_MILLIS.valueIn(registers[OLT]) / 1000.0;
    if (-senseMv >= OVERLOAD_MV.valueIn(registers[OLV]) && seconds >= delay) {
      registers[STATUS] = OL;
      return delay;
    }
    return seconds;
  }

  @Override
  public void convert(double seconds) {
    Cells cells = context.cells();
    double supplyVolts = 0;
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      supplyVolts += cells.cellVolts(cell);
    }
    shutDown = supplyVolts < SHUTDOWN_VOLTS;
    if (shutDown) {
      Arrays.fill(registers, (byte) 0);
    }
    conductingSeconds(seconds);
    pause(1000 * seconds);
  }

  @Override
  public void pause(double millis) {
    millisIntoConversion += millis;
    if (millisIntoConversion >= CONVERSION_MILLIS) {
      convertedMv = millisIntoConversion >= 2 * CONVERSION_MILLIS ? pinMv() : sampledMv;
      sampledMv = pinMv();
      millisIntoConversion %= CONVERSION_MILLIS;
    }
  }

  @Override
  public double cellPinMv() {
    return convertedMv;
  }

  private double pinMv() {
    double zeroMv = VREF_MV + (1 + GAIN) * OFFSET_MV;
    int cell = registers[CELL_SEL] & CELL_MASK;
    return (registers[FUNCTION_CTL] & VMEN) == 0
        ? 0
        : switch (registers[CELL_SEL] & CAL_MASK) {
          case CAL_OFFSET -> zeroMv;
          case CAL_AMPLIFIED -> zeroMv - GAIN * VREF_MV;
          case CAL_VREF -> VREF_MV;
          default ->
              zeroMv
                  - GAIN
                      * (cell < context.cells().rating().series()
                          ? 1000 * context.cells().cellVolts(cell)
                          : 0);
        };
  }

  @Override
  public double senseMicrovolts() {
    return 1000 * context.cells().amps() * senseMilliohms;
  }

  @Override
  public double celsius() {
    return context.cells().celsius();
  }

  @Override
  public boolean start(int address, boolean read) {
    wantsPointer = !read;
    return address == ADDRESS && !shutDown;
  }

  /** The latch clears when its bit goes from 1 to 0. An invalid register is not refused. */
  @Override
  public boolean write(int value) {
    if (wantsPointer) {
      pointer = value;
    } else if (pointer > STATUS && pointer < registers.length) {
      if (pointer == OUTPUT_CTL && (registers[pointer] & ~value & LTCLR) != 0) {
        registers[STATUS] = 0;
      }
      registers[pointer] = (byte) (value & EXISTING_BITS.get(pointer));
      // A short circuit trips within microseconds, before the host's next transfer.
      conductingSeconds(0);
    }
    wantsPointer = false;
    return true;
  }

  @Override
  public int read() {
    return pointer < registers.length ? registers[pointer] & 0xff : 0;
  }

  @Override
  public void stop() {}

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeByte(STATE_VERSION_2);
    out.write(registers);
    out.writeBoolean(shutDown);
    out.writeDouble(demandedAmps);
    out.writeDouble(millisIntoConversion);
    out.writeDouble(sampledMv);
    out.writeDouble(convertedMv);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    byte first = in.readByte();
    boolean version1 = first != STATE_VERSION_2;
    registers[STATUS] = version1 ? first : in.readByte();
    in.readFully(registers, 1, registers.length - 1);
    shutDown = !version1 && in.readBoolean();
    demandedAmps = version1 ? 0 : in.readDouble();
    millisIntoConversion = version1 ? 0 : in.readDouble();
    sampledMv = version1 ? 0 : in.readDouble();
    convertedMv = version1 ? 0 : in.readDouble();
  }
}
