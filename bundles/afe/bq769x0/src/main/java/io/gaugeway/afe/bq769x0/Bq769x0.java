package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.ADCGAIN1;
import static io.gaugeway.afe.bq769x0.Register.ADCGAIN2;
import static io.gaugeway.afe.bq769x0.Register.ADCOFFSET;
import static io.gaugeway.afe.bq769x0.Register.ADC_EN;
import static io.gaugeway.afe.bq769x0.Register.CC;
import static io.gaugeway.afe.bq769x0.Register.CC_EN;
import static io.gaugeway.afe.bq769x0.Register.CC_MICROVOLTS;
import static io.gaugeway.afe.bq769x0.Register.CC_READY;
import static io.gaugeway.afe.bq769x0.Register.CELLBAL1;
import static io.gaugeway.afe.bq769x0.Register.CHG_ON;
import static io.gaugeway.afe.bq769x0.Register.DEVICE_XREADY;
import static io.gaugeway.afe.bq769x0.Register.DSG_ON;
import static io.gaugeway.afe.bq769x0.Register.OCD;
import static io.gaugeway.afe.bq769x0.Register.OCD_MV;
import static io.gaugeway.afe.bq769x0.Register.OV;
import static io.gaugeway.afe.bq769x0.Register.OVRD_ALERT;
import static io.gaugeway.afe.bq769x0.Register.OV_BASE;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.RSNS;
import static io.gaugeway.afe.bq769x0.Register.SCD;
import static io.gaugeway.afe.bq769x0.Register.SCD_MV;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL1;
import static io.gaugeway.afe.bq769x0.Register.SYS_CTRL2;
import static io.gaugeway.afe.bq769x0.Register.SYS_STAT;
import static io.gaugeway.afe.bq769x0.Register.TEMP_SEL;
import static io.gaugeway.afe.bq769x0.Register.TS1;
import static io.gaugeway.afe.bq769x0.Register.TS_MILLIVOLTS;
import static io.gaugeway.afe.bq769x0.Register.UV;
import static io.gaugeway.afe.bq769x0.Register.UV_BASE;
import static io.gaugeway.afe.bq769x0.Register.VC1;

import io.gaugeway.afe.hardware.Chip;
import io.gaugeway.afe.hardware.GuardedAfe;
import io.gaugeway.api.Detail;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The driver. */
final class Bq769x0 implements Chip {
  /**
   * The shortest delays but for the overcurrent's, which is 160 ms, and the short circuit's, which
   * is 100 µs.
   */
  private static final int SCD_DELAY = 1 << 3;

  private static final int OCD_DELAY = 4 << 4;
  private static final int RECOVERY_MV = 100;

  /** After its ADC is enabled, the thermistor's first value takes two seconds. */
  private static final long WARM_UP_MILLIS = 2300;

  private static final List<String> TRIPS =
      List.of(
          "overcurrent",
          "short circuit",
          "overvoltage",
          "undervoltage",
          "ALERT is forced",
          "an internal fault");

  private final Settings settings;
  private final CellsRating cells;
  private final PartContext context;
  private final int[] inputs;
  private final int retrySeconds;
  private final double sign;

  /** What PROTECT1 to CC_CFG are to hold. */
  private final byte[] limits = new byte[6];

  private @Nullable Link link;
  private double gainMv = 0.38;
  private int offsetMv;
  private int status;
  private int fets;
  private int bled = -1;
  private double trippedSeconds;
  private double senseSum;
  private int conversions;
  private double lastSense;

  Bq769x0(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    cells = context.cells().rating();
    Register.checkCells(settings, cells);
    inputs = Register.inputs(cells.series());
    retrySeconds = settings.integer("retry-s");
    sign = settings.text("current-sign").equals("normal") ? 1 : -1;
  }

  private Link link() throws IOException {
    if (link == null) {
      throw new IOException("the chip has not been found");
    }
    return link;
  }

  @Override
  public void program(I2cBus bus) throws IOException {
    Link found = Link.find(bus);
    link = found;
    gainMv =
        (365 + (((found.readByte(ADCGAIN1) & 0x0c) << 1) | (found.readByte(ADCGAIN2) >> 5)))
            / 1000.0;
    offsetMv = (byte) found.readByte(ADCOFFSET);
    chooseLimits();
    for (int i = 0; i < limits.length; i++) {
      found.write(PROTECT1 + i, limits[i]);
    }
    boolean wasConverting =
        (found.readByte(SYS_CTRL1) & (ADC_EN | TEMP_SEL)) == (ADC_EN | TEMP_SEL);
    found.write(SYS_CTRL1, ADC_EN | TEMP_SEL);
    bled = -1;
    try {
      checkLimits();
    } catch (IOException e) {
      found.write(SYS_CTRL2, 0);
      throw e;
    }
    if (!wasConverting && bus.source() == Source.HARDWARE) {
      found.write(SYS_CTRL2, CC_EN);
      try {
        Thread.sleep(WARM_UP_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Each limit is the nearest that is no less strict than asked, as far as the chip goes. */
  private void chooseLimits() {
    double overcurrentMv = GuardedAfe.tripMv(settings, "overcurrent-a", 2.4, cells);
    double shortMv = GuardedAfe.tripMv(settings, "short-circuit-a", 5, cells);
    int range = overcurrentMv > 50 || shortMv > 100 ? 1 : 0;
    double overMv =
        settings.has("overvoltage-mv") ? settings.number("overvoltage-mv") : cells.fullMv() + 150;
    double underMv =
        settings.has("undervoltage-mv")
            ? settings.number("undervoltage-mv")
            : cells.cutoffMv() - 200;
    limits[0] = (byte) (range * RSNS | SCD_DELAY | highestUpTo(SCD_MV[range], shortMv));
    limits[1] = (byte) (OCD_DELAY | highestUpTo(OCD_MV[range], overcurrentMv));
    limits[3] =
        (byte)
            Math.max(0, Math.min(255, Math.floor(((overMv - offsetMv) / gainMv - OV_BASE) / 16)));
    limits[4] =
        (byte)
            Math.max(0, Math.min(255, Math.ceil(((underMv - offsetMv) / gainMv - UV_BASE) / 16)));
    limits[5] = 0x19;
  }

  private static int highestUpTo(int[] table, double millivolts) {
    return (int) Math.max(0, Arrays.stream(table).filter(level -> level <= millivolts).count() - 1);
  }

  private void checkLimits() throws IOException {
    if (!Arrays.equals(link().read(PROTECT1, limits.length), limits)
        || (link().readByte(SYS_CTRL1) & ADC_EN) == 0) {
      throw new IOException("the bq769x0 does not hold its trip limits");
    }
  }

  @Override
  public boolean poll(double seconds) throws IOException {
    status = link().readByte(SYS_STAT);
    int timed = status & (OCD | SCD | OVRD_ALERT | DEVICE_XREADY);
    trippedSeconds = timed == 0 ? 0 : trippedSeconds + seconds;
    if (timed != 0 && retrySeconds > 0 && trippedSeconds >= retrySeconds) {
      clear(timed);
      bled = -1;
    }
    if ((status & CC_READY) == 0) {
      return false;
    }
    senseSum += link().readWord(CC);
    conversions++;
    clear(CC_READY);
    return true;
  }

  private void clear(int bits) throws IOException {
    link().write(SYS_STAT, bits);
    status &= ~bits;
  }

  @Override
  public void measure(Sample sample) throws IOException {
    checkLimits();
    double lowestMv = Double.POSITIVE_INFINITY;
    double highestMv = 0;
    double stackMv = 0;
    for (int cell = 0; cell < inputs.length; cell++) {
      double millivolts = millivolts(link().readWord(VC1 + 2 * inputs[cell]) & 0x3fff);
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
    double pinMv = (link().readWord(TS1) & 0x3fff) * TS_MILLIVOLTS;
    double ohms = pinMv >= 3290 ? Double.POSITIVE_INFINITY : 10_000 * pinMv / (3300 - pinMv);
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
    return millivolts(OV_BASE + 16 * (limits[3] & 0xff));
  }

  private double undervoltageMv() {
    return millivolts(UV_BASE + 16 * (limits[4] & 0xff));
  }

  /**
   * The chip clears a FET's bit when it trips, so the bit is set only after the status has been
   * looked at.
   */
  @Override
  public void switchFets(boolean charge, boolean discharge) throws IOException {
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
  public void balance(int wanted) throws IOException {
    int bits = 0;
    boolean below = false;
    for (int cell = 0; cell < inputs.length; cell++) {
      below = !below && ((wanted >> cell) & 1) == 1;
      bits |= below ? 1 << inputs[cell] : 0;
    }
    for (int group = 0; bits != bled && 5 * group < inputs[inputs.length - 1]; group++) {
      link().write(CELLBAL1 + group, (bits >> (5 * group)) & 0x1f);
    }
    bled = bits;
  }

  @Override
  public String trips() {
    return Chip.named(status & ~CC_READY, TRIPS);
  }

  @Override
  public List<Detail> details() {
    int range = (limits[0] & RSNS) == 0 ? 0 : 1;
    double milliohms = settings.number("sense-milliohm");
    return List.of(
        new Detail("charge_fet", "Charge FET", (fets & CHG_ON) != 0 ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", (fets & DSG_ON) != 0 ? "on" : "off", ""),
        new Detail(
            "afe_chip",
            "AFE",
            link == null
                ? null
                : String.format(
                    "bq769%d0 at 0x%02x, %s CRC",
                    2 + (inputs.length - 1) / 5, link.address, link.crc ? "with" : "without"),
            ""),
        new Detail("afe_trips", "AFE trips", trips().isEmpty() ? "none" : trips(), ""),
        new Detail("overvoltage_mv", "Trips above", Math.round(overvoltageMv()), "mV"),
        new Detail("undervoltage_mv", "Trips below", Math.round(undervoltageMv()), "mV"),
        new Detail(
            "overcurrent_ma",
            "Trips at",
            Math.round(1000 * OCD_MV[range][limits[1] & 0x0f] / milliohms),
            "mA"),
        new Detail(
            "short_circuit_ma",
            "Trips at once at",
            Math.round(1000 * SCD_MV[range][limits[0] & 0x07] / milliohms),
            "mA"));
  }
}
