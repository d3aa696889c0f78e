package io.gaugeway.api.part;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * How a new cell of some make behaves: what a gauge's maker puts into its chemistry profile.
 * Immutable.
 */
@ConsumerType
public interface CellProfile {
  /** Returns the charge between 0 and 100 %, which only a very slow discharge delivers. */
  double capacityMah();

  /** Returns the voltage at rest. */
  double openCircuitMv(double socPercent);

  /** Returns the resistance that a load meets once it has lasted so many seconds. */
  double milliohms(double socPercent, double celsius, double seconds);

  /**
   * Returns the diffusion lag, once a load has lasted so many seconds: the cell acts as if that
   * load had flowed for this much longer. It is why a cell is empty early under a heavy load, or in
   * the cold.
   */
  double lagSeconds(double celsius, double seconds);
}
