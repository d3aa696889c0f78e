package io.gaugeway.gauge.sbscore;

import static io.gaugeway.gauge.sbscore.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.sbscore.Parameter.CC_DELTA;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_BALANCE_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_OVER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_OVER_VOLTAGE_RESET;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_UNDER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_UNDER_VOLTAGE_RESET;
import static io.gaugeway.gauge.sbscore.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CURRENT_TAPER_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.CYCLE_COUNT_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.sbscore.Parameter.DESIGN_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.EDV0;
import static io.gaugeway.gauge.sbscore.Parameter.EDV2;
import static io.gaugeway.gauge.sbscore.Parameter.FAST_CHARGING_CURRENT;
import static io.gaugeway.gauge.sbscore.Parameter.FULL_CHARGE_CAPACITY;
import static io.gaugeway.gauge.sbscore.Parameter.MANUFACTURER_DATA_LENGTH;
import static io.gaugeway.gauge.sbscore.Parameter.MAXIMUM_OVERCHARGE;
import static io.gaugeway.gauge.sbscore.Parameter.OVERLOAD_CURRENT;
import static io.gaugeway.gauge.sbscore.Parameter.PACK_CONFIGURATION;
import static io.gaugeway.gauge.sbscore.Parameter.REMAINING_CAPACITY_ALARM;
import static io.gaugeway.gauge.sbscore.Parameter.SAFETY_OVER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.SENSE_RESISTOR_GAIN;
import static io.gaugeway.gauge.sbscore.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.VOC25;
import static io.gaugeway.gauge.sbscore.Parameter.VOC50;
import static io.gaugeway.gauge.sbscore.Parameter.VOC75;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.firmware.Encoding;

/** Matches the flash to the cells, the sense resistor and the thermistor, as a factory would. */
public final class PackMaker {
  /** The load at which the fixed thresholds are read off the cells' discharge curve. */
  public static final double TYPICAL_C_RATE = 1;

  /** The pack is made for 1.5C, and calls a tenth more an overload. */
  public static final double OVERLOAD_C_RATE = 1.65;

  /** The last threshold lies this far before the cut-off, so that the gauge says empty first. */
  public static final double LAST_PERCENT = 0.5;

  /** The default Safety Over Voltage lies this far above each of four cells at 4200 mV. */
  private static final int SAFETY_MARGIN_MV = 800;

  private static final double AFE_TRIP_C_RATE = 2.4;
  private static final int HIGHEST_AFE_TRIP_MV = 205;

  private PackMaker() {}

  static void match(Chip chip, DataFlash flash, Settings settings, PartContext context) {
    Cells cells = context.cells();
    double milliohms = context.afe().senseMilliohms();
    checkCapacity(settings, cells.rating().capacityMah());
    matchCells(chip, flash, cells, milliohms);
    matchSenseResistor(chip, flash, settings, milliohms);
    ThermistorInput.calibrate(flash, settings, context.thermistor());
    flash.set(MANUFACTURER_DATA_LENGTH, SbsBlocks.manufacturerDataBytes(flash));
  }

  /** Sets the values that follow from the cells. */
  static void matchCells(Chip chip, DataFlash flash, Cells cells, double milliohms) {
    matchCapacity(flash, cells.rating().capacityMah());
    matchVoltages(flash, cells);
    chip.match(flash, cells, milliohms);
    flash.set(TERMINATE_VOLTAGE, cells.rating().series() * flash.get(EDV0));
  }

  private static void checkCapacity(Settings settings, double mah) {
    if (mah > Encoding.U16.max) {
      throw settings.problem(
          "type",
          "this gauge counts up to 65535 mAh, and these cells hold "
              + Math.round(mah)
              + ". Use the gauge 'estimator', which counts more.");
    }
  }

  private static void matchCapacity(DataFlash flash, double mah) {
    flash.scale(CYCLE_COUNT_THRESHOLD, mah / flash.get(DESIGN_CAPACITY));
    flash.set(DESIGN_CAPACITY, mah);
    flash.set(FULL_CHARGE_CAPACITY, mah);
    flash.set(REMAINING_CAPACITY_ALARM, mah / 20);
    flash.set(CURRENT_TAPER_THRESHOLD, mah / 30);
    flash.set(FAST_CHARGING_CURRENT, mah / 2);
    flash.set(OVERLOAD_CURRENT, mah * OVERLOAD_C_RATE);
    // A slow discharge leaves more room than the capacity that was learned at 1C.
    flash.set(MAXIMUM_OVERCHARGE, Math.max(flash.get(MAXIMUM_OVERCHARGE), mah / 10));
  }

  private static void matchVoltages(DataFlash flash, Cells cells) {
    CellsRating rating = cells.rating();
    int series = rating.series();
    flash.set(PACK_CONFIGURATION, (flash.get(PACK_CONFIGURATION) & ~0x03) | (series - 1));
    flash.set(DESIGN_VOLTAGE, series * rating.nominalMv());
    flash.set(CHARGING_VOLTAGE, series * rating.fullMv());
    flash.set(CELL_OVER_VOLTAGE, rating.fullMv() + 150);
    flash.set(CELL_OVER_VOLTAGE_RESET, rating.fullMv() - 50);
    flash.set(CELL_UNDER_VOLTAGE, rating.cutoffMv() - 200);
    flash.set(CELL_UNDER_VOLTAGE_RESET, rating.cutoffMv() + 500);
    flash.set(SAFETY_OVER_VOLTAGE, series * (rating.fullMv() + SAFETY_MARGIN_MV));
    if (flash.get(CELL_BALANCE_THRESHOLD) >= rating.fullMv()) {
      // Above a flat curve, where a cell's voltage does tell that it is ahead.
      flash.set(CELL_BALANCE_THRESHOLD, (cells.openCircuitMv(90) + rating.fullMv()) / 2);
    }
    flash.set(VOC75, series * cells.openCircuitMv(75));
    flash.set(VOC50, series * cells.openCircuitMv(50));
    flash.set(VOC25, series * cells.openCircuitMv(25));
    flash.set(EDV2, cells.dischargeCurveMv(TYPICAL_C_RATE, flash.plain(BATTERY_LOW)));
  }

  /** Both gains are inverse to the resistance (SLUS732, Sense Resistor Value). */
  private static void matchSenseResistor(
      Chip chip, DataFlash flash, Settings settings, double milliohms) {
    double gain = Measurement.GAIN_TIMES_MILLIOHMS / milliohms;
    if (gain > Encoding.U16.max) {
      throw settings.problem(
          "type",
          "Sense Resistor Gain cannot be set for "
              + milliohms
              + " mΩ: this gauge needs 4.7 or more. Use the gauge 'estimator', which takes any sense resistor.");
    }
    flash.set(SENSE_RESISTOR_GAIN, Math.floor(gain));
    flash.set(CC_DELTA, chip.figures().deltaFor20Milliohms() * 20 / milliohms);
  }

  /** Raises one of the front end's current thresholds above the pack's load, as far as it goes. */
  public static void matchAfeTrip(DataFlash flash, Parameter threshold, double senseMilliohms) {
    double millivolts = AFE_TRIP_C_RATE * flash.get(DESIGN_CAPACITY) * senseMilliohms / 1000;
    flash.set(
        threshold, Math.min(HIGHEST_AFE_TRIP_MV, Math.max(flash.plain(threshold), millivolts)));
  }
}
