package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.FLASH_UPDATE_OK_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_0;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_1;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.FlashCheck;
import java.util.ArrayList;
import java.util.List;

/** The limits within which the flash values and the chemistry profile can suit the cell. */
final class FlashLimits {
  /** How far below a half-full cell at 1C Terminate Voltage must lie. */
  private static final int HEADROOM_MV = 250;

  /** A device may well need a voltage that leaves this much in the cell. */
  private static final int UNUSED_PERCENT = 10;

  /** A profile whose curve is further than this from the cell's is of another chemistry. */
  private static final int SAME_CHEMISTRY_MV = 250;

  private FlashLimits() {}

  /** Returns a warning for each value outside its limits. */
  static List<String> check(Flash<Parameter> flash, Chemistry chemistry, Cells cells) {
    CellsRating rating = cells.rating();
    Flash<Parameter> matched = new Flash<>(MemoryMap.MAP);
    PackMaker.matchCell(
        matched,
        rating,
        cells.profile().map(CellProfile::capacityMah).orElse(rating.capacityMah()));
    FlashCheck<Parameter> check = new FlashCheck<>(flash, matched, cells);
    double halfMv = cells.openCircuitMv(50);
    // spotless:off
    check.designCapacity(DESIGN_CAPACITY);
    check.learnedCapacity(QMAX_0);
    check.learnedCapacity(QMAX_1);
    check.charging(CHARGING_VOLTAGE, TAPER_VOLTAGE, TAPER_CURRENT);
    check.nearEmpty(TERMINATE_VOLTAGE, 1, UNUSED_PERCENT, HEADROOM_MV);
    check.atLeast(TERMINATE_VOLTAGE, rating.cutoffMv(), "they are empty before that");
    check.atMost(HIBERNATE_VOLTAGE, cells.openCircuitMv(UNUSED_PERCENT), "the gauge would hibernate with charge left");
    check.atMost(FLASH_UPDATE_OK_VOLTAGE, halfMv, "the gauge could seldom store what it learns");
    // spotless:on
    List<String> warnings = new ArrayList<>(check.warnings());
    if (Math.abs(chemistry.openCircuitMv(0.5) - halfMv) > SAME_CHEMISTRY_MV) {
      warnings.add(
          "the chemistry profile cannot suit these cells: it has "
              + Math.round(chemistry.openCircuitMv(0.5))
              + " mV at half charge, and they rest at "
              + Math.round(halfMv)
              + " mV. Start a new gauge with gauge.defaults: matched.");
    }
    return warnings;
  }
}
