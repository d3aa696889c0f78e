package io.gaugeway.output.serving;

import io.gaugeway.api.Field;
import io.gaugeway.api.Reading;
import java.util.Optional;

/** Which way a battery's current goes. */
public enum Flow {
  CHARGING,
  DISCHARGING,
  RESTING;

  /** Up to this much may be a converter's offset. */
  private static final double RESTING_MA = 10;

  /** A gauge that tells no current, as the bq2012, may still flag a charge. */
  public static Optional<Flow> of(Reading reading) {
    if (reading.get(Field.CURRENT_MA).isEmpty()) {
      return reading.flags().contains("CHGS") ? Optional.of(CHARGING) : Optional.empty();
    }
    double milliamps = reading.get(Field.CURRENT_MA).getAsDouble();
    return Optional.of(
        milliamps > RESTING_MA ? CHARGING : milliamps < -RESTING_MA ? DISCHARGING : RESTING);
  }
}
