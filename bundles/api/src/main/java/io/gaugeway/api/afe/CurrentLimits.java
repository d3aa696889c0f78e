package io.gaugeway.api.afe;

import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Settings;

/**
 * The discharge currents at which the user wants the chip to trip, as sense voltages. Immutable.
 */
public final class CurrentLimits {
  private static final double DEFAULT_OVERCURRENT_C_RATE = 2.4;
  private static final double DEFAULT_SHORT_CIRCUIT_C_RATE = 5;

  private final double senseMilliohms;
  private final double overcurrentAmps;
  private final double shortCircuitAmps;

  private CurrentLimits(Settings settings, CellsRating cells) {
    senseMilliohms = settings.number(GuardSettings.SENSE_MILLIOHM);
    overcurrentAmps = amps(settings, GuardSettings.OVERCURRENT, DEFAULT_OVERCURRENT_C_RATE, cells);
    shortCircuitAmps =
        amps(settings, GuardSettings.SHORT_CIRCUIT, DEFAULT_SHORT_CIRCUIT_C_RATE, cells);
  }

  /** Returns the limits in the settings of a {@link GuardedAfeFactory}, or the cells' defaults. */
  public static CurrentLimits of(Settings settings, CellsRating cells) {
    return new CurrentLimits(settings, cells);
  }

  private static double amps(Settings settings, String key, double cRate, CellsRating cells) {
    return settings.has(key) ? settings.number(key) : cRate * cells.capacityMah() / 1000;
  }

  public double senseMilliohms() {
    return senseMilliohms;
  }

  /** Returns the sense voltage that trips after a delay. Above zero. */
  public double overcurrentMv() {
    return overcurrentAmps * senseMilliohms;
  }

  /** Returns the sense voltage that trips at once. Above zero. */
  public double shortCircuitMv() {
    return shortCircuitAmps * senseMilliohms;
  }
}
