package io.gaugeway.afe.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Gaussian noise whose whole state is a count of draws, so that it can be saved. */
final class Noise {
  private final long seed;
  private long draws;

  Noise(int seed) {
    this.seed = (long) seed << 32;
  }

  /** Draws by the Box-Muller method. */
  double next(double rms) {
    return rms == 0
        ? 0
        : rms * Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  }

  /** SplitMix64, from 0 to just under 1. */
  private double uniform() {
    draws++;
    long bits = (seed + draws) * 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return (double) ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
  }

  void save(DataOutput out) throws IOException {
    out.writeLong(draws);
  }

  void restore(DataInput in) throws IOException {
    draws = in.readLong();
  }
}
