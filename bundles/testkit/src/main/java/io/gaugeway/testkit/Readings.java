package io.gaugeway.testkit;

import io.gaugeway.api.Battery;
import io.gaugeway.api.Field;

/** Takes values from a battery that must have them. */
public final class Readings {
  private Readings() {}

  public static double value(Battery battery, Field field) {
    return battery.reading().get(field).orElseThrow();
  }
}
