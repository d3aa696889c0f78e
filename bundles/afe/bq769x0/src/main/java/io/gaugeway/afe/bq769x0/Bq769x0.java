package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.ADCGAIN1;
import static io.gaugeway.afe.bq769x0.Register.ADCGAIN2;
import static io.gaugeway.afe.bq769x0.Register.ADCOFFSET;
import static io.gaugeway.afe.bq769x0.Register.ADC_EN;
import static io.gaugeway.afe.bq769x0.Register.BASE_GAIN_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG;
import static io.gaugeway.afe.bq769x0.Register.CC_EN;
import static io.gaugeway.afe.bq769x0.Register.CC_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC_READY;
import static io.gaugeway.afe.bq769x0.Register.CELLBAL1;
import static io.gaugeway.afe.bq769x0.Register.CHG_ON;
import static io.gaugeway.afe.bq769x0.Register.DEVICE_XREADY;
import static io.gaugeway.afe.bq769x0.Register.DSG_ON;
import static io.gaugeway.afe.bq769x0.Register.GAIN1_MASK;
import static io.gaugeway.afe.bq769x0.Register.GAIN1_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_BITS;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GROUP_MASK;
import static io.gaugeway.afe.bq769x0.Register.GROUP_SIZE;
import static io.gaugeway.afe.bq769x0.Register.LOAD_PRESENT;
import static io.gaugeway.afe.bq769x0.Register.OCD;
import static io.gaugeway.afe.bq769x0.Register.OV;
import static io.gaugeway.afe.bq769x0.Register.OVRD_ALERT;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.SCD;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL1;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL2;
import static io.gaugeway.afe.bq769x0.Register.SYS_STAT;
import static io.gaugeway.afe.bq769x0.Register.TEMP_SEL;
import static io.gaugeway.afe.bq769x0.Register.UV;

import io.gaugeway.api.Detail;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.afe.Trip.Cause;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The driver of a bq76920, bq76930 or bq76940. */
final class Bq769x0 implements ChipDriver {
  /** How far inside its limit each cell must be for a voltage trip to end. */
  private static final int RECOVERY_MV = 100;

  private static final int RETRIED_TRIPS = OCD | SCD | OVRD_ALERT | DEVICE_XREADY;
  private static final int ALL_TRIPS = RETRIED_TRIPS | OV | UV;
  private static final int BOTH_FETS = CHG_ON | DSG_ON;
  private static final int UNKNOWN = -1;

  /** After the ADC is enabled, the thermistors' first values take two seconds. */
  private static final long WARM_UP_MILLIS = 2300;

  /** The bits of SYS_STAT, from bit 0 up. */
  private static final List<Trip> TRIPS =
      List.of(
          new Trip(Cause.OVERCURRENT, "overcurrent"),
          new Trip(Cause.SHORT_CIRCUIT, "short circuit"),
          new Trip(Cause.OVERVOLTAGE, "overvoltage"),
          new Trip(Cause.UNDERVOLTAGE, "undervoltage"),
          new Trip(Cause.CHIP_FAULT, "ALERT is forced"),
          new Trip(Cause.CHIP_FAULT, "an internal fault"));

  private final @Nullable SimulatedChip simulation;
  private final Wiring wiring;
  private final Limits limits;
  private final Inputs inputs;
  private final LoadWatch loadWatch = new LoadWatch();
  private final double sign;

  private @Nullable Link link;
  private int status;
  private int fets;
  private int bled = UNKNOWN;
  private boolean warmingUp;
  private double senseSum;
  private int conversions;

  /** Takes the chip's simulation, if that is what it drives, to wait in simulated time. */
  Bq769x0(Settings settings, PartContext context, @Nullable SimulatedChip simulation) {
    this.simulation = simulation;
    CellsRating cells = context.cells().rating();
    wiring = new Wiring(settings, cells);
    limits = new Limits(settings, cells);
    inputs = new Inputs(settings, context, wiring, limits);
    sign = settings.text("current-sign").equals("normal") ? 1 : -1;
  }

  private Link link() {
    return Objects.requireNonNull(link);
  }

  @Override
  public void identify(I2cBus bus) throws IOException {
    link = Link.find(bus);
    int upperBits = (readCalibration(ADCGAIN1) & GAIN1_MASK) >> GAIN1_SHIFT;
    int lowerBits = readCalibration(ADCGAIN2) >> GAIN2_SHIFT;
    limits.calibrate(
        (BASE_GAIN_MICROVOLTS + ((upperBits << GAIN2_BITS) | lowerBits)) / 1000.0,
        (byte) readCalibration(ADCOFFSET));
    readControls();
  }

  /**
   * Reads twice: a flipped bit would shift each voltage and limit, and no read-back would show it.
   */
  private int readCalibration(int register) throws IOException {
    int value = link().readByte(register);
    if (link().readByte(register) != value) {
      throw new I2cException(
          I2cException.Reason.CORRUPT, "the chip's calibration reads differently each time");
    }
    return value;
  }

  /** Reads the trips, the balancing and the FETs, and returns the registers up to SYS_CTRL2. */
  private byte[] readControls() throws IOException {
    byte[] registers = link().read(SYS_STAT, SYS_CTRL2 + 1);
    status = registers[SYS_STAT] & (ALL_TRIPS | CC_READY);
    fets = registers[SYS_CTRL2] & BOTH_FETS;
    bled = 0;
    for (int group = 0; group < wiring.groups(); group++) {
      bled |= (registers[CELLBAL1 + group] & GROUP_MASK) << (GROUP_SIZE * group);
    }
    return registers;
  }

  private static boolean areConvertersOn(byte[] registers) {
    return (registers[SYS_CTRL1] & (ADC_EN | TEMP_SEL)) == (ADC_EN | TEMP_SEL)
        && (registers[SYS_CTRL2] & CC_EN) != 0;
  }

  @Override
  public void program() throws IOException {
    for (int register = PROTECT1; register <= CC_CFG; register++) {
      link().write(register, limits.get(register));
    }
    startConverters();
    try {
      verifyLimits();
    } catch (IOException e) {
      if (!(e instanceof I2cException)) {
        // An earlier host may have left the FETs on.
        setFets(false, false);
      }
      throw e;
    }
    awaitFirstValues();
  }

  private void startConverters() throws IOException {
    if (!areConvertersOn(readControls())) {
      warmingUp = true;
      link().write(SYS_CTRL1, ADC_EN | TEMP_SEL);
      if ((readControls()[SYS_CTRL2] & CC_EN) == 0) {
        link().write(SYS_CTRL2, CC_EN | (fets & untrippedFets()));
      }
    }
  }

  private void awaitFirstValues() throws IOException {
    if (!warmingUp) {
      return;
    }
    if (simulation != null) {
      simulation.convert(WARM_UP_MILLIS / 1000.0);
    } else {
      try {
        Thread.sleep(WARM_UP_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the wait for the bq769x0's first values was interrupted");
      }
    }
    warmingUp = false;
  }

  @Override
  public void verifyLimits() throws IOException {
    byte[] registers = link().read(SYS_STAT, CC_CFG + 1);
    if (!limits.areIn(registers) || !areConvertersOn(registers)) {
      throw new IOException("the bq769x0 does not hold its trip limits");
    }
  }

  @Override
  public boolean poll() throws IOException {
    readControls();
    if ((status & CC_READY) == 0) {
      return false;
    }
    senseSum += link().readWord(CC);
    conversions++;
    clear(CC_READY);
    return true;
  }

  @Override
  public void clearTrips() throws IOException {
    loadWatch.stop();
    clear(status & RETRIED_TRIPS);
  }

  private void clear(int bits) throws IOException {
    link().write(SYS_STAT, bits);
    status &= ~bits;
  }

  @Override
  public boolean isLoadGone() throws IOException {
    loadWatch.start();
    if (!loadWatch.isWatching()) {
      return false;
    }
    byte[] registers = readControls();
    if (fets != 0) {
      setFets(false, false);
      return false;
    }
    return loadWatch.isGoneAfter((registers[SYS_CTRL1] & LOAD_PRESENT) != 0);
  }

  @Override
  public void measure(Sample sample) throws IOException {
    awaitFirstValues();
    read(sample);
    double lowestMv = Double.POSITIVE_INFINITY;
    double highestMv = 0;
    for (int cell = 0; cell < wiring.cells(); cell++) {
      lowestMv = Math.min(lowestMv, sample.cellMv(cell));
      highestMv = Math.max(highestMv, sample.cellMv(cell));
    }
    int ended =
        status
            & ((highestMv < limits.overvoltageMv() - RECOVERY_MV ? OV : 0)
                | (lowestMv > limits.undervoltageMv() + RECOVERY_MV ? UV : 0));
    if (ended != 0) {
      clear(ended);
    }
  }

  @Override
  public void look(Sample sample, boolean mayStartConverters) throws IOException {
    if (!areConvertersOn(readControls())) {
      if (fets != 0) {
        throw new IOException(
            "the bq769x0's converters are off, and starting them could trip a FET that is on. Run the pack");
      }
      if (!mayStartConverters) {
        throw new IOException(
            "the bq769x0's converters are off. Start them with 'check --probe', or run the pack");
      }
      startConverters();
    }
    awaitFirstValues();
    read(sample);
  }

  private void read(Sample sample) throws IOException {
    inputs.readCells(link(), sample);
    inputs.readThermistors(link(), sample);
    double sense = conversions == 0 ? link().readWord(CC) : senseSum / conversions;
    senseSum = 0;
    conversions = 0;
    sample.setSenseMicrovolts(sign * sense * CC_MICROVOLTS);
  }

  @Override
  public boolean isChargeFetOn() {
    return (fets & CHG_ON) != 0;
  }

  @Override
  public boolean isDischargeFetOn() {
    return (fets & DSG_ON) != 0;
  }

  /** The chip clears a FET's bit when it trips, so a bit is set only after a look at the status. */
  @Override
  public void setFets(boolean charge, boolean discharge) throws IOException {
    int wanted = (charge && !loadWatch.isWatching() ? CHG_ON : 0) | (discharge ? DSG_ON : 0);
    if (wanted != 0) {
      readControls();
      if ((wanted & ~untrippedFets()) != 0) {
        // On a part without a CRC, that trip may be only a flipped bit.
        readControls();
      }
      wanted &= untrippedFets();
      if (wanted == fets) {
        return;
      }
    }
    // A write that seems to fail may have reached the chip.
    fets |= wanted;
    link().write(SYS_CTRL2, CC_EN | wanted);
    fets = wanted;
  }

  private int untrippedFets() {
    return (status & (OVRD_ALERT | DEVICE_XREADY)) != 0
        ? 0
        : ((status & OV) == 0 ? CHG_ON : 0) | ((status & (UV | SCD | OCD)) == 0 ? DSG_ON : 0);
  }

  /** No two neighbours may be bled at once. */
  @Override
  public void setBalancing(int wanted) throws IOException {
    int bits = 0;
    boolean below = false;
    for (int cell = 0; cell < wiring.cells(); cell++) {
      below = !below && ((wanted >> cell) & 1) == 1;
      bits |= below ? 1 << wiring.input(cell) : 0;
    }
    if (bits != bled) {
      bled = UNKNOWN;
      for (int group = 0; group < wiring.groups(); group++) {
        link().write(CELLBAL1 + group, (bits >> (GROUP_SIZE * group)) & GROUP_MASK);
      }
      bled = bits;
    }
  }

  @Override
  public List<Trip> trips() {
    return Trip.inStatus(status & ALL_TRIPS, TRIPS);
  }

  @Override
  public List<Detail> details() {
    String chip =
        link == null
            ? null
            : String.format(
                "%s at 0x%02x, %s CRC", wiring.part(), link.address, link.crc ? "with" : "without");
    return Stream.concat(
            Stream.of(
                new Detail("charge_fet", "Charge FET", isChargeFetOn() ? "on" : "off", ""),
                new Detail("discharge_fet", "Discharge FET", isDischargeFetOn() ? "on" : "off", ""),
                new Detail("afe_chip", "AFE", chip, ""),
                new Detail("afe_trips", "AFE trips", Trip.describe(trips()), "")),
            limits.details().stream())
        .toList();
  }
}
