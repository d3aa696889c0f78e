package io.gaugeway.api;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A pack's stored values at even steps of the time of day, and its events, oldest first.
 *
 * @param step how much time each value sums up
 * @param times when each step begins
 * @param values by a name such as {@code voltage_mv}, a value for each step; NaN for a gap
 * @param events each with its time of day
 * @since 1.1
 */
public record StoredHistory(
    Duration step, List<Instant> times, Map<String, List<Double>> values, List<PackEvent> events) {
  public StoredHistory {
    times = List.copyOf(times);
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    events = List.copyOf(events);
  }
}
