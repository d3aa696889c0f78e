package io.gaugeway.afe.bq769x2;

import static io.gaugeway.afe.bq769x2.Parameter.CELL_STEP_MV;
import static io.gaugeway.afe.bq769x2.Parameter.COV_DELAY;
import static io.gaugeway.afe.bq769x2.Parameter.COV_HYSTERESIS;
import static io.gaugeway.afe.bq769x2.Parameter.COV_THRESHOLD;
import static io.gaugeway.afe.bq769x2.Parameter.CUV_DELAY;
import static io.gaugeway.afe.bq769x2.Parameter.CUV_HYSTERESIS;
import static io.gaugeway.afe.bq769x2.Parameter.CUV_THRESHOLD;
import static io.gaugeway.afe.bq769x2.Parameter.DELAY_EXTRA_STEPS;
import static io.gaugeway.afe.bq769x2.Parameter.DELAY_STEP_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.ENABLED_PROTECTIONS;
import static io.gaugeway.afe.bq769x2.Parameter.HWD_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.OCC_DELAY;
import static io.gaugeway.afe.bq769x2.Parameter.OCC_RECOVERY_MA;
import static io.gaugeway.afe.bq769x2.Parameter.OCC_THRESHOLD;
import static io.gaugeway.afe.bq769x2.Parameter.OCD1_DELAY;
import static io.gaugeway.afe.bq769x2.Parameter.OCD1_THRESHOLD;
import static io.gaugeway.afe.bq769x2.Parameter.OCDL_LATCH_LIMIT;
import static io.gaugeway.afe.bq769x2.Parameter.OCD_RECOVERY_MA;
import static io.gaugeway.afe.bq769x2.Parameter.OTC_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.OTC_RECOVERY_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.OTC_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.OTD_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.OTD_RECOVERY_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.OTD_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.RECOVERY_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.SCDL_LATCH_LIMIT;
import static io.gaugeway.afe.bq769x2.Parameter.SCD_MV;
import static io.gaugeway.afe.bq769x2.Parameter.SCD_RECOVERY_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.SCD_THRESHOLD;
import static io.gaugeway.afe.bq769x2.Parameter.SENSE_STEP_MV;
import static io.gaugeway.afe.bq769x2.Parameter.UTC_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.UTC_RECOVERY_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.UTC_SECONDS;
import static io.gaugeway.afe.bq769x2.Parameter.UTD_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.UTD_RECOVERY_CELSIUS;
import static io.gaugeway.afe.bq769x2.Parameter.UTD_SECONDS;
import static io.gaugeway.afe.bq769x2.Protection.COV;
import static io.gaugeway.afe.bq769x2.Protection.CUV;
import static io.gaugeway.afe.bq769x2.Protection.HWDF;
import static io.gaugeway.afe.bq769x2.Protection.OCC;
import static io.gaugeway.afe.bq769x2.Protection.OCD1;
import static io.gaugeway.afe.bq769x2.Protection.OCDL;
import static io.gaugeway.afe.bq769x2.Protection.OTC;
import static io.gaugeway.afe.bq769x2.Protection.OTD;
import static io.gaugeway.afe.bq769x2.Protection.SCD;
import static io.gaugeway.afe.bq769x2.Protection.SCDL;
import static io.gaugeway.afe.bq769x2.Protection.UTC;
import static io.gaugeway.afe.bq769x2.Protection.UTD;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The simulated chip's protections: when each trips, and when it recovers by itself. */
final class SimulatedProtections {
  private final SimulatedMemory memory;

  /** For each protection, how long the condition that would change its state has held. */
  private final double[] heldSeconds = new double[Protection.ALL.size()];

  private int faults;
  private int overcurrents;
  private int shorts;

  SimulatedProtections(SimulatedMemory memory) {
    this.memory = memory;
  }

  int faults() {
    return faults;
  }

  void reset() {
    Arrays.fill(heldSeconds, 0);
    faults = 0;
    overcurrents = 0;
    shorts = 0;
  }

  /** Ends a fault, and starts its timer again. */
  void clear(Protection protection) {
    faults &= ~protection.mask;
    heldSeconds[protection.ordinal()] = 0;
  }

  private boolean trip(Protection protection) {
    if ((memory.get(ENABLED_PROTECTIONS) & protection.mask) == 0) {
      return false;
    }
    faults |= protection.mask;
    heldSeconds[protection.ordinal()] = 0;
    return true;
  }

  /** Returns the share of a second that passes before a comparator trips: 1 if none does. */
  double compare(double senseMv) {
    if (-senseMv >= SCD_MV.get(memory.get(SCD_THRESHOLD) % SCD_MV.size()) && trip(SCD)) {
      latch(SCDL, ++shorts, SCDL_LATCH_LIMIT);
      return 0;
    }
    if (-senseMv > SENSE_STEP_MV * memory.get(OCD1_THRESHOLD) && trip(OCD1)) {
      latch(OCDL, ++overcurrents, OCDL_LATCH_LIMIT);
      return delaySeconds(OCD1_DELAY);
    }
    if (senseMv > SENSE_STEP_MV * memory.get(OCC_THRESHOLD) && trip(OCC)) {
      return delaySeconds(OCC_DELAY);
    }
    return 1;
  }

  private void latch(Protection latch, int count, Parameter limit) {
    if (memory.get(limit) > 0 && count >= memory.get(limit)) {
      trip(latch);
    }
  }

  private double delaySeconds(Parameter delay) {
    return DELAY_STEP_SECONDS * (DELAY_EXTRA_STEPS + memory.get(delay));
  }

  void watchCells(double seconds, double lowestMv, double highestMv) {
    double overMv = CELL_STEP_MV * memory.get(COV_THRESHOLD);
    double underMv = CELL_STEP_MV * memory.get(CUV_THRESHOLD);
    boolean belowOver = highestMv < overMv - CELL_STEP_MV * memory.get(COV_HYSTERESIS);
    boolean aboveUnder = lowestMv > underMv + CELL_STEP_MV * memory.get(CUV_HYSTERESIS);
    watch(COV, seconds, highestMv >= overMv, delaySeconds(COV_DELAY), belowOver);
    watch(CUV, seconds, lowestMv <= underMv, delaySeconds(CUV_DELAY), aboveUnder);
  }

  void watchTemperature(double seconds, double celsius) {
    watchHeat(OTC, seconds, celsius, OTC_CELSIUS, OTC_SECONDS, OTC_RECOVERY_CELSIUS);
    watchHeat(OTD, seconds, celsius, OTD_CELSIUS, OTD_SECONDS, OTD_RECOVERY_CELSIUS);
    watchCold(UTC, seconds, celsius, UTC_CELSIUS, UTC_SECONDS, UTC_RECOVERY_CELSIUS);
    watchCold(UTD, seconds, celsius, UTD_CELSIUS, UTD_SECONDS, UTD_RECOVERY_CELSIUS);
  }

  private void watchHeat(
      Protection protection,
      double seconds,
      double celsius,
      Parameter limit,
      Parameter delay,
      Parameter recovery) {
    watch(
        protection,
        seconds,
        celsius >= memory.signed(limit),
        memory.get(delay),
        celsius <= memory.signed(recovery));
  }

  private void watchCold(
      Protection protection,
      double seconds,
      double celsius,
      Parameter limit,
      Parameter delay,
      Parameter recovery) {
    watch(
        protection,
        seconds,
        celsius <= memory.signed(limit),
        memory.get(delay),
        celsius >= memory.signed(recovery));
  }

  /** Runs the recovery of the current trips, whether the load has gone or not, and the watchdog. */
  void runTimers(double seconds, double milliamps) {
    watch(OCC, seconds, false, 0, milliamps <= memory.signed(OCC_RECOVERY_MA));
    watch(OCD1, seconds, false, 0, milliamps >= memory.signed(OCD_RECOVERY_MA));
    if (lasts(SCD, seconds, (faults & SCD.mask) != 0, memory.get(SCD_RECOVERY_SECONDS))) {
      clear(SCD);
    }
    watch(HWDF, seconds, memory.get(HWD_SECONDS) > 0, memory.get(HWD_SECONDS), false);
  }

  private void watch(
      Protection protection, double seconds, boolean beyond, double delay, boolean recovered) {
    if ((faults & protection.mask) == 0) {
      if (lasts(protection, seconds, beyond, delay)) {
        trip(protection);
      }
    } else if (lasts(protection, seconds, recovered, memory.get(RECOVERY_SECONDS))) {
      clear(protection);
    }
  }

  private boolean lasts(Protection protection, double seconds, boolean condition, double needed) {
    int index = protection.ordinal();
    heldSeconds[index] = condition ? heldSeconds[index] + seconds : 0;
    return condition && heldSeconds[index] >= needed;
  }

  void save(DataOutput out) throws IOException {
    out.writeInt(faults);
    out.writeInt(overcurrents);
    out.writeInt(shorts);
    for (double seconds : heldSeconds) {
      out.writeDouble(seconds);
    }
  }

  void restore(DataInput in) throws IOException {
    faults = in.readInt();
    overcurrents = in.readInt();
    shorts = in.readInt();
    for (int i = 0; i < heldSeconds.length; i++) {
      heldSeconds[i] = in.readDouble();
    }
  }
}
