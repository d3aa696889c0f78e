package io.gaugeway.api.afe;

import io.gaugeway.api.i2c.I2cTarget;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A front-end chip's registers and trips, on a pack's simulated cells. It starts as at power-on.
 */
@ConsumerType
public interface SimulatedChip extends I2cTarget {
  /**
   * Returns the mean current that the FETs let through in the next second, and trips if the chip
   * would.
   *
   * @param amps what the load or charger asks for; positive in a charge
   */
  double conduct(double amps);

  /** Measures the cells, and lets so much time pass. */
  void convert(double seconds);

  /** Writes all that the chip remembers. */
  void save(DataOutput out) throws IOException;

  /** Replaces all that the chip remembers by what {@link #save} wrote, also in an older release. */
  void restore(DataInput in) throws IOException;
}
