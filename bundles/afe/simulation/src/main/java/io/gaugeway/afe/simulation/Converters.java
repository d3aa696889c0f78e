package io.gaugeway.afe.simulation;

import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What the gauge's converters make of true voltages: resolution, noise and offset. */
final class Converters {
  /** Sixteen bits over 1 V, behind the cell amplifier with its gain of 0.15. */
  private static final double CELL_MV_PER_COUNT = 1000.0 / 65_536 / 0.15;

  /** The integrating converter counts 0.65 nVh (SLUS732, Charge and Discharge Counting). */
  private static final double MICROVOLT_SECONDS_PER_COUNT = 0.65 * 3.6;

  final double senseOffsetUv;

  private final double senseNoiseUv;
  private final double cellNoiseMv;
  private final double cellOffsetMv;
  private final Noise noise;

  /** What the integrator holds below one count. */
  private double residueCounts;

  Converters(Settings settings) {
    senseNoiseUv = settings.number("sense-noise-uv");
    senseOffsetUv = settings.number("sense-offset-uv");
    cellNoiseMv = settings.number("cell-noise-mv");
    cellOffsetMv = settings.number("cell-offset-mv");
    noise = new Noise(settings.integer("seed"));
  }

  double cellMv(double trueMv) {
    return Math.rint(
            Math.max(0, trueMv + cellOffsetMv + noise.next(cellNoiseMv)) / CELL_MV_PER_COUNT)
        * CELL_MV_PER_COUNT;
  }

  /** Hands out whole counts and keeps the rest, so that resolution loses no charge. */
  double senseMicrovolts(double trueMicrovolts, double seconds) {
    if (seconds == 0) {
      return trueMicrovolts + senseOffsetUv;
    }
    double exact =
        residueCounts
            + (trueMicrovolts + senseOffsetUv + noise.next(senseNoiseUv))
                * seconds
                / MICROVOLT_SECONDS_PER_COUNT;
    double counts = Math.rint(exact);
    residueCounts = exact - counts;
    return counts * MICROVOLT_SECONDS_PER_COUNT / seconds;
  }

  void save(DataOutput out) throws IOException {
    out.writeDouble(residueCounts);
    noise.save(out);
  }

  void restore(DataInput in) throws IOException {
    residueCounts = in.readDouble();
    noise.restore(in);
  }
}
