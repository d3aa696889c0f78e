package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.CellProfile;
import java.util.Arrays;

/**
 * Predicts how long a charge takes. The current is steady until the cell reaches its charging
 * voltage, and then falls exponentially to the taper current.
 */
final class ChargeTime {
  /** Resistance and lag are taken for a load of this length, at this charge. */
  private static final double SETTLED_SECONDS = 1800;

  private static final double NEAR_FULL_PERCENT = 85;
  private static final int ROOM_CELSIUS = 25;
  private static final int HOTTEST_CELSIUS = 60;
  private static final double AMP_SECONDS_PER_MAH = 3.6;

  /** By the charge in percent. */
  private final double[] openCircuitMv = new double[101];

  /** By the temperature in °C, from 0 up. */
  private final double[] milliohms = new double[HOTTEST_CELSIUS + 1];

  private final double[] lagSeconds = new double[HOTTEST_CELSIUS + 1];
  private final double ampSecondsPerPercent;
  private final double fullMv;
  private final double taperAmps;

  ChargeTime(CellProfile profile, double fullMv, double taperAmps) {
    this.fullMv = fullMv;
    this.taperAmps = taperAmps;
    ampSecondsPerPercent = profile.capacityMah() * AMP_SECONDS_PER_MAH / 100;
    Arrays.setAll(openCircuitMv, profile::openCircuitMv);
    Arrays.setAll(
        milliohms, celsius -> profile.milliohms(NEAR_FULL_PERCENT, celsius, SETTLED_SECONDS));
    Arrays.setAll(lagSeconds, celsius -> profile.lagSeconds(celsius, SETTLED_SECONDS));
  }

  /**
   * Returns the time that the missing charge takes.
   *
   * @param celsius NaN if unknown
   * @param resistance as a multiple of a new cell's
   */
  double seconds(double missingMah, double amps, double celsius, double resistance) {
    double missing = missingMah * AMP_SECONDS_PER_MAH;
    if (amps <= taperAmps) {
      return missing / amps;
    }
    int row =
        Double.isNaN(celsius)
            ? ROOM_CELSIUS
            : (int) Math.max(0, Math.min(HOTTEST_CELSIUS, Math.round(celsius)));
    double inTaper =
        Math.min(
            missing,
            heldAtFullVoltage(taperAmps, row, resistance)
                - heldAtFullVoltage(amps, row, resistance));
    double timeConstant = inTaper / (amps - taperAmps);
    return (missing - inTaper) / amps + timeConstant * Math.log(amps / taperAmps);
  }

  /**
   * Returns the charge, in ampere-seconds, at which a current lifts the cell to its full voltage.
   */
  private double heldAtFullVoltage(double amps, int row, double resistance) {
    double restMv = fullMv - amps * milliohms[row] * resistance;
    int below = openCircuitMv.length - 2;
    while (below > 0 && openCircuitMv[below] > restMv) {
      below--;
    }
    double riseMv = openCircuitMv[below + 1] - openCircuitMv[below];
    double share = riseMv > 0 ? (restMv - openCircuitMv[below]) / riseMv : 1;
    return (below + Math.max(0, Math.min(1, share))) * ampSecondsPerPercent
        - amps * lagSeconds[row];
  }
}
