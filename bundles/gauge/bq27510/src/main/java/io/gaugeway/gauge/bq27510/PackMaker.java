package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.AVG_I_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.AVG_P_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.CC_DELTA;
import static io.gaugeway.gauge.bq27510.Parameter.CC_GAIN;
import static io.gaugeway.gauge.bq27510.Parameter.CC_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.CHG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.FC_SET;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.IT_ENABLE;
import static io.gaugeway.gauge.bq27510.Parameter.MINIMUM_TAPER_CHARGE;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_0;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_1;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.RESRELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.TCA_SET;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_0;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_1;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.firmware.Flash;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fills the flash and the chemistry profile, as a device's maker would. */
final class PackMaker {
  /** The least that Table 7 allows for Hibernate Voltage. */
  private static final int LOWEST_HIBERNATE_MV = 2400;

  private PackMaker() {}

  /**
   * Programs a generic profile, or if asked the cell's own, with the values that go with the other
   * parts.
   */
  static Chemistry program(Flash<Parameter> flash, Settings settings, PartContext context) {
    boolean matched = settings.text("defaults").equals("matched");
    CellProfile own = matched ? context.cells().profile().orElse(null) : null;
    CellProfile profile = own == null ? new GenericProfile() : own;
    if (matched) {
      CellsRating cell = context.cells().rating();
      match(
          flash,
          settings,
          cell,
          own == null ? cell.capacityMah() : own.capacityMah(),
          context.afe().senseMilliohms());
      flash.set(RESRELAX_TIME, Chemistry.slowSeconds(profile));
    }
    // Profiles of our own making get a number from their curve, beyond those that TI gives out.
    int id =
        own == null
            ? GenericProfile.CHEM_ID
            : 0xf000
                | (IntStream.rangeClosed(0, 10)
                        .map(tenth -> (int) profile.openCircuitMv(10.0 * tenth))
                        .sum()
                    & 0xfff);
    Chemistry chemistry = new Chemistry(profile, flash.get(RESRELAX_TIME), id);
    byte[] scratch = new byte[RaTable.BYTES];
    for (Subclass table : RaTable.SUBCLASSES) {
      boolean isDefault = table == Subclass.DEF0_RA || table == Subclass.DEF1_RA;
      RaTable.write(
          flash,
          table,
          RaTable.NEVER,
          isDefault ? RaTable.IN_USE : RaTable.NEVER,
          chemistry.firstRa,
          scratch);
    }
    // The table as flash holds it is to stand for a new cell, whatever its rounding.
    RaTable.read(flash, Subclass.DEF0_RA, chemistry.firstRa);
    Arrays.setAll(chemistry.firstRa, point -> Math.max(1, chemistry.firstRa[point]));
    return chemistry;
  }

  private static void match(
      Flash<Parameter> flash,
      Settings settings,
      CellsRating cell,
      double qmaxMah,
      double senseMilliohms) {
    double mah = cell.capacityMah();
    if (Math.max(mah, qmaxMah) > Short.MAX_VALUE) {
      throw settings.problem(
          "type",
          "this gauge counts up to 32767 mAh, and these cells hold "
              + Math.round(qmaxMah)
              + ". Use the gauge 'estimator', which counts more.");
    }
    flash.set(CC_GAIN, Measurement.GAIN_TIMES_MILLIOHMS / senseMilliohms);
    flash.set(CC_DELTA, Measurement.DELTA_TIMES_MILLIOHMS / senseMilliohms);
    matchCell(flash, cell, qmaxMah);
  }

  /** Sets the values that follow from the cell alone. */
  static void matchCell(Flash<Parameter> flash, CellsRating cell, double qmaxMah) {
    double mah = cell.capacityMah();
    flash.set(DESIGN_CAPACITY, mah);
    flash.set(QMAX_0, qmaxMah);
    flash.set(QMAX_1, qmaxMah);
    flash.set(CC_THRESHOLD, 0.9 * mah);
    flash.set(CHARGING_VOLTAGE, cell.fullMv());
    flash.set(TERMINATE_VOLTAGE, cell.cutoffMv());
    flash.set(TAPER_CURRENT, Math.max(flash.get(TAPER_CURRENT), mah / 30));
    flash.set(TCA_SET, -1);
    flash.set(FC_SET, -1);
    flash.set(AVG_I_LAST_RUN, -mah / 5);
    flash.set(AVG_P_LAST_RUN, -mah / 5 * cell.nominalMv() / 1000);
    if (cell.cutoffMv() <= LOWEST_HIBERNATE_MV) {
      flash.set(HIBERNATE_VOLTAGE, LOWEST_HIBERNATE_MV);
    }
    flash.set(IT_ENABLE, 1);
    flash.set(UPDATE_STATUS_0, PackProfile.ENABLED);
    flash.set(UPDATE_STATUS_1, PackProfile.ENABLED);
    // A small cell's currents are all small.
    double small = Math.min(1, mah / 1000);
    List.of(
            DSG_CURRENT_THRESHOLD,
            CHG_CURRENT_THRESHOLD,
            QUIT_CURRENT,
            TAPER_CURRENT,
            MINIMUM_TAPER_CHARGE,
            SOC1_SET_THRESHOLD,
            SOC1_CLEAR_THRESHOLD,
            SOCF_SET_THRESHOLD,
            SOCF_CLEAR_THRESHOLD)
        .forEach(parameter -> flash.scale(parameter, small));
  }
}
