package io.gaugeway.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The places in a pack's chain, in the order in which their parts are made. */
public enum Kind {
  CELLS,
  THERMISTOR,
  AFE,
  GAUGE,
  TRANSPORT,
  DRIVER;

  /** Returns the kind's key in a pack file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the kind with this key, in any letter case. */
  public static Optional<Kind> of(String key) {
    return Arrays.stream(values()).filter(kind -> kind.name().equalsIgnoreCase(key)).findFirst();
  }
}
