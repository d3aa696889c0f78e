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
import static io.gaugeway.afe.bq29312.Register.OLV;
import static io.gaugeway.afe.bq29312.Register.OUTPUT_CTL;
import static io.gaugeway.afe.bq29312.Register.OVERLOAD_MV;
import static io.gaugeway.afe.bq29312.Register.PACKOUT;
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
import io.gaugeway.api.i2c.I2cException;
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

  /** How long the CELL pin is given to settle after a selection. */
  private static final double SETTLING_MILLIS = 1;

  /**
   * What an idle port expander gives, and none of this chip's registers as the driver sets them.
   */
  private static final int ALL_ONES = 0xff;

  private static final int UNKNOWN = -1;
  private static final int TRIP_BITS = SCDSG | SCCHG | OL | WDF;

  /** The bits of STATUS, from bit 0 up. */
  private static final List<Trip> TRIPS =
      List.of(
          new Trip(Cause.SHORT_CIRCUIT, "short circuit in discharge"),
          new Trip(Cause.CHARGE_OVERCURRENT, "short circuit in charge"),
          new Trip(Cause.OVERCURRENT, "overload"),
          new Trip(Cause.CHIP_FAULT, "its 32 kHz clock is missing"));

  private final Board board;
  private final PartContext context;
  private final int series;
  private final double senseMilliohms;
  private final double conversionMillis;

  /** What OLV to SCD are to hold. */
  private final int[] limits;

  private @Nullable I2cBus bus;
  private double offsetMv;
  private double gain;
  private boolean calibrated;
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
    conversionMillis = settings.number("conversion-ms");
    int overload = code(OVERLOAD_MV, currents.overcurrentMv(), settings, "overcurrent-a");
    int shortCircuit =
        SHORT_CIRCUIT_DELAY_61_US
            | code(SHORT_CIRCUIT_MV, currents.shortCircuitMv(), settings, "short-circuit-a");
    limits = new int[] {overload, OVERLOAD_DELAY_31_MS, shortCircuit, shortCircuit};
  }

  /** Returns the nearest level that is no looser than asked, or refuses the limit. */
  private int code(Register.Scale scale, double askedMv, Settings settings, String key) {
    int code = scale.codeUpTo(askedMv);
    if (code < 0) {
      throw settings.problem(
          key,
          String.format(
              Locale.ROOT,
              "a bq29312 on this sense resistor cannot trip at %.2f A: its lowest level is %.2f A. Set %s to that or more, if the cells can take it.",
              askedMv / senseMilliohms,
              Math.ceil(100 * scale.lowest() / senseMilliohms) / 100,
              key));
    }
    return code;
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

  /** No register names the chip, so it is known by the bits that always read 0. */
  @Override
  public void identify(I2cBus bus) throws IOException {
    this.bus = bus;
    // A port expander at this address would put a register's number on its pins, so none is sent
    // yet.
    I2cMessage unasked = I2cMessage.read(ADDRESS, 1);
    bus.transfer(unasked);
    boolean fits = (unasked.data()[0] & 0xff) != ALL_ONES;
    boolean echoes = true;
    for (int register = STATUS; fits && register <= SCD; register++) {
      int value = read(register);
      fits = (value & ~EXISTING_BITS.get(register)) == 0;
      echoes &= value == register;
    }
    if (!fits || echoes) {
      throw new IOException(
          "the chip at 0x20 is no bq29312, so nothing was written to it. Check afe.device and afe.type");
    }
    calibrated = false;
    bled = UNKNOWN;
    readTripsAndFets();
  }

  private void readTripsAndFets() throws IOException {
    status = read(STATUS) & TRIP_BITS;
    fets = read(OUTPUT_CTL) & (CHG | DSG);
  }

  @Override
  public void program() throws IOException {
    for (int i = 0; i < limits.length; i++) {
      write(OLV + i, limits[i]);
    }
    write(STATE_CTL, 0);
    write(FUNCTION_CTL, VMEN);
    readTripsAndFets();
    if ((read(OUTPUT_CTL) & ZVCHG_OFF) == 0) {
      write(OUTPUT_CTL, ZVCHG_OFF | fets);
    }
    try {
      verifyLimits();
    } catch (IOException e) {
      if (!(e instanceof I2cException)) {
        // An earlier host may have left the FETs on.
        setFets(false, false);
      }
      throw e;
    }
    calibrate(0);
  }

  private void calibrate(int balancingBits) throws IOException {
    offsetMv = cellPinMv(balancingBits | CAL_OFFSET);
    gain =
        (offsetMv - cellPinMv(balancingBits | CAL_AMPLIFIED)) / cellPinMv(balancingBits | CAL_VREF);
    calibrated = gain >= MIN_GAIN && gain <= MAX_GAIN;
    if (!calibrated) {
      throw new IOException(
          "the CELL pin shows a gain of "
              + String.format(Locale.ROOT, "%.3f", gain)
              + ", and the chip's is 0.15. Check that cell-pin is its channel, that the ADC is running, and that conversion-ms is long enough for the ADC");
    }
  }

  @Override
  public void verifyLimits() throws IOException {
    boolean held =
        read(FUNCTION_CTL) == VMEN && read(STATE_CTL) == 0 && (read(OUTPUT_CTL) & ZVCHG_OFF) != 0;
    for (int i = 0; i < limits.length; i++) {
      held &= read(OLV + i) == limits[i];
    }
    if (!held) {
      throw new IOException("the bq29312 does not hold its trip limits");
    }
  }

  /** Waits out the conversion that may be under way, and then a whole one of the new selection. */
  private double cellPinMv(int selection) throws IOException {
    bled = UNKNOWN;
    write(CELL_SEL, selection);
    board.pause(SETTLING_MILLIS + 2 * conversionMillis);
    double millivolts = board.cellPinMv();
    if (read(CELL_SEL) != selection) {
      throw new IOException("the bq29312 does not hold the cell that was selected");
    }
    bled = selection >> BALANCE_SHIFT;
    return millivolts;
  }

  @Override
  public boolean poll() throws IOException {
    readTripsAndFets();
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
    readTripsAndFets();
  }

  /** No cell is bled meanwhile, since that would lower what is read. */
  @Override
  public void measure(Sample sample) throws IOException {
    fill(sample, 0);
  }

  /** The chip shows a cell only once it is selected, so a look that may not write sees none. */
  @Override
  public void look(Sample sample, boolean mayStartConverters) throws IOException {
    readTripsAndFets();
    if (!mayStartConverters) {
      throw new IOException(
          "a bq29312 shows its cells only when it is written to. Use 'check --probe', or run the pack");
    }
    int function = read(FUNCTION_CTL);
    int selection = read(CELL_SEL);
    try {
      write(FUNCTION_CTL, (function | VMEN) & ~PACKOUT);
      fill(sample, selection & ~(CAL_MASK | CELL_MASK));
    } finally {
      write(CELL_SEL, selection);
      write(FUNCTION_CTL, function);
    }
  }

  private void fill(Sample sample, int balancingBits) throws IOException {
    if (!calibrated) {
      calibrate(balancingBits);
    }
    double stackMv = 0;
    double pinMv = Double.NaN;
    double pinMvBefore = Double.NaN;
    for (int cell = 0; cell < series; cell++) {
      pinMvBefore = pinMv;
      pinMv = cellPinMv(balancingBits | cell);
      sample.setCellMv(cell, (offsetMv - pinMv) / gain);
      stackMv += sample.cellMv(cell);
    }
    // An ADC that has stopped gives the same for each selection, and so fails a calibration.
    if (pinMv == pinMvBefore && pinMv == cellPinMv(balancingBits | CAL_OFFSET)) {
      calibrate(balancingBits);
    }
    sample.setTerminalMv(stackMv);
    sample.setSenseMicrovolts(conversions == 0 ? board.senseMicrovolts() : senseSum / conversions);
    senseSum = 0;
    conversions = 0;
    Sensors.setTemperature(sample, board.celsius(), context);
  }

  /** A trip leaves the FETs' bits set. They count as on until the driver has cleared them. */
  @Override
  public boolean isChargeFetOn() {
    return (fets & CHG) != 0;
  }

  @Override
  public boolean isDischargeFetOn() {
    return (fets & DSG) != 0;
  }

  @Override
  public void setFets(boolean charge, boolean discharge) throws IOException {
    int wanted = status != 0 ? 0 : (charge ? CHG : 0) | (discharge ? DSG : 0);
    // A write that seems to fail may have reached the chip.
    fets |= wanted;
    write(OUTPUT_CTL, ZVCHG_OFF | wanted);
    fets = wanted;
  }

  @Override
  public void setBalancing(int cells) throws IOException {
    if (cells != bled) {
      bled = UNKNOWN;
      write(CELL_SEL, cells << BALANCE_SHIFT);
      bled = cells;
    }
  }

  @Override
  public List<Trip> trips() {
    return Trip.inStatus(status, TRIPS);
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("charge_fet", "Charge FET", isChargeFetOn() ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", isDischargeFetOn() ? "on" : "off", ""),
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
