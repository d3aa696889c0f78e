package io.gaugeway.output.http;

import io.gaugeway.api.Field;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.json.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A pack's recent readings and events, in a fixed amount of memory. Thread-safe. */
final class History {
  private static final int POINTS = 300;
  private static final int EVENTS = 50;

  /** About a point a real second at any speed, with room for a step that comes early. */
  private static final long SPACING_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  private static final List<Field> FIELDS =
      List.of(
          Field.SOC_PERCENT,
          Field.TRUE_SOC_PERCENT,
          Field.VOLTAGE_MV,
          Field.CURRENT_MA,
          Field.TEMPERATURE_C);

  private final long[] seconds = new long[POINTS];
  private final float[][] values = new float[FIELDS.size()][POINTS];
  private final Deque<PackEvent> events = new ArrayDeque<>();
  private long count;
  private long addedNanos;

  synchronized void add(Reading reading) {
    long now = System.nanoTime();
    if (count > 0
        && (now - addedNanos < SPACING_NANOS
            || reading.timeSeconds() == seconds[slot(count - 1)])) {
      return;
    }
    addedNanos = now;
    int slot = slot(count++);
    seconds[slot] = reading.timeSeconds();
    for (int i = 0; i < FIELDS.size(); i++) {
      Field field = FIELDS.get(i);
      boolean known = reading.quality() == Quality.GOOD || field == Field.TRUE_SOC_PERCENT;
      values[i][slot] = known ? (float) reading.get(field).orElse(Double.NaN) : Float.NaN;
    }
  }

  private static int slot(long point) {
    return (int) (point % POINTS);
  }

  synchronized void add(PackEvent event) {
    if (events.size() == EVENTS) {
      events.removeFirst();
    }
    events.add(event);
  }

  synchronized List<PackEvent> events() {
    return List.copyOf(events);
  }

  /** Returns a list for the time and for each field, oldest first. */
  Map<String, Object> columns() {
    long end;
    long[] times;
    float[][] copies;
    // The pack waits for this lock, so only copying is done under it.
    synchronized (this) {
      end = count;
      times = seconds.clone();
      copies = Arrays.stream(values).map(float[]::clone).toArray(float[][]::new);
    }
    List<Integer> slots =
        LongStream.range(Math.max(0, end - POINTS), end).mapToObj(History::slot).toList();
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("time_s", slots.stream().map(slot -> times[slot]).toList());
    for (int i = 0; i < FIELDS.size(); i++) {
      List<@Nullable Number> column = new ArrayList<>();
      for (int slot : slots) {
        column.add(Json.rounded(copies[i][slot], FIELDS.get(i).decimals()));
      }
      columns.put(FIELDS.get(i).key(), column);
    }
    return columns;
  }
}
