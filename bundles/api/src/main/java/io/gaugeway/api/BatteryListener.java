package io.gaugeway.api;

import java.time.Duration;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Receives readings and events. Pass one to {@link Battery#listen}, or register it as an OSGi
 * service to listen to all packs.
 *
 * <p>A pack calls its listeners between two steps, one call at a time, and waits for them. A
 * listener on several packs must be thread-safe. It may read its pack, but may not run steps on it.
 */
@ConsumerType
@FunctionalInterface
public interface BatteryListener {
  /** Receives a run's first and last reading, and one at each multiple of {@link #interval}. */
  void onReading(Reading reading);

  /** Receives an event. */
  default void onEvent(PackEvent event) {}

  /** Returns the pack time between readings. Asked again after each. Zero means events only. */
  default Duration interval() {
    return Duration.ofSeconds(1);
  }
}
