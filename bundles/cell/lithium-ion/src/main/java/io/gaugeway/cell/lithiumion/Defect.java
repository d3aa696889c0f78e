package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.Fault;
import java.util.Locale;

/** What can be wrong with one series cell. */
enum Defect {
  WEAK_CELL("One cell has 60 % of its capacity and twice its resistance"),
  SHORTED_CELL("One cell is shorted inside, and shows no voltage"),
  OPEN_CELL("One cell's connection is broken, so that hardly any current flows");

  private final String description;

  Defect(String description) {
    this.description = description;
  }

  Fault fault() {
    return new Fault(name().toLowerCase(Locale.ROOT).replace('_', '-'), description);
  }
}
