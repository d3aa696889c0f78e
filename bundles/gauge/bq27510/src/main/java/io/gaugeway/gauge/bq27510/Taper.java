package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.CURRENT_TAPER_WINDOW;
import static io.gaugeway.gauge.bq27510.Parameter.MINIMUM_TAPER_CHARGE;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_VOLTAGE;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/** The two windows that end a charge (SLUS948, Detecting Charge Termination). */
final class Taper {
  private final Flash<Parameter> flash;
  private final Measurement measured;
  private double windowSeconds;
  private double windowMah;
  private boolean inSecondWindow;

  Taper(Flash<Parameter> flash, Measurement measured) {
    this.flash = flash;
    this.measured = measured;
  }

  /** Returns whether the charge ends with this sample. The first window opens with a charge. */
  boolean update(double seconds) {
    boolean tapering =
        measured.currentMa < flash.get(TAPER_CURRENT)
            && measured.voltageMv > flash.get(CHARGING_VOLTAGE) - flash.get(TAPER_VOLTAGE)
            && (measured.countedMa > 0 || windowSeconds > 0 || inSecondWindow);
    if (!tapering) {
      openWindow(false);
      return false;
    }
    windowSeconds += seconds;
    windowMah += measured.countedMa * seconds / 3600;
    if (windowSeconds < Math.max(1, flash.get(CURRENT_TAPER_WINDOW))) {
      return false;
    }
    boolean enough = windowMah > flash.plain(MINIMUM_TAPER_CHARGE);
    boolean ended = enough && inSecondWindow;
    openWindow(enough && !ended);
    return ended;
  }

  private void openWindow(boolean second) {
    windowSeconds = 0;
    windowMah = 0;
    inSecondWindow = second;
  }

  void state(State state) {
    windowSeconds = state.number(windowSeconds);
  }

  /** What version 1 of the state lacks. Without it, a taper under way begins anew. */
  void chargeState(State state) {
    windowMah = state.number(windowMah);
    inSecondWindow = state.flag(inSecondWindow);
  }
}
