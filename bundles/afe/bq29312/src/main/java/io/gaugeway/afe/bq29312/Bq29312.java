package io.gaugeway.afe.bq29312;

import io.gaugeway.afe.hardware.Chip;
import io.gaugeway.afe.hardware.GuardedAfe;
import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Detail;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The driver. The chip trips on current alone: the cells' voltages are for the gauge to judge. */
final class Bq29312 implements Chip {
  // spotless:off
  static final int ADDRESS = 0x20;
  static final int STATUS = 0, OUTPUT_CTL = 1, STATE_CTL = 2, FUNCTION_CTL = 3, CELL_SEL = 4, OLV = 5, OLT = 6, SCC = 7, SCD = 8;
  static final int LTCLR = 0x01, DSG = 0x02, CHG = 0x04, ZVCHG_OFF = 0x08, VMEN = 0x01;

  /** What CELL_SEL's CAL bits put on the CELL pin: the offset, VREF through the amplifier, and VREF itself. */
  static final int CAL_OFFSET = 0x04, CAL_AMPLIFIED = 0x08, CAL_VREF = 0x0c;
  // spotless:on

  private static final List<String> TRIPS =
      List.of(
          "short circuit in discharge",
          "short circuit in charge",
          "overload",
          "its 32 kHz clock is missing");

  private final Board board;
  private final PartContext context;
  private final int series;
  private final int retrySeconds;
  private final double senseMilliohms;

  /** What OLV to SCD are to hold. */
  private final int[] limits;

  private @Nullable I2cBus bus;
  private double offsetMv;
  private double gain;
  private int status;
  private int fets;
  private int bled;
  private double trippedSeconds;
  private double senseSum;
  private int conversions;

  Bq29312(Board board, Settings settings, PartContext context) {
    this.board = board;
    this.context = context;
    CellsRating cells = context.cells().rating();
    series = cells.series();
    if (series < 2 || series > 4) {
      throw settings.problem(
          "type",
          "a bq29312 takes 2 to 4 cells in series, not " + series + ". Change cells.series.");
    }
    retrySeconds = settings.integer("retry-s");
    senseMilliohms = settings.number("sense-milliohm");
    int overload =
        (int)
            Math.max(
                0,
                Math.min(31, (GuardedAfe.tripMv(settings, "overcurrent-a", 2.4, cells) - 50) / 5));
    int shortCircuit =
        (int)
            Math.max(
                0,
                Math.min(
                    15, (GuardedAfe.tripMv(settings, "short-circuit-a", 5, cells) - 100) / 25));
    // The delays are 31 ms and 61 µs, as the bq2084's defaults are.
    limits = new int[] {overload, 0x0f, 0x10 | shortCircuit, 0x10 | shortCircuit};
  }

  private I2cBus bus() throws IOException {
    if (bus == null) {
      throw new IOException("the chip has not been found");
    }
    return bus;
  }

  private int read(int register) throws IOException {
    I2cMessage answer = I2cMessage.read(ADDRESS, 1);
    bus().transfer(I2cMessage.write(ADDRESS, (byte) register), answer);
    return answer.data()[0] & 0xff;
  }

  private void write(int register, int value) throws IOException {
    bus().transfer(I2cMessage.write(ADDRESS, (byte) register, (byte) value));
  }

  @Override
  public void program(I2cBus found) throws IOException {
    bus = found;
    write(OUTPUT_CTL, ZVCHG_OFF);
    fets = 0;
    write(STATE_CTL, 0);
    write(FUNCTION_CTL, VMEN);
    for (int i = 0; i < limits.length; i++) {
      write(OLV + i, limits[i]);
    }
    checkLimits();
    offsetMv = cellPinMv(CAL_OFFSET);
    gain = (offsetMv - cellPinMv(CAL_AMPLIFIED)) / cellPinMv(CAL_VREF);
    if (Double.isNaN(gain) || gain < 0.14 || gain > 0.16) {
      throw new IOException(
          "the CELL pin shows a gain of "
              + String.format(Locale.ROOT, "%.3f", gain)
              + ", and the chip's is 0.15. Check that cell-pin is its channel");
    }
  }

  private void checkLimits() throws IOException {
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
  public boolean poll(double seconds) throws IOException {
    status = read(STATUS) & 0x0f;
    trippedSeconds = status == 0 ? 0 : trippedSeconds + seconds;
    if (status != 0 && retrySeconds > 0 && trippedSeconds >= retrySeconds) {
      for (int control : List.of(ZVCHG_OFF, ZVCHG_OFF | LTCLR, ZVCHG_OFF)) {
        write(OUTPUT_CTL, control);
      }
      status = read(STATUS) & 0x0f;
      trippedSeconds = 0;
    }
    senseSum += board.senseMicrovolts();
    conversions++;
    return true;
  }

  @Override
  public void measure(Sample sample) throws IOException {
    checkLimits();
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
  public void switchFets(boolean charge, boolean discharge) throws IOException {
    int wanted = status != 0 ? 0 : (charge ? CHG : 0) | (discharge ? DSG : 0);
    if (read(OUTPUT_CTL) != (ZVCHG_OFF | wanted)) {
      write(OUTPUT_CTL, ZVCHG_OFF | wanted);
    }
    fets = wanted;
  }

  @Override
  public void balance(int cells) throws IOException {
    if (cells != bled) {
      write(CELL_SEL, cells << 4);
      bled = cells;
    }
  }

  @Override
  public String trips() {
    return Chip.named(status, TRIPS);
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("charge_fet", "Charge FET", (fets & CHG) != 0 ? "on" : "off", ""),
        new Detail("discharge_fet", "Discharge FET", (fets & DSG) != 0 ? "on" : "off", ""),
        new Detail("afe_trips", "AFE trips", status == 0 ? "none" : trips(), ""),
        new Detail(
            "overcurrent_ma",
            "Trips at",
            Math.round(1000 * (50 + 5 * limits[0]) / senseMilliohms),
            "mA"),
        new Detail(
            "short_circuit_ma",
            "Trips at once at",
            Math.round(1000 * (100 + 25 * (limits[3] & 0x0f)) / senseMilliohms),
            "mA"));
  }
}
