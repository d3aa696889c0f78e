package io.gaugeway.gauge.firmware;

import io.gaugeway.api.Source;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;

/**
 * Decides whether a gauge is told the cells' charge. Of real cells only the user can know it, so
 * the default of {@code cells.soc} does not count, nor does a count that was made on other cells.
 */
public final class StartingCharge {
  private final PartContext context;
  private final double percent;

  /** Whether the gauge's count was made on real cells. */
  private boolean countIsReal;

  private boolean restored;
  private boolean warned;

  public StartingCharge(Settings settings, PartContext context) {
    this.context = context;
    countIsReal = onRealCells();
    percent =
        settings.text("start").equals("in-use") && !isChargeUnknown()
            ? context.cells().socPercent()
            : Double.NaN;
  }

  /** Returns the charge to start at, or NaN to start as at power-on. */
  public double percent() {
    return percent;
  }

  private boolean onRealCells() {
    return context.afe().source() == Source.HARDWARE;
  }

  private boolean isChargeUnknown() {
    return onRealCells() && !context.cells().isChargeGiven();
  }

  /**
   * For a chip that cannot find the charge: says so once, if it will have to start without it.
   *
   * @param advice what else the user can do, beside giving cells.soc
   */
  public void warnIfUnknown(String chip, String advice) {
    if (isChargeUnknown() && !(restored && countIsReal) && !warned) {
      warned = true;
      context.notice(
          "A "
              + chip
              + " cannot find the charge of real cells, so its count is unreliable until a full"
              + " charge. Give cells.soc, or "
              + advice);
    }
  }

  /**
   * Notes where a sample comes from. Call it once for each.
   *
   * @return whether the gauge must drop its count, since real cells of an unknown charge have taken
   *     the place of others
   */
  public boolean meetsUnknownCells() {
    boolean meets = !countIsReal && isChargeUnknown();
    countIsReal = onRealCells();
    warned &= countIsReal;
    if (meets) {
      context.notice("The cells are real now, so the gauge drops its count");
    }
    return meets;
  }

  /**
   * Saves or restores where the count was made.
   *
   * @param stored false for an older format, whose count is taken to be of the present cells
   */
  public void state(State state, boolean stored) {
    if (stored) {
      countIsReal = state.flag(countIsReal);
    }
  }

  /** Notes that the count comes from saved state. */
  public void noteRestored() {
    restored = true;
  }
}
