package io.gaugeway.driver.auto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import java.io.ByteArrayInputStream;

/** An installed driver's factory, with its service properties. */
record Candidate(String type, PartFactory factory, int ranking, long serviceId) {
  /** Makes and opens the driver for a chip that this factory has found. */
  Driver open(Detection detection, PartContext context) {
    String yaml =
        detection.settings().entrySet().stream()
            .map(entry -> entry.getKey() + ": " + entry.getValue())
            .collect(joining(", ", "{", "}"));
    Settings settings =
        context.readSettings(
            "driver " + type, new ByteArrayInputStream(yaml.getBytes(UTF_8)), factory.settings());
    Driver driver = (Driver) factory.create(settings, context);
    try {
      driver.checkFit();
      driver.open();
      return driver;
    } catch (RuntimeException e) {
      driver.close();
      throw e;
    }
  }
}
