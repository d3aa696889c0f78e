package io.gaugeway.runtime.scenario;

import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.runtime.chain.Wiring;
import io.gaugeway.runtime.spec.Origin;

/** What a scenario does to its pack. */
public interface ScenarioTarget {
  Wiring wiring();

  Reading read();

  void change(String key, String value, Origin origin);

  /** Starts a fault for so many seconds, or ends it if they are zero. */
  void inject(String fault, long seconds);

  void announce(PackEvent.Type type, String message);
}
