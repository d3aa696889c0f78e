package com.example;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.util.List;

public final class LongLead implements PartFactory {
  @Override
  public String description() {
    return "A 10 kOhm thermistor behind a resistive lead";
  }

  @Override
  public List<Setting> settings() {
    return List.of(Setting.number("lead-ohms", "Ohm", 0, 2000, "The lead").withDefault("500"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    double lead = settings.number("lead-ohms");
    return Thermistor.through(
        new double[] {0, 25, 60}, new double[] {27_280 + lead, 10_000 + lead, 3020 + lead});
  }
}
