package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.CHG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.CHG_RELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_RELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_RELAX_TIME;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;
import io.gaugeway.gauge.firmware.Timer;

/**
 * Charge, discharge and relaxation (SLUS948, Quit Current, Dsg Relax Time, Chg Relax Time, and Quit
 * Relax Time).
 */
final class Modes {
  /** 1 in charge, -1 in discharge, and 0 in relaxation. */
  private int mode;

  private final Flash<Parameter> flash;
  private final Timer quiet = new Timer();
  private final Timer loaded = new Timer();

  Modes(Flash<Parameter> flash) {
    this.flash = flash;
  }

  /** Returns whether the mode changed. */
  boolean update(int currentMa, double seconds) {
    int before = mode;
    boolean isQuiet = Math.abs(currentMa) < flash.get(QUIT_CURRENT);
    double quietSeconds = quiet.count(isQuiet, seconds);
    boolean mayLeave = loaded.count(!isQuiet, seconds) >= flash.get(QUIT_RELAX_TIME) || mode != 0;
    if (mayLeave && currentMa > flash.get(CHG_CURRENT_THRESHOLD)) {
      mode = 1;
    } else if (mayLeave && -currentMa > flash.get(DSG_CURRENT_THRESHOLD)) {
      mode = -1;
    } else if (quietSeconds >= flash.get(mode > 0 ? CHG_RELAX_TIME : DSG_RELAX_TIME)) {
      mode = 0;
    }
    return mode != before;
  }

  void relax() {
    mode = 0;
  }

  boolean isCharging() {
    return mode > 0;
  }

  boolean isDischarging() {
    return mode < 0;
  }

  boolean isRelaxed() {
    return mode == 0;
  }

  void state(State state) {
    mode = state.integer(mode);
    quiet.state(state);
    loaded.state(state);
  }
}
