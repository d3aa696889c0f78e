package io.gaugeway.gauge.sbscore;

import static io.gaugeway.gauge.sbscore.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_BALANCE_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_OVER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_OVER_VOLTAGE_RESET;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_UNDER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CELL_UNDER_VOLTAGE_RESET;
import static io.gaugeway.gauge.sbscore.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CURRENT_TAPER_QUAL_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.CURRENT_TAPER_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.sbscore.Parameter.DESIGN_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.EDV0;
import static io.gaugeway.gauge.sbscore.Parameter.EDV1;
import static io.gaugeway.gauge.sbscore.Parameter.EDV2;
import static io.gaugeway.gauge.sbscore.Parameter.FIXED_EDV0;
import static io.gaugeway.gauge.sbscore.Parameter.FULL_CHARGE_CAPACITY;
import static io.gaugeway.gauge.sbscore.Parameter.PACK_CONFIGURATION;
import static io.gaugeway.gauge.sbscore.Parameter.PRECHARGE_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.SAFETY_OVER_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.SHUTDOWN_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.sbscore.Parameter.VOC25;
import static io.gaugeway.gauge.sbscore.Parameter.VOC50;
import static io.gaugeway.gauge.sbscore.Parameter.VOC75;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.FlashCheck;
import java.util.ArrayList;
import java.util.List;

/** The limits within which an SBS gauge's flash values can suit its cells. */
final class FlashLimits {
  /** How far below a half-full cell at 1C an end-of-discharge threshold must lie. */
  private static final int HEADROOM_MV = 150;

  /** The midrange voltages may be those of a charge this many points off. */
  private static final int MIDRANGE_POINTS = 15;

  private static final double DESIGN_VOLTAGE_TOLERANCE = 0.1;

  // How far beyond a cell's rated voltages a limit still protects it.
  private static final int OVER_VOLTAGE_MV = 300;
  private static final int SAFETY_OVER_VOLTAGE_MV = 1000;
  private static final int UNDER_VOLTAGE_MV = 500;

  private final DataFlash flash;
  private final DataFlash matched;
  private final Cells cells;
  private final CellsRating rating;
  private final int series;
  private final FlashCheck<Parameter> check;

  private FlashLimits(Chip chip, DataFlash flash, PartContext context) {
    this.flash = flash;
    cells = context.cells();
    rating = cells.rating();
    series = rating.series();
    matched = new DataFlash(chip.flashMap());
    matched.set(BATTERY_LOW, flash.plain(BATTERY_LOW));
    PackMaker.matchCells(chip, matched, cells, context.afe().senseMilliohms());
    check = new FlashCheck<>(flash, matched, cells);
  }

  /** Returns a warning for each value outside its limits. One that the chip lacks passes. */
  static List<String> check(Chip chip, DataFlash flash, PartContext context) {
    FlashLimits limits = new FlashLimits(chip, flash, context);
    limits.checkRatings();
    limits.checkEndOfDischarge();
    limits.checkMidrange();
    limits.checkProtection();
    List<String> warnings = new ArrayList<>(limits.checkCellCount());
    warnings.addAll(limits.check.warnings());
    return warnings;
  }

  private List<String> checkCellCount() {
    int suits = flash.get(PACK_CONFIGURATION) - flash.cells() + series;
    return flash.cells() == series
        ? List.of()
        : List.of(
            "the flash value pack-configuration is for "
                + flash.cells()
                + " cells in series, and the pack has "
                + series
                + ". Set gauge.flash.pack-configuration to 0x"
                + Integer.toHexString(suits)
                + ".");
  }

  private void checkRatings() {
    double nominalMv = series * rating.nominalMv();
    String nominal = "each has a nominal " + Math.round(rating.nominalMv()) + " mV";
    check.designCapacity(DESIGN_CAPACITY);
    check.learnedCapacity(FULL_CHARGE_CAPACITY);
    check.atLeast(DESIGN_VOLTAGE, (1 - DESIGN_VOLTAGE_TOLERANCE) * nominalMv, nominal);
    check.atMost(DESIGN_VOLTAGE, (1 + DESIGN_VOLTAGE_TOLERANCE) * nominalMv, nominal);
    check.charging(CHARGING_VOLTAGE, CURRENT_TAPER_QUAL_VOLTAGE, CURRENT_TAPER_THRESHOLD);
    check.atMost(CELL_BALANCE_THRESHOLD, rating.fullMv(), "they would never be balanced");
    // The bq20851 compares this with the pack's voltage, and the bq2084 with a cell's.
    int compared = matched.get(PRECHARGE_VOLTAGE) > rating.fullMv() ? series : 1;
    check.atMost(
        PRECHARGE_VOLTAGE,
        compared * cells.openCircuitMv(25),
        "much of each charge would be a slow precharge");
  }

  private void checkEndOfDischarge() {
    // With CEDV, these three hold the factors of an equation.
    if (!flash.isSet(Option.CEDV)) {
      threshold(EDV2, flash.plain(BATTERY_LOW));
      threshold(EDV1, 0);
      threshold(EDV0, 0);
    } else if (flash.isSet(Option.FEDV0)) {
      threshold(FIXED_EDV0, 0);
    }
    check.nearEmpty(TERMINATE_VOLTAGE, series, 0, HEADROOM_MV);
    check.atLeast(TERMINATE_VOLTAGE, series * rating.cutoffMv(), emptyBefore());
  }

  private void threshold(Parameter edv, double percentLeft) {
    int compared = flash.isSet(Option.EDVV) ? series : 1;
    matched.scale(edv, compared);
    check.nearEmpty(edv, compared, percentLeft, HEADROOM_MV);
    check.atLeast(edv, compared * rating.cutoffMv(), emptyBefore());
  }

  private String emptyBefore() {
    return "they are empty before that, at " + Math.round(rating.cutoffMv()) + " mV each";
  }

  private void checkMidrange() {
    midrange(VOC75, 75);
    midrange(VOC50, 50);
    midrange(VOC25, 25);
  }

  private void midrange(Parameter voc, int percent) {
    String reason = "it is far from their voltage at rest with " + percent + " % left";
    check.atLeast(voc, series * cells.openCircuitMv(percent - MIDRANGE_POINTS), reason);
    check.atMost(voc, series * cells.openCircuitMv(percent + MIDRANGE_POINTS), reason);
  }

  private void checkProtection() {
    double fullMv = rating.fullMv();
    double halfMv = cells.openCircuitMv(50);
    String tripsInCharge = "a normal charge, to " + Math.round(fullMv) + " mV each, would trip it";
    String overcharged = "they would be badly overcharged before it trips";
    String staysOff = "after a trip the FET would stay off over most of their range";
    // spotless:off
    check.atLeast(CELL_OVER_VOLTAGE, fullMv, tripsInCharge);
    check.atMost(CELL_OVER_VOLTAGE, fullMv + OVER_VOLTAGE_MV, overcharged);
    check.atLeast(CELL_OVER_VOLTAGE_RESET, halfMv, staysOff);
    check.atMost(CELL_OVER_VOLTAGE_RESET, fullMv + OVER_VOLTAGE_MV, "a charge would go on while they are overcharged");
    check.atLeast(SAFETY_OVER_VOLTAGE, series * fullMv, tripsInCharge);
    check.atMost(SAFETY_OVER_VOLTAGE, series * (fullMv + SAFETY_OVER_VOLTAGE_MV), overcharged);
    check.atLeast(CELL_UNDER_VOLTAGE, rating.cutoffMv() - UNDER_VOLTAGE_MV, "they would be deeply discharged before it trips");
    check.nearEmpty(CELL_UNDER_VOLTAGE, 1, 0, HEADROOM_MV);
    check.atMost(CELL_UNDER_VOLTAGE_RESET, halfMv, staysOff);
    check.nearEmpty(SHUTDOWN_VOLTAGE, series, 0, HEADROOM_MV);
    // spotless:on
  }
}
