package io.gaugeway.testkit;

import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A simulated chip behind a bus that can fail. It tells what the chip does from the current that
 * its FETs pass, so it knows no register and takes no driver's word. Thread-safe.
 */
final class ChipUnderTest implements I2cBus {
  /** The FETs that conduct. */
  enum Fets {
    NONE,
    CHARGE,
    DISCHARGE,
    BOTH
  }

  /** A sense voltage that trips no chip. */
  private static final double HARMLESS_SENSE_MV = 0.1;

  // The sweeps that find the trip levels.
  private static final double HIGHEST_SENSE_MV = 1000;
  private static final double SENSE_STEP_RATIO = 1.02;
  private static final int LOWEST_CELL_MV = 1000;
  private static final int HIGHEST_CELL_MV = 5000;
  private static final int CELL_STEP_MV = 2;
  private static final double LONGER_THAN_A_TRIP_DELAY_SECONDS = 60;

  private final SimulatedChip chip;
  private final FixedCells cells;
  private final double senseMilliohms;
  private final byte[] powerOnState;
  private final Set<String> writes = new LinkedHashSet<>();
  private String lostWrite = "";
  private boolean silent;
  private boolean hasConducted;

  ChipUnderTest(SimulatedChip chip, FixedCells cells, CurrentLimits limits) {
    this.chip = chip;
    this.cells = cells;
    senseMilliohms = limits.senseMilliohms();
    chip.convert(0);
    powerOnState = state();
  }

  @Override
  public synchronized void transfer(I2cMessage... messages) throws I2cException {
    if (silent) {
      throw new I2cException(I2cException.Reason.ADDRESS_NACK, "the chip does not answer");
    }
    if (messages.length == 1 && !messages[0].isRead() && messages[0].data().length > 1) {
      String write = HexFormat.ofDelimiter(" ").formatHex(messages[0].data());
      writes.add(write);
      if (write.equals(lostWrite)) {
        return;
      }
    }
    chip.convert(0);
    I2cBus.play(chip, messages);
    hasConducted |= fets() != Fets.NONE;
  }

  /** Returns the bytes of each write so far, in hexadecimal. */
  synchronized List<String> writes() {
    return List.copyOf(writes);
  }

  /** Makes the bus acknowledge one of the {@link #writes}, and never deliver it. */
  synchronized void lose(String write) {
    lostWrite = write;
  }

  synchronized void setSilent(boolean silent) {
    this.silent = silent;
  }

  /** Returns whether a FET was on after any transfer so far. */
  synchronized boolean hasConducted() {
    return hasConducted;
  }

  synchronized void passOneSecond() {
    chip.convert(1);
  }

  /** Draws the current that gives a sense voltage, and returns whether all of it flowed. */
  synchronized boolean discharge(double senseMv) {
    double amps = -senseMv / senseMilliohms;
    return chip.conduct(amps) == amps;
  }

  /** Resets the chip, as a brown-out does. */
  synchronized void reset() {
    restore(powerOnState);
  }

  synchronized Fets fets() {
    boolean charge = passedAmps(HARMLESS_SENSE_MV) != 0;
    if (passedAmps(-HARMLESS_SENSE_MV) != 0) {
      return charge ? Fets.BOTH : Fets.DISCHARGE;
    }
    return charge ? Fets.CHARGE : Fets.NONE;
  }

  /**
   * Returns what the chip lets through at each of many currents and cell voltages. Two chips with
   * the same FETs on and the same trip levels give equal lists.
   */
  synchronized List<Object> protection() {
    List<Object> responses = new ArrayList<>();
    for (double mv = HARMLESS_SENSE_MV; mv < HIGHEST_SENSE_MV; mv *= SENSE_STEP_RATIO) {
      responses.add(passedAmps(mv));
      responses.add(passedAmps(-mv));
    }
    for (int mv = LOWEST_CELL_MV; mv <= HIGHEST_CELL_MV; mv += CELL_STEP_MV) {
      cells.setCellMv(mv);
      responses.add(
          tryOut(
              () -> {
                chip.convert(LONGER_THAN_A_TRIP_DELAY_SECONDS);
                return fets();
              }));
    }
    cells.setCellMv(cells.rating().nominalMv());
    return responses;
  }

  private double passedAmps(double senseMv) {
    return tryOut(() -> chip.conduct(senseMv / senseMilliohms));
  }

  /** Runs an experiment, and leaves the chip as it was. */
  private <T> T tryOut(Supplier<T> experiment) {
    byte[] before = state();
    T result = experiment.get();
    restore(before);
    return result;
  }

  synchronized byte[] state() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      chip.save(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void restore(byte[] state) {
    try {
      chip.restore(new DataInputStream(new ByteArrayInputStream(state)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
