package io.gaugeway.afe.bq29312;

import io.gaugeway.afe.hardware.SimulatedChip;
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
  private final byte[] registers = new byte[9];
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
          ((registers[Bq29312.CELL_SEL] >> (4 + cell)) & 1) * cells.cellVolts(cell) / BALANCE_OHMS);
    }
    if (registers[Bq29312.STATUS] != 0
        || (registers[Bq29312.OUTPUT_CTL] & (amps > 0 ? Bq29312.CHG : Bq29312.DSG)) == 0) {
      return 0;
    }
    double senseMv = amps * senseMilliohms;
    boolean shorted =
        Math.abs(senseMv) >= 100 + 25 * (registers[amps > 0 ? Bq29312.SCC : Bq29312.SCD] & 0x0f);
    registers[Bq29312.STATUS] =
        (byte)
            (shorted
                ? (amps > 0 ? 2 : 1)
                : -senseMv >= 50 + 5 * (registers[Bq29312.OLV] & 0x1f) ? 4 : 0);
    return registers[Bq29312.STATUS] == 0
        ? amps
        : shorted ? 0 : amps * (1 + 2 * (registers[Bq29312.OLT] & 0x0f)) / 1000;
  }

  @Override
  public void convert(double seconds) {}

  @Override
  public double cellPinMv() {
    double zeroMv = VREF_MV + (1 + GAIN) * OFFSET_MV;
    int cell = registers[Bq29312.CELL_SEL] & 0x03;
    return (registers[Bq29312.FUNCTION_CTL] & Bq29312.VMEN) == 0
        ? 0
        : switch (registers[Bq29312.CELL_SEL] & 0x0c) {
          case Bq29312.CAL_OFFSET -> zeroMv;
          case Bq29312.CAL_AMPLIFIED -> zeroMv - GAIN * VREF_MV;
          case Bq29312.CAL_VREF -> VREF_MV;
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
    return address == Bq29312.ADDRESS;
  }

  /** The latch clears when its bit goes from 1 to 0. An invalid register is not refused. */
  @Override
  public boolean write(int value) {
    if (wantsPointer) {
      pointer = value;
    } else if (pointer > Bq29312.STATUS && pointer < registers.length) {
      if (pointer == Bq29312.OUTPUT_CTL && (registers[pointer] & ~value & Bq29312.LTCLR) != 0) {
        registers[Bq29312.STATUS] = 0;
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
