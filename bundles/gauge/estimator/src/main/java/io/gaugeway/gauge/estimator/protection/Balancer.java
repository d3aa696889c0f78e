package io.gaugeway.gauge.estimator.protection;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Chooses the cells to bleed: those that stand above the lowest, where voltage tells the charge.
 */
final class Balancer {
  /** A choice stands for this long, so that noise does not switch the resistors at each step. */
  private static final double HOLD_SECONDS = 10;

  /** Above this, unequal resistances part the cells' voltages more than unequal charges do. */
  private static final double HIGHEST_C_RATE = 0.2;

  private final Limits limits;
  private final double milliohms;
  private int mask;
  private double heldSeconds = HOLD_SECONDS;

  /** Takes a cell's resistance to a lasting charge, which lifts it above its voltage at rest. */
  Balancer(Limits limits, double milliohms) {
    this.limits = limits;
    this.milliohms = milliohms;
  }

  void step(double seconds, double[] cellMv, double lowestMv, double amps, boolean safe) {
    heldSeconds += seconds;
    if (!safe || amps < -limits.idleAmps || amps > HIGHEST_C_RATE * limits.oneCAmps) {
      mask = 0;
    } else if (heldSeconds >= HOLD_SECONDS) {
      heldSeconds = 0;
      mask =
          choose(
              cellMv,
              Math.max(
                  lowestMv + limits.balanceDeltaMv,
                  limits.balanceMv + Math.max(0, amps) * milliohms));
    }
  }

  /** Takes the highest first, and never two neighbours, which monitor chips forbid. */
  private int choose(double[] cellMv, double aboveMv) {
    int chosen = 0;
    while (true) {
      int barred = chosen | (chosen << 1) | (chosen >> 1);
      int best = -1;
      for (int cell = 0; cell < limits.series; cell++) {
        if (((barred >> cell) & 1) == 0 && cellMv[cell] > (best < 0 ? aboveMv : cellMv[best])) {
          best = cell;
        }
      }
      if (best < 0) {
        return chosen;
      }
      chosen |= 1 << best;
    }
  }

  int mask() {
    return mask;
  }

  void save(DataOutput out) throws IOException {
    out.writeShort(mask);
    out.writeDouble(heldSeconds);
  }

  void restore(DataInput in) throws IOException {
    mask = in.readUnsignedShort() & ((1 << limits.series) - 1);
    heldSeconds = in.readDouble();
  }
}
