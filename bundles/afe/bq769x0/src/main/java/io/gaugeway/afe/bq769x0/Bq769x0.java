package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.ADCGAIN1;
import static io.gaugeway.afe.bq769x0.Register.ADCGAIN2;
import static io.gaugeway.afe.bq769x0.Register.ADCOFFSET;
import static io.gaugeway.afe.bq769x0.Register.ADC_EN;
import static io.gaugeway.afe.bq769x0.Register.BASE_GAIN_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG_REQUIRED;
import static io.gaugeway.afe.bq769x0.Register.CC_EN;
import static io.gaugeway.afe.bq769x0.Register.CC_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC_READY;
import static io.gaugeway.afe.bq769x0.Register.CELLBAL1;
import static io.gaugeway.afe.bq769x0.Register.CHG_ON;
import static io.gaugeway.afe.bq769x0.Register.CODES_PER_TRIP_STEP;
import static io.gaugeway.afe.bq769x0.Register.DEVICE_XREADY;
import static io.gaugeway.afe.bq769x0.Register.DSG_ON;
import static io.gaugeway.afe.bq769x0.Register.GAIN1_MASK;
import static io.gaugeway.afe.bq769x0.Register.GAIN1_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_BITS;
import static io.gaugeway.afe.bq769x0.Register.GAIN2_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.GROUP_SIZE;
import static io.gaugeway.afe.bq769x0.Register.MAX_ADC_CODE;
import static io.gaugeway.afe.bq769x0.Register.MAX_TRIP_STEP;
import static io.gaugeway.afe.bq769x0.Register.OCD;
import static io.gaugeway.afe.bq769x0.Register.OCD_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.OCD_MV;
import static io.gaugeway.afe.bq769x0.Register.OCD_T;
import static io.gaugeway.afe.bq769x0.Register.OV;
import static io.gaugeway.afe.bq769x0.Register.OVRD_ALERT;
import static io.gaugeway.afe.bq769x0.Register.OV_BASE;
import static io.gaugeway.afe.bq769x0.Register.OV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.PROTECT2;
import static io.gaugeway.afe.bq769x0.Register.PULL_UP_OHMS;
import static io.gaugeway.afe.bq769x0.Register.REGULATOR_MV;
import static io.gaugeway.afe.bq769x0.Register.RSNS;
import static io.gaugeway.afe.bq769x0.Register.SCD;
import static io.gaugeway.afe.bq769x0.Register.SCD_D_SHIFT;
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
import static io.gaugeway.afe.bq769x0.Register.UV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.VC1;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Source;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.afe.Trip.Cause;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The driver of a bq76920, bq76930 or bq76940. */
final class Bq769x0 implements ChipDriver {
  private static final int SCD_DELAY_100_US = 1 << SCD_D_SHIFT;
  private static final int OCD_DELAY_160_MS = 4 << OCD_D_SHIFT;

  /** How far the default voltage limits lie outside the cells' rating. */
  private static final int OVERVOLTAGE_MARGIN_MV = 150;

  private static final int UNDERVOLTAGE_MARGIN_MV = 200;

  /** How far inside its limit each cell must be for a voltage trip to end. */
  private static final int RECOVERY_MV = 100;

  /** From this voltage at TS1, no thermistor is there. */
  private static final double OPEN_CIRCUIT_MV = 3290;

  /** The gain that stands in until the chip's own has been read. */
  private static final double NOMINAL_GAIN_MV = 0.38;

  private static final int RETRIED_TRIPS = OCD | SCD | OVRD_ALERT | DEVICE_XREADY;
  private static final int GROUP_MASK = (1 << GROUP_SIZE) - 1;
  private static final int UNKNOWN = -1;
  private static final List<String> NAMES_BY_GROUPS = List.of("bq76920", "bq76930", "bq76940");

  /** After its ADC is enabled, the thermistor's first value takes two seconds. */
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

  private final Settings settings;
  private final CellsRating cells;
  private final PartContext context;
  private final int[] inputs;
  private final CurrentLimits currents;
  private final double sign;

  /** What PROTECT1 to CC_CFG are to hold. PROTECT3 stays 0, for the shortest delays. */
  private final byte[] limits = new byte[CC_CFG - PROTECT1 + 1];

  private @Nullable Link link;
  private boolean onHardware;
  private double gainMv = NOMINAL_GAIN_MV;
  private int offsetMv;
  private int status;
  private int fets;
  private int bled = UNKNOWN;
  private boolean retrying;
  private double senseSum;
  private int conversions;
  private double lastSense;

  Bq769x0(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    cells = context.cells().rating();
    Register.checkCells(settings, cells);
    inputs = Register.inputs(cells.series());
    currents = CurrentLimits.of(settings, cells);
    sign = settings.text("current-sign").equals("normal") ? 1 : -1;
  }

  private Link link() {
    return Objects.requireNonNull(link);
  }

  @Override
  public void identify(I2cBus bus) throws IOException {
    link = Link.find(bus);
    onHardware = bus.source() == Source.HARDWARE;
    int upperBits = (link().readByte(ADCGAIN1) & GAIN1_MASK) >> GAIN1_SHIFT;
    int lowerBits = link().readByte(ADCGAIN2) >> GAIN2_SHIFT;
    gainMv = (BASE_GAIN_MICROVOLTS + ((upperBits << GAIN2_BITS) | lowerBits)) / 1000.0;
    offsetMv = (byte) link().readByte(ADCOFFSET);
    chooseLimits();
  }

  @Override
  public void program() throws IOException {
    for (int register = PROTECT1; register <= CC_CFG; register++) {
      link().write(register, limit(register));
    }
    boolean wasConverting =
        (link().readByte(SYS_CTRL1) & (ADC_EN | TEMP_SEL)) == (ADC_EN | TEMP_SEL);
    link().write(SYS_CTRL1, ADC_EN | TEMP_SEL);
    bled = UNKNOWN;
    try {
      verifyLimits();
    } catch (IOException e) {
      // An earlier host may have left the FETs on.
      link().write(SYS_CTRL2, 0);
      throw e;
    }
    if (!wasConverting && onHardware) {
      link().write(SYS_CTRL2, CC_EN);
      try {
        Thread.sleep(WARM_UP_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Each limit is the nearest that is no less strict than asked, as far as the chip goes. */
  private void chooseLimits() {
    double overcurrentMv = currents.overcurrentMv();
    double shortMv = currents.shortCircuitMv();
    int range = overcurrentMv > OCD_MV[0][OCD_T] || shortMv > SCD_MV[0][SCD_T] ? 1 : 0;
    double overMv =
        settings.has("overvoltage-mv")
            ? settings.number("overvoltage-mv")
            : cells.fullMv() + OVERVOLTAGE_MARGIN_MV;
    double underMv =
        settings.has("undervoltage-mv")
            ? settings.number("undervoltage-mv")
            : cells.cutoffMv() - UNDERVOLTAGE_MARGIN_MV;
    setLimit(PROTECT1, range * RSNS | SCD_DELAY_100_US | highestUpTo(SCD_MV[range], shortMv));
    setLimit(PROTECT2, OCD_DELAY_160_MS | highestUpTo(OCD_MV[range], overcurrentMv));
    setLimit(OV_TRIP, (int) Math.floor(tripSteps(overMv, OV_BASE)));
    setLimit(UV_TRIP, (int) Math.ceil(tripSteps(underMv, UV_BASE)));
    setLimit(CC_CFG, CC_CFG_REQUIRED);
  }

  private double tripSteps(double millivolts, int baseCode) {
    double steps = ((millivolts - offsetMv) / gainMv - baseCode) / CODES_PER_TRIP_STEP;
    return Math.max(0, Math.min(MAX_TRIP_STEP, steps));
  }

  private int limit(int register) {
    return Byte.toUnsignedInt(limits[register - PROTECT1]);
  }

  private void setLimit(int register, int value) {
    limits[register - PROTECT1] = (byte) value;
  }

  private static int highestUpTo(int[] table, double millivolts) {
    return (int) Math.max(0, Arrays.stream(table).filter(level -> level <= millivolts).count() - 1);
  }

  @Override
  public void verifyLimits() throws IOException {
    if (!Arrays.equals(link().read(PROTECT1, limits.length), limits)
        || (link().readByte(SYS_CTRL1) & ADC_EN) == 0) {
      throw new IOException("the bq769x0 does not hold its trip limits");
    }
  }

  @Override
  public boolean poll() throws IOException {
    status = link().readByte(SYS_STAT);
    // A trip that is back by the first poll after a retry is released again: see Limits in
    // README.md.
    retrying &= (status & RETRIED_TRIPS) != 0;
    if (retrying) {
      clearTrips();
    }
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
    clear(status & RETRIED_TRIPS);
    bled = UNKNOWN;
    retrying = true;
  }

  private void clear(int bits) throws IOException {
    link().write(SYS_STAT, bits);
    status &= ~bits;
  }

  @Override
  public void measure(Sample sample) throws IOException {
    double lowestMv = Double.POSITIVE_INFINITY;
    double highestMv = 0;
    double stackMv = 0;
    for (int cell = 0; cell < inputs.length; cell++) {
      double millivolts = millivolts(link().readWord(VC1 + 2 * inputs[cell]) & MAX_ADC_CODE);
      sample.setCellMv(cell, millivolts);
      lowestMv = Math.min(lowestMv, millivolts);
      highestMv = Math.max(highestMv, millivolts);
      stackMv += millivolts;
    }
    sample.setTerminalMv(stackMv);
    lastSense = conversions == 0 ? lastSense : senseSum / conversions;
    senseSum = 0;
    conversions = 0;
    sample.setSenseMicrovolts(sign * lastSense * CC_MICROVOLTS);
    double pinMv = (link().readWord(TS1) & MAX_ADC_CODE) * TS_MILLIVOLTS;
    double ohms =
        pinMv >= OPEN_CIRCUIT_MV
            ? Double.POSITIVE_INFINITY
            : PULL_UP_OHMS * pinMv / (REGULATOR_MV - pinMv);
    sample.setThermistorOhms(ohms);
    sample.setDieCelsius(
        context.has(Kind.THERMISTOR) && Double.isFinite(ohms) && ohms > 0
            ? context.thermistor().celsius(ohms)
            : context.ambientCelsius());
    int over =
        status
            & ((highestMv < overvoltageMv() - RECOVERY_MV ? OV : 0)
                | (lowestMv > undervoltageMv() + RECOVERY_MV ? UV : 0));
    if (over != 0) {
      clear(over);
    }
  }

  private double millivolts(int code) {
    return code * gainMv + offsetMv;
  }

  private double overvoltageMv() {
    return millivolts(OV_BASE + CODES_PER_TRIP_STEP * limit(OV_TRIP));
  }

  private double undervoltageMv() {
    return millivolts(UV_BASE + CODES_PER_TRIP_STEP * limit(UV_TRIP));
  }

  /**
   * The chip clears a FET's bit when it trips, so the bit is set only after the status has been
   * looked at.
   */
  @Override
  public void setFets(boolean charge, boolean discharge) throws IOException {
    int wanted = (charge ? CHG_ON : 0) | (discharge ? DSG_ON : 0);
    int control = link().readByte(SYS_CTRL2);
    if ((wanted & ~control) != 0) {
      status = link().readByte(SYS_STAT);
    }
    wanted &=
        (status & (OVRD_ALERT | DEVICE_XREADY)) != 0
            ? 0
            : ((status & OV) == 0 ? CHG_ON : 0) | ((status & (UV | SCD | OCD)) == 0 ? DSG_ON : 0);
    if (control != (CC_EN | wanted)) {
      link().write(SYS_CTRL2, CC_EN | wanted);
    }
    fets = wanted;
  }

  /** No two neighbours may be bled at once. */
  @Override
  public void setBalancing(int wanted) throws IOException {
    int bits = 0;
    boolean below = false;
    for (int cell = 0; cell < inputs.length; cell++) {
      below = !below && ((wanted >> cell) & 1) == 1;
      bits |= below ? 1 << inputs[cell] : 0;
    }
    for (int group = 0; bits != bled && GROUP_SIZE * group < inputs[inputs.length - 1]; group++) {
      link().write(CELLBAL1 + group, (bits >> (GROUP_SIZE * group)) & GROUP_MASK);
    }
    bled = bits;
  }

  @Override
  public boolean isChargeFetOn() {
    return (fets & CHG_ON) != 0;
  }

  @Override
  public boolean isDischargeFetOn() {
    return (fets & DSG_ON) != 0;
  }

  @Override
  public List<Trip> trips() {
    return Trip.inStatus(status & ~CC_READY, TRIPS);
  }

  @Override
  public List<Detail> details() {
    int range = (limit(PROTECT1) & RSNS) == 0 ? 0 : 1;
    double milliohms = currents.senseMilliohms();
    return List.of(
        new Detail("charge_fet", "Charge FET", (fets & CHG_ON) != 0 ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", (fets & DSG_ON) != 0 ? "on" : "off", ""),
        new Detail(
            "afe_chip",
            "AFE",
            link == null
                ? null
                : String.format(
                    "%s at 0x%02x, %s CRC",
                    NAMES_BY_GROUPS.get((inputs.length - 1) / GROUP_SIZE),
                    link.address,
                    link.crc ? "with" : "without"),
            ""),
        new Detail("afe_trips", "AFE trips", Trip.describe(trips()), ""),
        new Detail("overvoltage_mv", "Trips above", Math.round(overvoltageMv()), "mV"),
        new Detail("undervoltage_mv", "Trips below", Math.round(undervoltageMv()), "mV"),
        new Detail(
            "overcurrent_ma",
            "Trips at",
            Math.round(1000 * OCD_MV[range][limit(PROTECT2) & OCD_T] / milliohms),
            "mA"),
        new Detail(
            "short_circuit_ma",
            "Trips at once at",
            Math.round(1000 * SCD_MV[range][limit(PROTECT1) & SCD_T] / milliohms),
            "mA"));
  }
}
