package io.gaugeway.gauge.sbscore;

import static io.gaugeway.gauge.sbscore.Parameter.CYCLE_COUNT;
import static io.gaugeway.gauge.sbscore.Parameter.CYCLE_COUNT_THRESHOLD;

import io.gaugeway.gauge.firmware.State;

/** CycleCount, and how trust in the count fades with it (SLUS732, MaxError and BatteryMode). */
final class Confidence {
  private static final int AFTER_LEARNING = 2;
  private static final int AFTER_LIMITED_LEARNING = 8;
  private static final int AFTER_CORRECTION = 25;
  private static final int AFTER_RESET = 100;
  private static final int CYCLES_PER_POINT = 4;
  private static final int CYCLES_UNTIL_RELEARN = 20;

  private final DataFlash flash;

  private int maxErrorPercent = AFTER_RESET;
  private boolean relearn = true;
  private int cyclesSinceLearning;
  private double cycleMah;

  Confidence(DataFlash flash) {
    this.flash = flash;
  }

  void countCycles(double chargeMah) {
    int thresholdMah = flash.get(CYCLE_COUNT_THRESHOLD);
    if (chargeMah >= 0 || thresholdMah == 0) {
      return;
    }
    cycleMah -= chargeMah;
    if (cycleMah >= thresholdMah) {
      cycleMah = Math.min(thresholdMah, cycleMah - thresholdMah);
      flash.set(CYCLE_COUNT, flash.get(CYCLE_COUNT) + 1);

      cyclesSinceLearning++;
      if (cyclesSinceLearning % CYCLES_PER_POINT == 0) {
        maxErrorPercent = Math.min(AFTER_RESET, maxErrorPercent + 1);
      }
      relearn |= cyclesSinceLearning >= CYCLES_UNTIL_RELEARN;
    }
  }

  void learned(boolean limited) {
    maxErrorPercent = limited ? Math.min(maxErrorPercent, AFTER_LIMITED_LEARNING) : AFTER_LEARNING;
    relearn = false;
    cyclesSinceLearning = 0;
  }

  void corrected() {
    maxErrorPercent = AFTER_CORRECTION;
  }

  int maxErrorPercent() {
    return maxErrorPercent;
  }

  boolean wantsRelearn() {
    return relearn;
  }

  void state(State state) {
    maxErrorPercent = state.integer(maxErrorPercent);
    relearn = state.flag(relearn);
    cyclesSinceLearning = state.integer(cyclesSinceLearning);
    cycleMah = state.number(cycleMah);
  }
}
