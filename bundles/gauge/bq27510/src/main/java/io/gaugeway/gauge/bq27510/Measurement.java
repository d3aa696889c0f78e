package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.BOARD_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.CC_DELTA;
import static io.gaugeway.gauge.bq27510.Parameter.CC_GAIN;
import static io.gaugeway.gauge.bq27510.Parameter.CC_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.DEADBAND;
import static io.gaugeway.gauge.bq27510.Parameter.EXT_TEMP_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.FLASH_UPDATE_OK_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.INT_TEMP_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.PACK_V_OFFSET;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * Turns samples into the chip's own numbers (SLUS948, Fuel Gauging and Temperature Measurement).
 */
final class Measurement {
  /** CC Gain and CC Delta are these over the sense resistor's mΩ. */
  static final double GAIN_TIMES_MILLIOHMS = 4.768;

  static final double DELTA_TIMES_MILLIOHMS = 5_677_445;

  /** In 0.1 K. */
  static final int ZERO_CELSIUS = 2731;

  private static final double RANGE_MICROVOLTS = 125_000;

  /** The thermistor input expects a Semitec 103AT. */
  private static final Thermistor AT103 =
      Thermistor.through(
          new double[] {-40, -30, -20, -10, 0, 10, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100, 110},
          new double[] {
            188_500, 111_300, 67_770, 42_470, 27_280, 17_960, 12_090, 10_000, 8313, 5827, 4160,
            3020, 2228, 1668, 1266, 973.1, 757.6
          });

  int voltageMv;
  int currentMa;
  int decicelsius;

  /** The current as the coulomb counter takes it. */
  double countedMa;

  private final Flash<Parameter> flash;
  private final PartContext context;
  private boolean clipped;

  Measurement(Flash<Parameter> flash, PartContext context) {
    this.flash = flash;
    this.context = context;
  }

  void takeVoltage(Sample sample) {
    voltageMv =
        (int) Math.rint(Math.max(0, Math.min(6000, sample.cellMv(0) + flash.get(PACK_V_OFFSET))));
  }

  void takeTemperature(Sample sample) {
    boolean external = Option.TEMPS.isSetIn(flash);
    double celsius =
        external
            ? AT103.celsius(Math.max(500, Math.min(300_000, sample.thermistorOhms())))
            : sample.dieCelsius();
    decicelsius =
        (int) Math.rint(10 * celsius) + flash.get(external ? EXT_TEMP_OFFSET : INT_TEMP_OFFSET);
  }

  void takeCurrent(Sample sample) {
    double microvolts = microvolts(sample);
    int rounded =
        (int)
            Math.rint(
                Math.max(
                    Short.MIN_VALUE,
                    Math.min(
                        Short.MAX_VALUE,
                        microvolts * flash.plain(CC_GAIN) / GAIN_TIMES_MILLIOHMS)));
    boolean dead = Math.abs(rounded) < flash.get(DEADBAND);
    currentMa = dead ? 0 : rounded;
    countedMa =
        dead
            ? 0
            : Math.max(
                -1e6, Math.min(1e6, microvolts * flash.plain(CC_DELTA) / DELTA_TIMES_MILLIOHMS));
  }

  /** The offsets count microvolts, and the default CC Offset means none. */
  private double microvolts(Sample sample) {
    double inRange =
        Math.max(-RANGE_MICROVOLTS, Math.min(RANGE_MICROVOLTS, sample.senseMicrovolts()));
    if (inRange != sample.senseMicrovolts() && !clipped) {
      clipped = true;
      context.notice(
          "The sense voltage is out of the gauge's range: it misses part of such a current");
    }
    return inRange
        - (flash.get(CC_OFFSET) - MemoryMap.MAP.storedDefault(CC_OFFSET))
        - flash.get(BOARD_OFFSET);
  }

  double celsius() {
    return decicelsius / 10.0;
  }

  double milliwatts() {
    return currentMa * (double) voltageMv / 1000;
  }

  /** SLUS948, Flash Updates. */
  boolean mayWriteFlash() {
    return voltageMv >= flash.get(FLASH_UPDATE_OK_VOLTAGE);
  }

  void state(State state) {
    voltageMv = state.integer(voltageMv);
    currentMa = state.integer(currentMa);
    decicelsius = state.integer(decicelsius);
    countedMa = state.number(countedMa);
    clipped = state.flag(clipped);
  }
}
