package io.gaugeway.driver.bq27510;

import static io.gaugeway.driver.bq27510.Registers.AVERAGE_CURRENT;
import static io.gaugeway.driver.bq27510.Registers.CYCLE_COUNT;
import static io.gaugeway.driver.bq27510.Registers.FLAGS;
import static io.gaugeway.driver.bq27510.Registers.FULL_CHARGE_CAPACITY;
import static io.gaugeway.driver.bq27510.Registers.REMAINING_CAPACITY;
import static io.gaugeway.driver.bq27510.Registers.STATE_OF_CHARGE;
import static io.gaugeway.driver.bq27510.Registers.TEMPERATURE;
import static io.gaugeway.driver.bq27510.Registers.VOLTAGE;

import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Kind;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads a bq27510-G2. It writes only Control()'s questions, and those only to identify the chip and
 * for a read-out.
 */
final class Bq27510Driver implements Driver {
  static final int DEVICE_TYPE = 0x0001;
  static final int FW_VERSION = 0x0002;
  private static final int BQ27510 = 0x0510;

  /** The G3, whose commands lie elsewhere, has firmware 4. */
  private static final int G2_MAJOR_VERSION = 1;

  /** The top of Voltage()'s range. */
  private static final int MOST_MILLIVOLTS = 6000;

  /** The gauge keeps capacities as signed words. */
  private static final int MOST_MAH = Short.MAX_VALUE;

  // From -100 to 200 °C, in 0.1 K.
  private static final int COLDEST = 1731;
  private static final int HOTTEST = 4731;

  private final List<String> implausible = new ArrayList<>();
  private final Registers chip;
  private final Settings settings;
  private final PartContext context;
  private boolean identified;

  Bq27510Driver(Registers chip, Settings settings, PartContext context) {
    this.chip = chip;
    this.settings = settings;
    this.context = context;
  }

  @Override
  public void checkFit() {
    if (!(context.transport() instanceof I2cBus)) {
      throw settings.problem(
          "type",
          "a bq27510 is read over I2C, and this transport is not. Choose another driver or transport.");
    }
    chip.forgetWords();
    // A gauge model is known to be what its driver was chosen for, and a question would disturb a
    // test's own use of Control().
    identified = context.has(Kind.GAUGE);
  }

  @Override
  public List<String> flagNames() {
    return StatusFlag.names(0xffff);
  }

  @Override
  public List<Flag> flags() {
    return Arrays.stream(StatusFlag.values()).map(StatusFlag::description).toList();
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    int flags = word(FLAGS);
    if (!StatusFlag.BAT_DET.isIn(flags)) {
      throw new IOException("the gauge answers, and detects no battery");
    }
    int millivolts = word(VOLTAGE);
    if (millivolts > MOST_MILLIVOLTS) {
      identified = context.has(Kind.GAUGE);
      throw new IOException("the chip tells " + millivolts + " mV, which this gauge cannot");
    }
    implausible.clear();
    reading
        .flags(StatusFlag.names(flags))
        .set(Field.VOLTAGE_MV, millivolts)
        .set(Field.CURRENT_MA, (short) word(AVERAGE_CURRENT))
        .set(
            Field.TEMPERATURE_C,
            (within(TEMPERATURE, "Temperature", COLDEST, HOTTEST, "in 0.1 K") - 2731) / 10.0)
        .set(Field.SOC_PERCENT, within(STATE_OF_CHARGE, "StateOfCharge", 0, 100, "%"))
        .set(
            Field.REMAINING_MAH,
            within(REMAINING_CAPACITY, "RemainingCapacity", 0, MOST_MAH, "mAh"))
        .set(Field.FULL_MAH, within(FULL_CHARGE_CAPACITY, "FullChargeCapacity", 0, MOST_MAH, "mAh"))
        .set(Field.CYCLES, word(CYCLE_COUNT))
        .cellsMv(List.of(millivolts));
  }

  /** Returns a word, or NaN if no battery can have it. */
  private double within(int command, String name, int least, int most, String unit)
      throws IOException {
    int word = word(command);
    if (word >= least && word <= most) {
      return word;
    }
    implausible.add(name + " " + word + " " + unit);
    return Double.NaN;
  }

  @Override
  public ReadOut readOut(Reading reading) throws IOException {
    return new Bq27510ReadOut(chip).read(reading, implausible);
  }

  @Override
  public boolean isEmpty() throws IOException {
    return word(REMAINING_CAPACITY) == 0 && StatusFlag.BAT_DET.isIn(word(FLAGS));
  }

  /** The gauge allows a charge or not. Its voltage and current are the charger's own. */
  @Override
  public void readChargeRequest(ChargeRequest request) throws IOException {
    int flags = word(FLAGS);
    request.set(
        StatusFlag.CHG.isIn(flags) ? Double.POSITIVE_INFINITY : 0,
        Double.POSITIVE_INFINITY,
        StatusFlag.FC.isIn(flags));
  }

  /** After a failure the chip may be another one, so it is identified anew. */
  private int word(int command) throws IOException {
    try {
      if (!identified) {
        identify();
      }
      return chip.word(command);
    } catch (IOException e) {
      identified = context.has(Kind.GAUGE);
      throw e;
    }
  }

  static boolean isG2(int type, int firmware) {
    return type == BQ27510 && firmware >> 8 == G2_MAJOR_VERSION;
  }

  private void identify() throws IOException {
    int type = chip.control(DEVICE_TYPE);
    int firmware = chip.control(FW_VERSION);
    if (!isG2(type, firmware)) {
      throw new IOException(
          String.format(
              "the chip is of type 0x%04x with firmware 0x%04x. This driver is for the bq27510-G2 (0x0510, 0x0123), and would misread it",
              type, firmware));
    }
    identified = true;
  }
}
