package io.gaugeway.driver.powersupply;

import java.util.List;

/** What follows from a battery's technology and design voltages. What does not is NaN. */
record Design(String technology, double minMv, double maxMv) {
  private static final List<String> LITHIUM_ION = List.of("Li-ion", "Li-poly", "LiMn");

  /** No nominal voltage is further below the charging voltage; 3.6 V of 4.2 V is 0.86. */
  private static final double MIN_NOMINAL_SHARE = 0.82;

  // One lithium-ion cell is nominal from the first to the second, and full from there to the third.
  private static final double MIN_NOMINAL_MV = 3500;
  private static final double MAX_NOMINAL_MV = 4000;
  private static final double MAX_FULL_MV = 4490;

  /** ACPI and SBS give the nominal voltage as voltage_min_design; others give a limit there. */
  double nominalMv() {
    boolean isEmptyVoltage = minMv < MIN_NOMINAL_MV || minMv < MIN_NOMINAL_SHARE * maxMv;
    return isEmptyVoltage || isOneFullCell(minMv) ? Double.NaN : minMv;
  }

  private static boolean isOneFullCell(double mv) {
    return mv > MAX_NOMINAL_MV && mv <= MAX_FULL_MV;
  }

  /** Counts lithium-ion cells. Either design voltage may be the nominal or the charging one. */
  double seriesCells() {
    if (!LITHIUM_ION.contains(technology)) {
      boolean untold = technology.isEmpty() || technology.equals("Unknown");
      return untold && isOneFullCell(maxMv) ? 1 : Double.NaN;
    }
    double mv = maxMv > 0 ? maxMv : minMv;
    double cells = Math.ceil(mv / MAX_FULL_MV);
    return mv / cells >= MIN_NOMINAL_MV ? cells : Double.NaN;
  }

  /** Returns whether the voltage is a single lithium cell's, or that of a flat pack of more. */
  boolean mayBeOneCell(double nowMv) {
    return technology.startsWith("Li") && Double.isNaN(nominalMv()) && nowMv <= MAX_FULL_MV;
  }
}
