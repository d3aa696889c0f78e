package io.gaugeway.driver.sbs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads a smart battery. It never writes, since another host may share the battery. */
final class SbsDriver implements Driver {
  private static final int CAPACITY_MODE = 0x8000;
  private static final int VERSION_WITH_PEC = 3;

  /** Not in SBS 1.1, but where most makers put the lowest cell. The next ones count down. */
  private static final int FIRST_CELL = 0x3f;

  private static final int MOST_CELLS = 4;
  private static final int MOST_CELLS_OF_ESTIMATOR = 16;
  private static final int MANUFACTURER_NAME = 0x20;
  private static final int DEVICE_NAME = 0x21;

  private final Smbus bus;
  private final Settings settings;
  private final PartContext context;
  private final SmartCharger charger;
  private boolean identified;
  private int specification;
  private int cellWords;
  private boolean adapterLacksPec;

  /** Whether the battery is Gaugeway's estimator, which has words of its own. */
  private boolean estimator;

  SbsDriver(Smbus bus, Settings settings, PartContext context) {
    this.bus = bus;
    this.settings = settings;
    this.context = context;
    charger = new SmartCharger(context);
  }

  @Override
  public void checkFit() {
    if (!(context.transport() instanceof I2cBus)) {
      throw settings.problem(
          "type",
          "a smart battery is read over I2C, and this transport is not. Choose another driver or transport.");
    }
    identified = false;
  }

  @Override
  public List<String> flagNames() {
    return flags().stream().map(Flag::name).toList();
  }

  @Override
  public List<Flag> flags() {
    return Stream.concat(
            Arrays.stream(StatusFlag.values()).map(StatusFlag::description),
            Arrays.stream(EstimatorAlarm.values()).map(EstimatorAlarm::description))
        .toList();
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    Units units = units();
    double millivolts = value(units, Register.VOLTAGE);
    List<String> flags = StatusFlag.names(word(Register.BATTERY_STATUS));
    reading
        .set(Field.VOLTAGE_MV, millivolts)
        .set(Field.CURRENT_MA, value(units, Register.CURRENT))
        .set(Field.TEMPERATURE_C, value(units, Register.TEMPERATURE))
        .set(Field.SOC_PERCENT, value(units, Register.RELATIVE_STATE_OF_CHARGE))
        .set(Field.REMAINING_MAH, value(units, Register.REMAINING_CAPACITY))
        .set(Field.FULL_MAH, value(units, Register.FULL_CHARGE_CAPACITY))
        .set(Field.CYCLES, value(units, Register.CYCLE_COUNT))
        .cellsMv(cells(millivolts));
    if (estimator) {
      flags.addAll(EstimatorAlarm.names(word(Register.PROTECTION_ALARMS)));
      // Only here is MaxError a bound that is known to hold 95 % of the time.
      reading
          .set(Field.SOC_ERROR_PERCENT, value(units, Register.MAX_ERROR))
          .set(Field.HEALTH_PERCENT, value(units, Register.STATE_OF_HEALTH));
    }
    reading.flags(flags);
    checkModeKept(units);
  }

  @Override
  public ReadOut readOut(Reading reading) throws IOException {
    Units units = units();
    ReadOut readOut = new SbsReadOut(bus, units, estimator).read(reading, adapterLacksPec);
    checkModeKept(units);
    return readOut;
  }

  @Override
  public boolean isEmpty() throws IOException {
    return word(Register.REMAINING_CAPACITY) == 0;
  }

  @Override
  public void readChargeRequest(ChargeRequest request) throws IOException {
    charger.fill(request, StatusFlag.FULLY_CHARGED.isIn(word(Register.BATTERY_STATUS)));
    if (estimator && request.maxAmps() > 0) {
      widen(request);
    }
  }

  /** A broadcast ends at 65.534 A and 65.534 V. The estimator tells more in words of its own. */
  private void widen(ChargeRequest request) throws IOException {
    request.set(
        charger.heardMostCurrent()
            ? word(Register.SCALED_CHARGING_CURRENT) * Units.maPerCount(specification) / 1000
            : request.maxAmps(),
        charger.heardMostVoltage()
            ? word(Register.SCALED_CHARGING_VOLTAGE) * Units.mvPerCount(specification) / 1000
            : request.maxVolts(),
        request.isFull());
  }

  @Override
  public Port port() {
    return charger;
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    charger.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    charger.restore(in);
  }

  private Units units() throws IOException {
    boolean energyMode = energyMode();
    if (estimator) {
      // Its scale factors follow its cells, which may be changed while it runs.
      specification = word(Register.SPECIFICATION_INFO);
    }
    return new Units(specification, energyMode, energyMode ? word(Register.DESIGN_VOLTAGE) : 0);
  }

  private boolean energyMode() throws IOException {
    return (word(Register.BATTERY_MODE) & CAPACITY_MODE) != 0;
  }

  private void checkModeKept(Units units) throws IOException {
    if (energyMode() != units.energyMode()) {
      throw new IOException("another host changed CAPACITY_MODE during the read");
    }
  }

  private double value(Units units, Register register) throws IOException {
    return units.decode(register.unit, word(register));
  }

  /** An ACK does not prove that these words are cells, so they must add up to the pack. */
  private List<Integer> cells(double packMv) throws IOException {
    List<Integer> cells = new ArrayList<>();
    int sum = 0;
    for (int i = 0; i < cellWords; i++) {
      int millivolts = word(FIRST_CELL - i);
      if (millivolts == Units.NOT_APPLICABLE) {
        break;
      }
      cells.add(millivolts);
      sum += millivolts;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1) == 0) {
      cells.remove(cells.size() - 1);
    }
    return Math.abs(sum - packMv) <= packMv / 10 ? cells : List.of();
  }

  private int word(Register register) throws IOException {
    return word(register.code);
  }

  /** After a failure the battery may be another one, so it is identified anew. */
  private int word(int code) throws IOException {
    try {
      if (!identified) {
        identify();
      }
      return bus.word(code);
    } catch (IOException e) {
      identified = false;
      throw e;
    }
  }

  private void identify() throws IOException {
    String pec = settings.text("pec");
    bus.usePec(false);
    specification = bus.word(Register.SPECIFICATION_INFO.code);
    boolean offered = pec.equals("auto") && ((specification >> 4) & 0xf) == VERSION_WITH_PEC;
    adapterLacksPec =
        offered
            && context.transport().source() == Source.HARDWARE
            && !bus.adapterCarriesPec(Register.SPECIFICATION_INFO.code);
    bus.usePec(pec.equals("on") || (offered && !adapterLacksPec));
    specification = bus.word(Register.SPECIFICATION_INFO.code);
    estimator = isNamed(DEVICE_NAME, "estimator") && isNamed(MANUFACTURER_NAME, "Gaugeway");
    cellWords = estimator ? MOST_CELLS_OF_ESTIMATOR : 0;
    while (cellWords < MOST_CELLS && answers(FIRST_CELL - cellWords)) {
      cellWords++;
    }
    identified = true;
  }

  private boolean isNamed(int code, String name) {
    try {
      return new String(bus.block(code), ISO_8859_1).equals(name);
    } catch (IOException e) {
      return false;
    }
  }

  private boolean answers(int code) {
    try {
      bus.word(code);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
