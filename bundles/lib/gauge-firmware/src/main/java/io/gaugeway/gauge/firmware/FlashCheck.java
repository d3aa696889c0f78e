package io.gaugeway.gauge.firmware;

import io.gaugeway.api.part.Cells;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the flash values that cannot suit a pack's cells, wherever they came from. Each gauge has a
 * table of limits. They are wide, so that a choice that a pack maker might make passes, and the
 * value that matching gives always does.
 *
 * @param <P> the names of the flash's numbers
 */
public final class FlashCheck<P extends Enum<P>> {
  /** The load at which the cells' discharge curve is read, as a multiple of their capacity. */
  private static final double C_RATE = 1;

  /** A capacity may be this share off the nameplate. */
  private static final double CAPACITY_TOLERANCE = 0.3;

  /** Cells are not used once they have worn to this share of the nameplate. */
  private static final double MOST_WORN = 0.2;

  /** A charging voltage may be this far above the rated one, in each cell. */
  private static final int CHARGING_TOLERANCE_MV = 50;

  /** A charge should bring the cells at least this far. */
  private static final double LEAST_FULL_PERCENT = 70;

  /** A taper current above this multiple of the capacity is a usual charging current. */
  private static final double HIGHEST_TAPER_C_RATE = 0.25;

  /** A threshold may be reached with this many points more left than it stands for. */
  private static final double EARLY_POINTS = 15;

  private final Flash<P> flash;
  private final Flash<P> matched;
  private final Cells cells;
  private final List<String> warnings = new ArrayList<>();

  /** Prepares to check a flash. The matched one has the values to suggest. */
  public FlashCheck(Flash<P> flash, Flash<P> matched, Cells cells) {
    this.flash = flash;
    this.matched = matched;
    this.cells = cells;
  }

  /** Warns of a value below a limit in its plain unit, and says what it would do. */
  public void atLeast(P parameter, double limit, String otherwise) {
    if (flash.plain(parameter) < Math.min(limit, matched.plain(parameter))) {
      warn(parameter, otherwise);
    }
  }

  /** Warns of a value above a limit in its plain unit, and says what it would do. */
  public void atMost(P parameter, double limit, String otherwise) {
    if (flash.plain(parameter) > Math.max(limit, matched.plain(parameter))) {
      warn(parameter, otherwise);
    }
  }

  /** Checks the capacity of new cells. */
  public void designCapacity(P parameter) {
    capacity(parameter, 1 - CAPACITY_TOLERANCE);
  }

  /** Checks a capacity that the gauge learns, and that may be that of worn cells. */
  public void learnedCapacity(P parameter) {
    capacity(parameter, MOST_WORN);
  }

  private void capacity(P parameter, double leastShare) {
    double mah = cells.rating().capacityMah();
    String rated = "they are rated at " + Math.round(mah) + " mAh";
    atLeast(parameter, leastShare * mah, rated);
    atMost(parameter, (1 + CAPACITY_TOLERANCE) * mah, rated);
  }

  /** Checks the pack's charging voltage, and the window and current that end a charge. */
  public void charging(P voltage, P taperVoltage, P taperCurrent) {
    int series = cells.rating().series();
    double fullMv = cells.rating().fullMv();
    atLeast(
        voltage,
        series * cells.openCircuitMv(LEAST_FULL_PERCENT),
        "they would be called full far too early");
    atMost(
        voltage,
        series * (fullMv + CHARGING_TOLERANCE_MV),
        "it would overcharge them, as each is full at " + Math.round(fullMv) + " mV");
    atMost(
        taperVoltage,
        series * (fullMv - cells.openCircuitMv(50)),
        "a weak charger would end the charge when they are half full");
    atMost(
        taperCurrent,
        HIGHEST_TAPER_C_RATE * cells.rating().capacityMah(),
        "a charge would end before its current has tapered");
  }

  /**
   * Checks that a voltage which marks the end of a discharge is not reached far too early.
   *
   * @param series the number of cells whose sum is compared with it
   * @param percentLeft the charge that it stands for
   * @param headroomMv how far it must lie below a half-full cell at 1C. On a flat curve that is the
   *     tighter limit.
   */
  public void nearEmpty(P parameter, int series, double percentLeft, double headroomMv) {
    if (flash.plain(parameter) <= matched.plain(parameter)) {
      return;
    }
    long halfFullMv = Math.round(series * cells.dischargeCurveMv(C_RATE, 50));
    double earlyMv = cells.dischargeCurveMv(C_RATE, Math.min(100, percentLeft + EARLY_POINTS));
    atMost(
        parameter,
        Math.min(series * earlyMv, halfFullMv - series * headroomMv),
        "half full they give "
            + halfFullMv
            + " mV at 1C, so a load or the cold takes them there long before they are empty");
  }

  /** Returns a sentence or two for each value that failed, in the order of the table. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void warn(P parameter, String reason) {
    warnings.add(
        "the flash value "
            + FlashLayout.key(parameter)
            + " of "
            + written(flash, parameter)
            + " cannot suit these cells: "
            + reason
            + ". Set gauge.flash."
            + FlashLayout.key(parameter)
            + " to about "
            + written(matched, parameter)
            + ".");
  }

  private String written(Flash<P> from, P parameter) {
    FlashLayout.Entry entry = from.layout.entry(parameter);
    return FlashOverrides.written(entry, from.plain(parameter)) + " " + entry.unit.symbol;
  }
}
