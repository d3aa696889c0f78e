package io.gaugeway.afe.bq29312;

import static io.gaugeway.afe.bq29312.Register.ADDRESS;
import static io.gaugeway.afe.bq29312.Register.BALANCE_SHIFT;
import static io.gaugeway.afe.bq29312.Register.CAL_AMPLIFIED;
import static io.gaugeway.afe.bq29312.Register.CAL_OFFSET;
import static io.gaugeway.afe.bq29312.Register.CAL_VREF;
import static io.gaugeway.afe.bq29312.Register.CELL_SEL;
import static io.gaugeway.afe.bq29312.Register.CHG;
import static io.gaugeway.afe.bq29312.Register.DSG;
import static io.gaugeway.afe.bq29312.Register.FUNCTION_CTL;
import static io.gaugeway.afe.bq29312.Register.LTCLR;
import static io.gaugeway.afe.bq29312.Register.OL;
import static io.gaugeway.afe.bq29312.Register.OLV;
import static io.gaugeway.afe.bq29312.Register.OUTPUT_CTL;
import static io.gaugeway.afe.bq29312.Register.OVERLOAD_MV;
import static io.gaugeway.afe.bq29312.Register.SCCHG;
import static io.gaugeway.afe.bq29312.Register.SCD;
import static io.gaugeway.afe.bq29312.Register.SCDSG;
import static io.gaugeway.afe.bq29312.Register.SHORT_CIRCUIT_MV;
import static io.gaugeway.afe.bq29312.Register.STATE_CTL;
import static io.gaugeway.afe.bq29312.Register.STATUS;
import static io.gaugeway.afe.bq29312.Register.VMEN;
import static io.gaugeway.afe.bq29312.Register.WDF;
import static io.gaugeway.afe.bq29312.Register.ZVCHG_OFF;

import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Detail;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.afe.Trip.Cause;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The driver. The chip trips on current alone: the cells' voltages are for the gauge to judge. */
final class Bq29312 implements ChipDriver {
  private static final int MIN_CELLS = 2;
  private static final int MAX_CELLS = 4;

  /** The delays, which are the bq2084's defaults. */
  private static final int OVERLOAD_DELAY_31_MS = 0x0f;

  private static final int SHORT_CIRCUIT_DELAY_61_US = 0x10;

  /** The cell amplifier's gain is 0.147 to 0.153. These bounds leave room for the board's ADC. */
  private static final double MIN_GAIN = 0.14;

  private static final double MAX_GAIN = 0.16;

  private static final int TRIP_BITS = SCDSG | SCCHG | OL | WDF;

  /** The bits of STATUS, from bit 0 up. */
  private static final List<Trip> TRIPS =
      List.of(
          new Trip(Cause.SHORT_CIRCUIT, "short circuit in discharge"),
          new Trip(Cause.SHORT_CIRCUIT, "short circuit in charge"),
          new Trip(Cause.OVERCURRENT, "overload"),
          new Trip(Cause.CHIP_FAULT, "its 32 kHz clock is missing"));

  private final Board board;
  private final PartContext context;
  private final int series;
  private final double senseMilliohms;

  /** What OLV to SCD are to hold. */
  private final int[] limits;

  private @Nullable I2cBus bus;
  private double offsetMv;
  private double gain;
  private int status;
  private int fets;
  private int bled;
  private double senseSum;
  private int conversions;

  Bq29312(Board board, Settings settings, PartContext context) {
    this.board = board;
    this.context = context;
    CellsRating cells = context.cells().rating();
    series = cells.series();
    if (series < MIN_CELLS || series > MAX_CELLS) {
      throw settings.problem(
          "type",
          "a bq29312 takes 2 to 4 cells in series, not " + series + ". Change cells.series.");
    }
    CurrentLimits currents = CurrentLimits.of(settings, cells);
    senseMilliohms = currents.senseMilliohms();
    int overload = OVERLOAD_MV.codeUpTo(currents.overcurrentMv());
    int shortCircuit =
        SHORT_CIRCUIT_DELAY_61_US | SHORT_CIRCUIT_MV.codeUpTo(currents.shortCircuitMv());
    limits = new int[] {overload, OVERLOAD_DELAY_31_MS, shortCircuit, shortCircuit};
  }

  private int limit(int register) {
    return limits[register - OLV];
  }

  private I2cBus bus() {
    return Objects.requireNonNull(bus);
  }

  private int read(int register) throws IOException {
    I2cMessage answer = I2cMessage.read(ADDRESS, 1);
    bus().transfer(I2cMessage.write(ADDRESS, (byte) register), answer);
    return answer.data()[0] & 0xff;
  }

  private void write(int register, int value) throws IOException {
    bus().transfer(I2cMessage.write(ADDRESS, (byte) register, (byte) value));
  }

  /** The chip has one address, and no register that tells what it is. */
  @Override
  public void identify(I2cBus bus) {
    this.bus = bus;
  }

  @Override
  public void program() throws IOException {
    write(OUTPUT_CTL, ZVCHG_OFF);
    fets = 0;
    write(STATE_CTL, 0);
    write(FUNCTION_CTL, VMEN);
    for (int i = 0; i < limits.length; i++) {
      write(OLV + i, limits[i]);
    }
    verifyLimits();
    calibrate();
  }

  private void calibrate() throws IOException {
    offsetMv = cellPinMv(CAL_OFFSET);
    gain = (offsetMv - cellPinMv(CAL_AMPLIFIED)) / cellPinMv(CAL_VREF);
    if (Double.isNaN(gain) || gain < MIN_GAIN || gain > MAX_GAIN) {
      throw new IOException(
          "the CELL pin shows a gain of "
              + String.format(Locale.ROOT, "%.3f", gain)
              + ", and the chip's is 0.15. Check that cell-pin is its channel");
    }
  }

  @Override
  public void verifyLimits() throws IOException {
    boolean held = read(FUNCTION_CTL) == VMEN;
    for (int i = 0; i < limits.length; i++) {
      held &= read(OLV + i) == limits[i];
    }
    if (!held) {
      throw new IOException("the bq29312 does not hold its trip limits");
    }
  }

  /** No cell is bled meanwhile, since that would lower what is read. */
  private double cellPinMv(int selection) throws IOException {
    write(CELL_SEL, selection);
    bled = 0;
    return board.cellPinMv();
  }

  @Override
  public boolean poll() throws IOException {
    status = read(STATUS) & TRIP_BITS;
    senseSum += board.senseMicrovolts();
    conversions++;
    return true;
  }

  /** The latch is released by a pulse on LTCLR, and then a read of STATUS. */
  @Override
  public void clearTrips() throws IOException {
    for (int control : List.of(ZVCHG_OFF, ZVCHG_OFF | LTCLR, ZVCHG_OFF)) {
      write(OUTPUT_CTL, control);
    }
    status = read(STATUS) & TRIP_BITS;
  }

  @Override
  public void measure(Sample sample) throws IOException {
    double stackMv = 0;
    for (int cell = 0; cell < series; cell++) {
      sample.setCellMv(cell, (offsetMv - cellPinMv(cell)) / gain);
      stackMv += sample.cellMv(cell);
    }
    sample.setTerminalMv(stackMv);
    sample.setSenseMicrovolts(conversions == 0 ? board.senseMicrovolts() : senseSum / conversions);
    senseSum = 0;
    conversions = 0;
    Sensors.setTemperature(sample, board.celsius(), context);
  }

  @Override
  public void setFets(boolean charge, boolean discharge) throws IOException {
    int wanted = status != 0 ? 0 : (charge ? CHG : 0) | (discharge ? DSG : 0);
    if (read(OUTPUT_CTL) != (ZVCHG_OFF | wanted)) {
      write(OUTPUT_CTL, ZVCHG_OFF | wanted);
    }
    fets = wanted;
  }

  @Override
  public void setBalancing(int cells) throws IOException {
    if (cells != bled) {
      write(CELL_SEL, cells << BALANCE_SHIFT);
      bled = cells;
    }
  }

  @Override
  public boolean isChargeFetOn() {
    return (fets & CHG) != 0;
  }

  @Override
  public boolean isDischargeFetOn() {
    return (fets & DSG) != 0;
  }

  @Override
  public List<Trip> trips() {
    return Trip.inStatus(status, TRIPS);
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("charge_fet", "Charge FET", (fets & CHG) != 0 ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", (fets & DSG) != 0 ? "on" : "off", ""),
        new Detail("afe_trips", "AFE trips", Trip.describe(trips()), ""),
        new Detail(
            "overcurrent_ma",
            "Trips at",
            Math.round(1000 * OVERLOAD_MV.valueIn(limit(OLV)) / senseMilliohms),
            "mA"),
        new Detail(
            "short_circuit_ma",
            "Trips at once at",
            Math.round(1000 * SHORT_CIRCUIT_MV.valueIn(limit(SCD)) / senseMilliohms),
            "mA"));
  }
}
