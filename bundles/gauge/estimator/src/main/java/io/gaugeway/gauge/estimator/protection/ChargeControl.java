package io.gaugeway.gauge.estimator.protection;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Works out the request to the charger, so that the highest cell stops at its charging voltage. */
final class ChargeControl {
  private static final double PRECHARGE_C_RATE = 0.1;

  /** The share of the current that is asked for at the lowest charging temperature. */
  private static final double COLDEST_SHARE = 0.2;

  /** The whole current is asked for this far above that temperature. */
  private static final double COLD_SPAN_KELVIN = 15;

  private final Limits limits;
  private final double milliohms;
  private double amps;
  private double volts;

  /** Takes a resistance above any that a cell shows, so that the current settles from below. */
  ChargeControl(Limits limits, double milliohms) {
    this.limits = limits;
    this.milliohms = milliohms;
  }

  void ask(double lowestMv, double highestMv, double stackMv, double flowingAmps, double celsius) {
    double warmth =
        Math.max(0, Math.min(1, (celsius - limits.chargeMinCelsius) / COLD_SPAN_KELVIN));
    double most = limits.chargeAmps * (COLDEST_SHARE + (1 - COLDEST_SHARE) * warmth);
    if (lowestMv < limits.prechargeMv) {
      most = Math.min(most, PRECHARGE_C_RATE * limits.oneCAmps);
    }
    double headroomMv = limits.fullMv - highestMv;
    amps = Math.max(0, Math.min(most, flowingAmps + headroomMv / milliohms));
    volts = Math.max(0, stackMv + limits.series * headroomMv) / 1000;
  }

  void askNothing() {
    amps = 0;
    volts = 0;
  }

  double amps() {
    return amps;
  }

  double volts() {
    return volts;
  }

  void save(DataOutput out) throws IOException {
    out.writeDouble(amps);
    out.writeDouble(volts);
  }

  void restore(DataInput in) throws IOException {
    amps = in.readDouble();
    volts = in.readDouble();
  }
}
