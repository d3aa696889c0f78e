package io.gaugeway.output.http;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * The routes that change a simulated pack. All go through {@link Pack#steer}, which reaches no file
 * and no hardware.
 */
final class Controls {
  private Controls() {}

  /** Does what a request asks, such as {@code PUT faults/*}, where the star stands for the name. */
  static void apply(Pack pack, String route, String name, InputStream body) throws IOException {
    switch (route) {
      case "POST steps" -> {
        List<String> steps = Body.values(body, "steps");
        if (steps.isEmpty()) {
          throw Body.misshapen("steps");
        }
        pack.steer(steps.toArray(String[]::new));
      }
      case "PUT faults/*" ->
          pack.steer(
              "Inject "
                  + word(name)
                  + Body.values(body, "seconds").stream()
                      .map(seconds -> " for " + seconds + " seconds")
                      .collect(joining()));
      case "DELETE faults/*" -> pack.steer("Clear " + word(name));
      case "PUT parts/*" ->
          pack.steer(
              "Set "
                  + Kind.of(name)
                      .orElseThrow(
                          () -> new Refusal(404, "A pack has no " + Names.quoted(name) + "."))
                      .key()
                  + ".type to "
                  + word(Body.value(body, "type")));
      case "PUT speed" -> setSpeed(pack, Body.value(body, "speed"));
      default -> throw Routes.noSuchRoute();
    }
  }

  private static String word(String text) {
    if (!text.matches("[\\w.-]+")) {
      throw new InputException(Names.quoted(text) + " is not the name of a part or a fault.");
    }
    return text;
  }

  private static void setSpeed(Pack pack, String text) {
    double speed = text.equals("max") ? RunOptions.MAX_SPEED : Numbers.parse(text);
    if (Double.isNaN(speed) || speed < 0.001) {
      throw new InputException(
          Names.quoted(text) + " is not a speed. Give a number from 0.001 up, or \"max\".");
    }
    if (pack.speed() == 0) {
      throw new RunException("The pack " + pack.id() + " is not running.");
    }
    pack.setSpeed(speed);
  }
}
