package io.gaugeway.testkit;

import io.gaugeway.api.Battery;
import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps all that a pack tells its listeners. */
public final class Recorder implements BatteryListener {
  public final List<Reading> readings = Collections.synchronizedList(new ArrayList<>());
  public final List<PackEvent> events = new CopyOnWriteArrayList<>();

  private Duration interval = Duration.ofSeconds(1);

  public static Recorder on(Battery battery) {
    Recorder recorder = new Recorder();
    battery.listen(recorder);
    return recorder;
  }

  /** Takes no readings, which would go over the bus. */
  public static Recorder ofEvents(Battery battery) {
    Recorder recorder = new Recorder();
    recorder.interval = Duration.ZERO;
    battery.listen(recorder);
    return recorder;
  }

  @Override
  public Duration interval() {
    return interval;
  }

  @Override
  public void onReading(Reading reading) {
    readings.add(reading);
  }

  @Override
  public void onEvent(PackEvent event) {
    events.add(event);
  }

  public List<String> messages(PackEvent.Type type) {
    return events.stream().filter(event -> event.type() == type).map(PackEvent::message).toList();
  }

  public List<Reading> good() {
    return List.copyOf(readings).stream()
        .filter(reading -> reading.quality() == Quality.GOOD)
        .toList();
  }
}
