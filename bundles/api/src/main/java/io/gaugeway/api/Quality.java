package io.gaugeway.api;

import java.util.Locale;

/** How far a reading can be trusted. */
public enum Quality {
  /** Read from the battery just now. */
  GOOD,
  /** The last good values: the battery did not answer, or its pack waits for a part. */
  STALE,
  /** No values: the battery has not answered several times in a row, or never has. */
  ABSENT;

  /** Returns the name that outputs use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
