package io.gaugeway.history;

import io.gaugeway.api.PackEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Minutes and events in the order of their recording. Not thread-safe. */
final class Journal {
  static final long MINUTE_MILLIS = TimeUnit.MINUTES.toMillis(1);
  static final int MOST_EVENTS = 1000;

  /**
   * One minute's readings, summed up.
   *
   * @param number the minutes from 1970 to its start
   * @param values one for each {@link Series}, NaN if no good reading had it
   */
  record Minute(long number, List<Float> values) {}

  final List<Minute> minutes = new ArrayList<>();

  /** Each has a time. */
  final List<PackEvent> events = new ArrayList<>();

  /** Adds an event. Of too many, the oldest step goes, so that a scenario crowds out no trip. */
  void add(PackEvent event) {
    events.add(event);
    if (events.size() > MOST_EVENTS) {
      int oldest = 0;
      while (oldest < MOST_EVENTS && events.get(oldest).type() != PackEvent.Type.STEP) {
        oldest++;
      }
      events.remove(oldest < MOST_EVENTS ? oldest : 0);
    }
  }

  Journal addAll(Journal later) {
    minutes.addAll(later.minutes);
    later.events.forEach(this::add);
    return this;
  }

  /** Moves all times, and each minute to the nearest whole one. */
  void shift(long millis) {
    long by = Math.round((double) millis / MINUTE_MILLIS);
    minutes.replaceAll(minute -> new Minute(minute.number() + by, minute.values()));
    events.replaceAll(event -> at(event, millisOf(event) + millis));
  }

  void clear() {
    minutes.clear();
    events.clear();
  }

  static long millisOf(PackEvent event) {
    return event.time().orElseThrow().toEpochMilli();
  }

  static PackEvent at(PackEvent event, long millis) {
    return new PackEvent(
        event.pack(),
        event.timeSeconds(),
        event.type(),
        event.message(),
        Optional.of(Instant.ofEpochMilli(millis)));
  }
}
