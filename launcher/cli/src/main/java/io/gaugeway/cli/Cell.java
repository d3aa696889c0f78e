package io.gaugeway.cli;

import io.gaugeway.text.Numbers;
import java.util.OptionalDouble;

/** A number in a table. */
final class Cell {
  private Cell() {}

  /** Writes a value over a divisor, or a dash if there is none. */
  static String of(OptionalDouble value, double divisor, int decimals) {
    return value.isPresent() ? Numbers.fixed(value.getAsDouble() / divisor, decimals) : "-";
  }
}
