package io.gaugeway.api;

import java.util.Locale;

/** Where a pack's measurements come from. */
public enum Source {
  SIMULATED,
  REPLAYED,
  HARDWARE;

  /** Returns the name that outputs use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
