package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.bq2084.Parameter.CC_DELTA;
import static io.gaugeway.gauge.bq2084.Parameter.CHARGE_DETECTION_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.CHARGE_OC_THRESHOLD;
import static io.gaugeway.gauge.bq2084.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.CURRENT_TAPER_THRESHOLD;
import static io.gaugeway.gauge.bq2084.Parameter.CYCLE_COUNT_THRESHOLD;
import static io.gaugeway.gauge.bq2084.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq2084.Parameter.DESIGN_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.DISCHARGE_OC_THRESHOLD;
import static io.gaugeway.gauge.bq2084.Parameter.EDV0;
import static io.gaugeway.gauge.bq2084.Parameter.EDV1;
import static io.gaugeway.gauge.bq2084.Parameter.EDV2;
import static io.gaugeway.gauge.bq2084.Parameter.FAST_CHARGING_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.FIXED_EDV0;
import static io.gaugeway.gauge.bq2084.Parameter.FULL_CHARGE_CAPACITY;
import static io.gaugeway.gauge.bq2084.Parameter.MANUFACTURER_DATA_LENGTH;
import static io.gaugeway.gauge.bq2084.Parameter.OVERLOAD_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.PACK_CONFIGURATION;
import static io.gaugeway.gauge.bq2084.Parameter.REMAINING_CAPACITY_ALARM;
import static io.gaugeway.gauge.bq2084.Parameter.SAFETY_OVER_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.SENSE_RESISTOR_GAIN;
import static io.gaugeway.gauge.bq2084.Parameter.SHUTDOWN_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.TERMINATE_VOLTAGE;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.util.List;

/** Matches the flash to the cells, the sense resistor and the thermistor, as a factory would. */
final class PackMaker {
  /** The load at which the fixed thresholds are read off the cells' discharge curve. */
  private static final double TYPICAL_C_RATE = 1;

  /** The pack is made for 1.5C, and calls a tenth more an overload. */
  private static final double OVERLOAD_C_RATE = 1.65;

  /** EDV0 lies this far before the cut-off, so that the gauge says empty before the cells are. */
  private static final double EDV0_PERCENT = 0.5;

  private PackMaker() {}

  static void match(DataFlash flash, Settings settings, PartContext context) {
    matchCapacity(flash, settings, context.cells().rating());
    matchVoltages(flash, context.cells());
    matchSenseResistor(flash, settings, context.afe().senseMilliohms());
    ThermistorInput.calibrate(flash, settings, context.thermistor());
    flash.set(MANUFACTURER_DATA_LENGTH, SbsBlocks.MANUFACTURER_DATA_BYTES);
  }

  private static void matchCapacity(DataFlash flash, Settings settings, CellsRating cells) {
    double mah = cells.capacityMah();
    if (mah > DESIGN_CAPACITY.encoding.max) {
      throw settings.problem(
          "type",
          "a bq2084 counts up to 65535 mAh, and these cells hold "
              + Math.round(mah)
              + ". Lower cells.parallel.");
    }
    for (Parameter scaled :
        List.of(
            REMAINING_CAPACITY_ALARM,
            DESIGN_CAPACITY,
            FULL_CHARGE_CAPACITY,
            CYCLE_COUNT_THRESHOLD,
            CURRENT_TAPER_THRESHOLD,
            CHARGE_DETECTION_CURRENT)) {
      flash.set(scaled, scaled.storedDefault * mah / DESIGN_CAPACITY.storedDefault);
    }
    flash.set(FAST_CHARGING_CURRENT, mah / 2);
    flash.set(OVERLOAD_CURRENT, mah * OVERLOAD_C_RATE);
    flash.set(CHARGE_OC_THRESHOLD, mah * OVERLOAD_C_RATE);
    flash.set(DISCHARGE_OC_THRESHOLD, mah * 2);
  }

  private static void matchVoltages(DataFlash flash, Cells cells) {
    CellsRating rating = cells.rating();
    int series = rating.series();
    flash.set(PACK_CONFIGURATION, (flash.get(PACK_CONFIGURATION) & ~0x03) | (series - 1));
    flash.set(DESIGN_VOLTAGE, series * rating.nominalMv());
    flash.set(CHARGING_VOLTAGE, series * rating.fullMv());
    flash.set(SHUTDOWN_VOLTAGE, series * SHUTDOWN_VOLTAGE.storedDefault / 4.0);
    flash.set(SAFETY_OVER_VOLTAGE, series * SAFETY_OVER_VOLTAGE.storedDefault / 4.0);
    flash.set(EDV2, cells.dischargeCurveMv(TYPICAL_C_RATE, flash.plain(BATTERY_LOW)));
    flash.set(EDV1, cells.dischargeCurveMv(TYPICAL_C_RATE, EndOfDischarge.EDV1_PERCENT));
    flash.set(EDV0, cells.dischargeCurveMv(TYPICAL_C_RATE, EDV0_PERCENT));
    flash.set(FIXED_EDV0, flash.get(EDV0));
    flash.set(TERMINATE_VOLTAGE, series * flash.get(EDV0));
  }

  /** Both gains are inverse to the resistance (SLUS732, Sense Resistor Value). */
  private static void matchSenseResistor(DataFlash flash, Settings settings, double milliohms) {
    double gain = Measurement.GAIN_TIMES_MILLIOHMS / milliohms;
    if (gain > SENSE_RESISTOR_GAIN.encoding.max) {
      throw settings.problem(
          "type",
          "a bq2084's Sense Resistor Gain cannot be set for "
              + milliohms
              + " mΩ. Raise afe.sense-milliohm to 4.7 or more.");
    }
    flash.set(SENSE_RESISTOR_GAIN, Math.floor(gain));
    flash.set(CC_DELTA, Measurement.DELTA_TIMES_MILLIOHMS / milliohms);
  }
}
