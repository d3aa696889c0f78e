package io.gaugeway.driver.bq2012;

import static io.gaugeway.driver.bq2012.Registers.BATID;
import static io.gaugeway.driver.bq2012.Registers.CPI;
import static io.gaugeway.driver.bq2012.Registers.DMF;
import static io.gaugeway.driver.bq2012.Registers.FLGS1;
import static io.gaugeway.driver.bq2012.Registers.FLGS2;
import static io.gaugeway.driver.bq2012.Registers.LMD;
import static io.gaugeway.driver.bq2012.Registers.TMPGG;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Kind;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a bq2012. The chip tells no voltage, no current and no cycle count. */
final class Bq2012Driver implements Driver {
  /** A pulsed CHG is low for half a second in eight. */
  private static final double PULSE_SECONDS = 0.5;

  private static final int PULSE_PERIOD_SECONDS = 8;

  /** Self-discharge takes a count or two from a full pack between two pulses. */
  private static final int FULL_SLACK_COUNTS = 8;

  /** The highest code of TMPGG's temperature, which stands for over 80 °C. */
  private static final int HOTTEST_STEP = 12;

  private final Registers chip;
  private final Settings settings;
  private final PartContext context;

  // When a charger last looked, since when it has, and when it last saw CHG active and inactive.
  private long lookedAt = Long.MIN_VALUE;
  private long activeAt;
  private long inactiveAt;

  Bq2012Driver(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    chip = new Registers(context);
  }

  @Override
  public void checkFit() {
    if (!(context.transport() instanceof DqLine)) {
      throw settings.problem(
          "type",
          "a bq2012 is read over a DQ line, and this transport is none. Choose another driver or transport.");
    }
    if (!settings.has("sense-milliohm") && !context.has(Kind.AFE)) {
      throw settings.problem(
          "type",
          "the chip counts in mVh, so mAh need its sense resistor. Add sense-milliohm to the driver.");
    }
  }

  @Override
  public List<String> flagNames() {
    return Arrays.stream(StatusFlag.values()).map(StatusFlag::name).toList();
  }

  @Override
  public List<Flag> flags() {
    return Arrays.stream(StatusFlag.values()).map(StatusFlag::description).toList();
  }

  private double mahPerCount(String pins) {
    return 1000
        / (settings.has("sense-milliohm")
            ? settings.number("sense-milliohm")
            : context.afe().senseMilliohms())
        / Registers.countsPerMillivoltHour(pins);
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    measure(reading);
  }

  /** Fills a reading, and returns the values that it left out because no bq2012 gives them. */
  private List<String> measure(Reading.Builder reading) throws IOException {
    double mahPerCount = mahPerCount(chip.pins());
    int nac = chip.nac();
    int lmd = chip.read(LMD) << 8;
    int flags = chip.read(FLGS1) | (chip.read(FLGS2) << 8);
    int step = chip.read(TMPGG) >> 4;
    if ((nac | lmd | flags | step) == 0) {
      throw new IOException("each register reads zero. Check the DQ line and its pull-up");
    }
    List<String> implausible = new ArrayList<>();
    reading.flags(StatusFlag.names(flags));
    if (step <= HOTTEST_STEP) {
      reading.set(Field.TEMPERATURE_C, 10 * step - 35);
    } else {
      implausible.add("temperature code " + step);
    }
    if (lmd == 0) {
      implausible.add("a full capacity of 0");
      return implausible;
    }
    reading.set(Field.FULL_MAH, lmd * mahPerCount);
    // LMD has no low byte, so only the high bytes compare.
    if (nac >> 8 > lmd >> 8) {
      implausible.add("a charge of " + Math.round(100.0 * nac / lmd) + " %");
    } else {
      int remaining = Math.min(nac, lmd);
      reading
          .set(Field.SOC_PERCENT, 100.0 * remaining / lmd)
          .set(Field.REMAINING_MAH, remaining * mahPerCount);
    }
    return implausible;
  }

  @Override
  public ReadOut readOut(Reading reading) throws IOException {
    String pins = chip.pins();
    long designMah = Math.round(Registers.fullCount(pins) * mahPerCount(pins));
    List<Detail> details =
        new ArrayList<>(
            List.of(
                new Detail("manufacturer", "Manufacturer", null, ""),
                new Detail("device_name", "Device name", null, ""),
                new Detail("battery_id", "Battery ID", (long) chip.read(BATID), ""),
                new Detail("design_mah", "Programmed full count", designMah, "mAh"),
                new Detail("prog_pins", "PROG1 to PROG6", pins, ""),
                new Detail(
                    "shown_sixteenths", "Charge shown, of 16", (long) (chip.read(TMPGG) & 0xf), ""),
                new Detail(
                    "charges_since_learning",
                    "Charges since it learned",
                    (long) chip.read(CPI),
                    ""),
                new Detail(
                    "magnitude_filter", "Digital magnitude filter", (long) chip.read(DMF), ""),
                new Detail("time_to_empty_s", "Time to empty", null, "s"),
                new Detail("time_to_full_s", "Time to full", null, "s")));
    List<String> implausible = measure(Reading.builder());
    if (!implausible.isEmpty()) {
      details.add(new Detail("implausible", "Implausible", String.join(", ", implausible), ""));
    }
    return new ReadOut(reading, details, warnings(reading));
  }

  private static List<String> warnings(Reading reading) {
    List<String> warnings = new ArrayList<>();
    for (String flag : reading.flags()) {
      switch (StatusFlag.valueOf(flag)) {
        case BRM ->
            warnings.add(
                "The gauge sees no battery: its cell voltage is under 0.1 V or over 2.25 V.");
        case BRP ->
            warnings.add(
                "The gauge has been reset, and its charge is a guess until the pack is full or empty.");
        case CI ->
            warnings.add(
                "The gauge has not learned its capacity lately. Charge it fully, discharge it to empty, and charge it again.");
        case EDV1 -> warnings.add("The battery is empty.");
        case OVLD -> warnings.add("The load is above what the gauge is made for.");
        default -> {}
      }
    }
    return warnings;
  }

  /** NAC may be 0 long before, while the gauge has yet to learn a larger capacity. */
  @Override
  public boolean isEmpty() throws IOException {
    return StatusFlag.EDV1.isIn(chip.read(FLGS1));
  }

  /**
   * A charger that follows CHG. Its first second may be a pulse, and a top-off is over once a pulse
   * has failed to come.
   */
  @Override
  public void readChargeRequest(ChargeRequest request) throws IOException {
    long now = context.timeSeconds();
    boolean active = StatusFlag.CHG.isIn(chip.read(FLGS1));
    boolean begins = lookedAt < now - 1;
    activeAt = active || begins ? now : activeAt;
    inactiveAt = !active ? now : begins ? now - 1 : inactiveAt;
    lookedAt = now;
    request.set(
        active ? Double.POSITIVE_INFINITY : 0,
        Double.POSITIVE_INFINITY,
        chip.nac() >= (chip.read(LMD) << 8) - FULL_SLACK_COUNTS);
    request.setPulsing(
        inactiveAt == now - 1 ? PULSE_SECONDS : 1, now - activeAt <= PULSE_PERIOD_SECONDS);
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeLong(lookedAt);
    out.writeLong(activeAt);
    out.writeLong(inactiveAt);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    lookedAt = in.readLong();
    activeAt = in.readLong();
    inactiveAt = in.readLong();
  }
}
