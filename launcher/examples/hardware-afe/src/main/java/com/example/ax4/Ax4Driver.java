package com.example.ax4;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Detail;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the AX4's registers when the FET guard says so. */
final class Ax4Driver implements ChipDriver {
  private static final List<Trip> TRIPS = List.of(new Trip(Trip.Cause.OVERCURRENT, "overcurrent"));

  private final int series;
  private final int limitMv;
  private @Nullable I2cBus bus;
  private int status;
  private int fets;

  Ax4Driver(Settings settings, PartContext context) {
    series = context.cells().rating().series();
    if (series > Register.MAX_CELLS) {
      throw settings.problem("type", "the AX4 takes up to 4 cells in series. Change cells.series.");
    }
    // The chip has one limit, so the stricter of the two holds, rounded down.
    CurrentLimits limits = CurrentLimits.of(settings, context.cells().rating());
    limitMv =
        (int)
            Math.min(
                Register.MAX_LIMIT_MV, Math.min(limits.overcurrentMv(), limits.shortCircuitMv()));
    if (limitMv == 0) {
      throw settings.problem(
          "sense-milliohm",
          "the AX4 cannot trip below "
              + 1 / limits.senseMilliohms()
              + " A. Raise the current limits.");
    }
  }

  @Override
  public void identify(I2cBus bus) throws IOException {
    this.bus = bus;
    if (read(Register.ID) != Register.CHIP_ID) {
      throw new IOException("the chip at 0x34 is no AX4. Check that device names its adapter");
    }
    readState();
  }

  private void readState() throws IOException {
    status = read(Register.STATUS);
    fets = read(Register.FETS);
  }

  @Override
  public void program() throws IOException {
    write(Register.LIMIT, limitMv);
  }

  @Override
  public void verifyLimits() throws IOException {
    if (read(Register.LIMIT) != limitMv) {
      throw new IOException("the AX4 does not hold its trip limit");
    }
  }

  @Override
  public boolean poll() throws IOException {
    readState();
    write(Register.STATUS, status & Register.READY);
    return (status & Register.READY) != 0;
  }

  @Override
  public void measure(Sample sample) throws IOException {
    double stackMv = 0;
    for (int cell = 0; cell < series; cell++) {
      sample.setCellMv(cell, read(Register.CELL + cell));
      stackMv += sample.cellMv(cell);
    }
    sample.setTerminalMv(stackMv);
    sample.setSenseMicrovolts(read(Register.SENSE) * Register.SENSE_MICROVOLTS_PER_COUNT);
    sample.setThermistorOhms(read(Register.THERMISTOR) * Register.THERMISTOR_OHMS_PER_COUNT);
  }

  /** The AX4 always converts, and measuring it writes nothing. */
  @Override
  public void look(Sample sample, boolean mayStartConverters) throws IOException {
    readState();
    measure(sample);
  }

  @Override
  public void setFets(boolean charge, boolean discharge) throws IOException {
    // The chip may have tripped since the last poll. With no CRC, it takes two reads to be sure.
    status = read(Register.STATUS);
    status &= read(Register.STATUS);
    boolean tripped = (status & Register.OVERCURRENT) != 0;
    int wanted = (charge ? Register.CHARGE : 0) | (discharge && !tripped ? Register.DISCHARGE : 0);
    write(Register.FETS, wanted);
    fets = wanted;
  }

  @Override
  public void setBalancing(int cells) throws IOException {
    write(Register.BALANCE, cells);
  }

  @Override
  public boolean isChargeFetOn() {
    return (fets & Register.CHARGE) != 0;
  }

  @Override
  public boolean isDischargeFetOn() {
    return (fets & Register.DISCHARGE) != 0;
  }

  @Override
  public List<Trip> trips() {
    return Trip.inStatus(status & Register.OVERCURRENT, TRIPS);
  }

  @Override
  public void clearTrips() throws IOException {
    write(Register.STATUS, Register.OVERCURRENT);
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("charge_fet", "Charge FET", isChargeFetOn() ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", isDischargeFetOn() ? "on" : "off", ""),
        new Detail("afe_trips", "AFE trips", Trip.describe(trips()), ""));
  }

  private int read(int register) throws IOException {
    I2cMessage answer = I2cMessage.read(Register.ADDRESS, Short.BYTES);
    requireNonNull(bus).transfer(I2cMessage.write(Register.ADDRESS, (byte) register), answer);
    return ByteBuffer.wrap(answer.data()).getShort();
  }

  private void write(int register, int word) throws IOException {
    requireNonNull(bus)
        .transfer(
            I2cMessage.write(
                Register.ADDRESS, (byte) register, (byte) (word >> Byte.SIZE), (byte) word));
  }
}
