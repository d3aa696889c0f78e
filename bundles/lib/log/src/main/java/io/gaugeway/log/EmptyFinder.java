package io.gaugeway.log;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a log's last discharge that stops at the cut-off. One that touches the cut-off in a load
 * peak and goes on well beyond has not stopped there.
 */
final class EmptyFinder {
  /** A voltage this close to the cut-off has reached it, since rows miss the very moment. */
  private static final double VOLTAGE_SLACK = 1.01;

  /** The share of a discharge that may still follow its first row at the cut-off. */
  private static final double CHARGE_SLACK = 0.005;

  /** Charging this share of the capacity ends a discharge; less is regeneration. */
  private static final double RECHARGE = 0.05;

  private static final double IDLE_C_RATE = 0.05;

  private final double cutoffVolts;
  private final double capacityMah;
  private double topSeconds;
  private double topMah;
  private double bottomMah;
  private double firstTouchMah = Double.NaN;

  /** Whether the last row under load was at the cut-off, as when a tester holds that voltage. */
  private boolean endsOnCutoff;

  private Log.@Nullable Discharge touched;
  private Log.@Nullable Discharge found;

  EmptyFinder(double cutoffVolts, double capacityMah) {
    this.cutoffVolts = cutoffVolts;
    this.capacityMah = capacityMah;
  }

  void see(double seconds, double netMah, double amps, double cellVolts) {
    if (netMah > topMah || netMah > bottomMah + RECHARGE * capacityMah) {
      endDischarge();
      topSeconds = seconds;
      topMah = netMah;
      bottomMah = netMah;
    }
    bottomMah = Math.min(bottomMah, netMah);
    boolean touches = amps < 0 && cellVolts <= cutoffVolts * VOLTAGE_SLACK && netMah < topMah;
    endsOnCutoff = touches || (endsOnCutoff && -amps * 1000 < IDLE_C_RATE * capacityMah);
    if (touches) {
      firstTouchMah = touched == null ? netMah : firstTouchMah;
      touched = new Log.Discharge(topSeconds, topMah, seconds, netMah);
    }
  }

  private void endDischarge() {
    if (touched != null
        && (endsOnCutoff ? touched.endMah() : firstTouchMah) - bottomMah
            <= CHARGE_SLACK * (topMah - bottomMah)) {
      found = touched;
    }
    touched = null;
  }

  Optional<Log.Discharge> result() {
    endDischarge();
    return Optional.ofNullable(found);
  }
}
