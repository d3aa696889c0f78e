package io.gaugeway.output.serving;

import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Reading;
import java.util.List;
import java.util.Optional;

/** Which way a battery's current goes. */
public enum Flow {
  CHARGING,
  DISCHARGING,
  RESTING;

  /** Up to this much may be a converter's offset. */
  private static final double RESTING_MA = 10;

  /**
   * Returns the direction, if the reading tells it. A gauge that reports no current may still flag
   * a charge.
   *
   * @param known the driver's descriptions of its flags
   */
  public static Optional<Flow> of(Reading reading, List<Flag> known) {
    if (reading.get(Field.CURRENT_MA).isEmpty()) {
      return Flag.setIn(reading, known).stream().anyMatch(flag -> flag.role() == Flag.Role.CHARGING)
          ? Optional.of(CHARGING)
          : Optional.empty();
    }
    double milliamps = reading.get(Field.CURRENT_MA).getAsDouble();
    return Optional.of(
        milliamps > RESTING_MA ? CHARGING : milliamps < -RESTING_MA ? DISCHARGING : RESTING);
  }
}
