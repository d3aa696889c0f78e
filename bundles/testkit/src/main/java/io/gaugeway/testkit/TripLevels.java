package io.gaugeway.testkit;

import io.gaugeway.testkit.ChipUnderTest.Fets;
import java.util.List;

/** The levels at which a chip opens each of its FETs. */
record TripLevels(List<Double> charge, List<Double> discharge) {
  /** Measures a chip whose FETs are both on. */
  static TripLevels of(ChipUnderTest chip) {
    return new TripLevels(chip.tripLevels(true), chip.tripLevels(false));
  }

  /** Returns whether each FET is off, or trips at these levels. */
  boolean protect(ChipUnderTest chip) {
    // The guard's thread must not switch between the looks.
    synchronized (chip) {
      Fets fets = chip.fets();
      return (!fets.charges() || chip.tripLevels(true).equals(charge))
          && (!fets.discharges() || chip.tripLevels(false).equals(discharge));
    }
  }
}
