package io.gaugeway.afe.simulation;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** What the gauge's converters make of true voltages: resolution, noise and offset. */
public final class Converters {
  /** Sixteen bits over 1 V, behind the cell amplifier with its gain of 0.15. */
  private static final double CELL_MV_PER_COUNT = 1000.0 / 65_536 / 0.15;

  /** The integrating converter counts 0.65 nVh (SLUS732, Charge and Discharge Counting). */
  private static final double MICROVOLT_SECONDS_PER_COUNT = 0.65 * 3.6;

  public final double senseOffsetUv;

  private final double senseNoiseUv;
  private final double cellNoiseMv;
  private final double cellOffsetMv;
  private final Noise noise;

  /** What the integrator holds below one count. */
  private double residueCounts;

  /** Returns the settings of the sense resistor and the converters. */
  public static List<Setting> settings() {
    return List.of(
        Setting.number("sense-milliohm", "mΩ", 0.1, 1000, "The sense resistor").withDefault("10"),
        Setting.number("sense-noise-uv", "µV", 0, 10_000, "RMS noise on the sense voltage")
            .withDefault("0"),
        Setting.number("sense-offset-uv", "µV", -10_000, 10_000, "Offset of the sense voltage")
            .withDefault("0"),
        Setting.number("cell-noise-mv", "mV", 0, 500, "RMS noise on each cell's voltage")
            .withDefault("0"),
        Setting.number("cell-offset-mv", "mV", -500, 500, "Offset of each cell's voltage")
            .withDefault("0"),
        Setting.integer("seed", "", 0, Integer.MAX_VALUE, "Chooses the noise").withDefault("1"));
  }

  public Converters(Settings settings) {
    senseNoiseUv = settings.number("sense-noise-uv");
    senseOffsetUv = settings.number("sense-offset-uv");
    cellNoiseMv = settings.number("cell-noise-mv");
    cellOffsetMv = settings.number("cell-offset-mv");
    noise = new Noise(settings.integer("seed"));
  }

  public double cellMv(double trueMv) {
    return Math.rint(
            Math.max(0, trueMv + cellOffsetMv + noise.next(cellNoiseMv)) / CELL_MV_PER_COUNT)
        * CELL_MV_PER_COUNT;
  }

  /** Hands out whole counts and keeps the rest, so that resolution loses no charge. */
  public double senseMicrovolts(double trueMicrovolts, double seconds) {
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

  public void save(DataOutput out) throws IOException {
    out.writeDouble(residueCounts);
    noise.save(out);
  }

  public void restore(DataInput in) throws IOException {
    residueCounts = in.readDouble();
    noise.restore(in);
  }
}
