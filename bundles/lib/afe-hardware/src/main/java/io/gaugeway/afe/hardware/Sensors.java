package io.gaugeway.afe.hardware;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The current and the temperature, from Linux's channels. */
public final class Sensors {
  private final Settings settings;
  private final PartContext context;
  private final Channel current;
  private final @Nullable Channel temperature;

  public static List<Setting> settings() {
    return List.of(
        Setting.text(
            "current", "The channel of the current, or of the voltage across the sense resistor"),
        Setting.number(
                "current-gain",
                "",
                -1e6,
                1e6,
                "What that channel is multiplied by, so that a charge is positive")
            .withDefault("1"),
        Setting.text(
            "temperature",
            "The channel of the cells' temperature; without one, ambient stands in"));
  }

  public Sensors(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    if (!settings.has("current")) {
      throw settings.problem(
          "current",
          "it is missing. Name the channel of the current, such as /sys/class/hwmon/ina226/curr1_input.");
    }
    current = new Channel(settings.path("current"), settings, "current");
    temperature =
        settings.has("temperature")
            ? new Channel(settings.path("temperature"), settings, "temperature")
            : null;
    if (current.isTemperature() || (temperature != null && !temperature.isTemperature())) {
      throw settings.problem(
          current.isTemperature() ? "current" : "temperature",
          "this channel measures something else.");
    }
  }

  public double senseMicrovolts() throws IOException {
    return current.read()
        * settings.number("current-gain")
        * (current.isCurrent() ? settings.number("sense-milliohm") : 1000);
  }

  public double celsius() throws IOException {
    return temperature == null ? context.ambientCelsius() : temperature.read() / 1000;
  }

  /** Gives a gauge a temperature as its own sensor, and its thermistor, would. */
  public static void setTemperature(Sample sample, double celsius, PartContext context) {
    sample.setDieCelsius(celsius);
    sample.setThermistorOhms(
        context.has(Kind.THERMISTOR)
            ? context.thermistor().ohms(celsius)
            : Double.POSITIVE_INFINITY);
  }
}
