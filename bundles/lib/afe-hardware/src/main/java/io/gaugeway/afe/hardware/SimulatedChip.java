package io.gaugeway.afe.hardware;

import io.gaugeway.api.i2c.I2cTarget;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A chip's registers, on simulated cells. */
public interface SimulatedChip extends I2cTarget {
  /** Returns how much of a current its FETs let through in the next second. */
  double conduct(double amps);

  /** Measures the cells, and lets so much time pass. */
  void convert(double seconds);

  void save(DataOutput out) throws IOException;

  void restore(DataInput in) throws IOException;
}
