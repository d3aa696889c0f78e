package io.gaugeway.cli;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Reading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a run's readings for a chart. When it is full, it keeps every other and reads half as
 * often.
 */
final class Trace implements BatteryListener {
  private static final int MOST_READINGS = 2000;

  private final List<Reading> readings = new ArrayList<>();
  private long intervalSeconds = 1;

  @Override
  public synchronized void onReading(Reading reading) {
    if (readings.size() >= MOST_READINGS) {
      intervalSeconds *= 2;
      readings
          .subList(1, readings.size())
          .removeIf(kept -> kept.timeSeconds() % intervalSeconds != 0);
    }
    readings.add(reading);
  }

  @Override
  public synchronized Duration interval() {
    return Duration.ofSeconds(intervalSeconds);
  }

  synchronized List<Reading> readings() {
    return List.copyOf(readings);
  }
}
