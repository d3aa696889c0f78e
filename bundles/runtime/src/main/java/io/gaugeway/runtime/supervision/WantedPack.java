package io.gaugeway.runtime.supervision;

import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A pack that is asked for, and how its clock is to run.
 *
 * @param definition is asked at each attempt, and throws while the pack's file or device is away
 */
public record WantedPack(Supplier<PackDefinition> definition, double speed, boolean loop) {
  /** Reads the value of the key {@code speed}. */
  public static double speed(String text, Origin origin) {
    double speed = text.equalsIgnoreCase("max") ? RunOptions.MAX_SPEED : Numbers.parse(text);
    if (Double.isNaN(speed) || speed <= 0) {
      throw origin.problem(
          "speed cannot be " + Names.quoted(text) + ". Give a number above 0, or max.");
    }
    return speed;
  }

  /** Reads the value of the key {@code loop}. */
  public static boolean loop(String text, Origin origin) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default ->
          throw origin.problem("loop cannot be " + Names.quoted(text) + ". Give true or false.");
    };
  }

  RunOptions options() {
    return RunOptions.atSpeed(speed)
        .withAtEnd(loop ? RunOptions.AtEnd.LOOP : RunOptions.AtEnd.REST);
  }
}
