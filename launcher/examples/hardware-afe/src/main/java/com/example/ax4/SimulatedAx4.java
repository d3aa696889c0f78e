package com.example.ax4;

import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The AX4's registers on a pack's simulated cells. A transfer reads or writes one register. */
final class SimulatedAx4 implements SimulatedChip {
  private static final double BALANCE_OHMS = 100;

  /** A write is the register's number, and then a word. */
  private static final int WRITE_BYTES = 3;

  private final PartContext context;
  private final double senseMilliohms;
  private final int[] registers = new int[Register.CELL + Register.MAX_CELLS];

  // The transfer that is under way.
  private int pointer;
  private int bytes;
  private int word;

  SimulatedAx4(Settings settings, PartContext context) {
    this.context = context;
    senseMilliohms = CurrentLimits.of(settings, context.cells().rating()).senseMilliohms();
    registers[Register.ID] = Register.CHIP_ID;
  }

  @Override
  public double conduct(double amps) {
    Cells cells = context.cells();
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      int bled = (registers[Register.BALANCE] >> cell) & 1;
      cells.bleed(cell, bled * cells.cellVolts(cell) / BALANCE_OHMS);
    }
    int fet = amps > 0 ? Register.CHARGE : Register.DISCHARGE;
    if ((registers[Register.FETS] & fet) == 0) {
      return 0;
    }
    if (-amps * senseMilliohms > registers[Register.LIMIT]) {
      registers[Register.STATUS] |= Register.OVERCURRENT;
      registers[Register.FETS] &= ~Register.DISCHARGE;
      return 0;
    }
    return amps;
  }

  @Override
  public void convert(double seconds) {
    Cells cells = context.cells();
    for (int cell = 0; cell < cells.rating().series(); cell++) {
      registers[Register.CELL + cell] = counts(1000 * cells.cellVolts(cell));
    }
    registers[Register.SENSE] =
        counts(1000 * cells.amps() * senseMilliohms / Register.SENSE_MICROVOLTS_PER_COUNT);
    registers[Register.THERMISTOR] =
        counts(context.thermistor().ohms(cells.celsius()) / Register.THERMISTOR_OHMS_PER_COUNT);
    registers[Register.STATUS] |= Register.READY;
  }

  private static int counts(double value) {
    return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(value)));
  }

  @Override
  public boolean start(int address, boolean read) {
    bytes = 0;
    word = 0;
    return address == Register.ADDRESS;
  }

  @Override
  public boolean write(int value) {
    if (bytes++ == 0) {
      pointer = value;
      return pointer < registers.length;
    }
    word = (word << Byte.SIZE) | value;
    if (bytes == WRITE_BYTES && pointer == Register.STATUS) {
      registers[pointer] &= ~word;
    } else if (bytes == WRITE_BYTES && pointer != Register.ID) {
      registers[pointer] = word;
    }
    return true;
  }

  @Override
  public int read() {
    int value = pointer < registers.length ? registers[pointer] : 0;
    return Byte.toUnsignedInt((byte) (bytes++ == 0 ? value >> Byte.SIZE : value));
  }

  @Override
  public void stop() {}

  @Override
  public void save(DataOutput out) throws IOException {
    for (int value : registers) {
      out.writeShort(value);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    for (int register = 0; register < registers.length; register++) {
      registers[register] = in.readShort();
    }
  }
}
