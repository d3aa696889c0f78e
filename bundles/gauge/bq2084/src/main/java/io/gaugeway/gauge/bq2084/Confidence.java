package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.CYCLE_COUNT;
import static io.gaugeway.gauge.bq2084.Parameter.CYCLE_COUNT_THRESHOLD;

import io.gaugeway.api.part.PartContext;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** CycleCount, and how trust in the count fades with it (SLUS732, MaxError and BatteryMode). */
final class Confidence {
  private static final int AFTER_LEARNING = 2;
  private static final int AFTER_LIMITED_LEARNING = 8;
  private static final int AFTER_CORRECTION = 25;
  private static final int AFTER_RESET = 100;
  private static final int CYCLES_PER_POINT = 4;
  private static final int CYCLES_UNTIL_RELEARN = 20;

  private final DataFlash flash;
  private final PartContext context;
  private int maxErrorPercent = AFTER_RESET;
  private boolean relearn = true;
  private int cyclesSinceLearning;
  private double cycleMah;

  Confidence(DataFlash flash, PartContext context) {
    this.flash = flash;
    this.context = context;
  }

  void countCycles(double chargeMah) {
    int thresholdMah = flash.get(CYCLE_COUNT_THRESHOLD);
    if (chargeMah >= 0 || thresholdMah == 0) {
      return;
    }
    cycleMah -= chargeMah;
    while (cycleMah >= thresholdMah) {
      cycleMah -= thresholdMah;
      flash.set(CYCLE_COUNT, flash.get(CYCLE_COUNT) + 1);
      context.saveSoon();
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

  void save(DataOutput out) throws IOException {
    out.writeByte(maxErrorPercent);
    out.writeBoolean(relearn);
    out.writeInt(cyclesSinceLearning);
    out.writeDouble(cycleMah);
  }

  void restore(DataInput in) throws IOException {
    maxErrorPercent = in.readByte();
    relearn = in.readBoolean();
    cyclesSinceLearning = in.readInt();
    cycleMah = in.readDouble();
  }
}
