package io.gaugeway.afe.iio;

import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Makes a front end of any converters that Linux has drivers for. */
@Component
@PartType(kind = Kind.AFE, type = "iio")
public final class IioFactory implements PartFactory {
  @Override
  public String description() {
    return "Linux IIO or hwmon channels on real cells. It only measures.";
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(
            Stream.of(
                Setting.files(
                        "voltages",
                        "A channel for each cell, from the bottom up; or one for the whole pack")
                    .asRequired(),
                Setting.numbers(
                    "voltage-gains",
                    "",
                    1e-3,
                    1e3,
                    "What each is multiplied by, to undo its divider"),
                Setting.choice(
                    "wiring",
                    List.of("taps", "cells"),
                    "Whether a channel measures from the pack's minus, or across its own cell"),
                Setting.number("sense-milliohm", "mΩ", 0.1, 1000, "The sense resistor")
                    .withDefault("10")),
            Sensors.settings().stream())
        .toList();
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Iio(settings, context);
  }
}
