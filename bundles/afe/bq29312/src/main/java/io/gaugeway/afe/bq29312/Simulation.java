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

/**
 * The chip's registers and its CELL pin, on the pack's simulated cells. Its amplifier is off by as
 * much as a real one may be.
 */
final class Simulation implements SimulatedChip, Board {
  private static final double VREF_MV = 981;
  private static final double GAIN = 0.152;
  private static final double OFFSET_MV = -1;
  private static final double BALANCE_OHMS = 400;

  private final PartContext context;
  private final double senseMilliohms;
  private final byte[] registers = new byte[SCD + 1];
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
    if (registers[STATUS] != 0 || (registers[OUTPUT_CTL] & (amps > 0 ? CHG : DSG)) == 0) {
      return 0;
    }
    double senseMv = amps * senseMilliohms;
    boolean shorted =
        Math.abs(senseMv) >= SHORT_CIRCUIT_MV.valueIn(registers[amps > 0 ? SCC : SCD]);
    registers[STATUS] =
        (byte)
            (shorted
                ? (amps > 0 ? SCCHG : SCDSG)
                : -senseMv >= OVERLOAD_MV.valueIn(registers[OLV]) ? OL : 0);
    return registers[STATUS] == 0
        ? amps
        : shorted ? 0 : amps * OVERLOAD_MILLIS.valueIn(registers[OLT]) / 1000;
  }

  @Override
  public void convert(double seconds) {}

  @Override
  public double cellPinMv() {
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
    return address == ADDRESS;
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
      registers[pointer] = (byte) value;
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
    out.write(registers);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    in.readFully(registers);
  }
}
