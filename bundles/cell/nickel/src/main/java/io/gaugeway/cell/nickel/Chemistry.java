package io.gaugeway.cell.nickel;

/**
 * What sets the two nickel chemistries apart. Only the NiMH curve is measured; all else is typical.
 */
@SuppressWarnings("ImmutableEnumChecker") // The curve is never written.
enum Chemistry {
  // spotless:off
  NICD("NiCd", 25, 0.022, 0.004, new double[] {1.35, 1.32, 1.295, 1.27, 1.25, 1.238, 1.228, 1.21, 1.19, 1.16, 1.10, 1.04, 0.7}),
  /** One AA cell at C/9 and 25 °C, from nathanpc/battery-capacity. */
  NIMH("NiMH", 35, 0.035, 0.002, new double[] {1.369, 1.335, 1.31, 1.281, 1.256, 1.251, 1.242, 1.217, 1.192, 1.151, 1.084, 1.03, 0.67});
  // spotless:on

  /** The depths of discharge at which the curve has its points. */
  private static final double[] DEPTHS = {
    0, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.98, 0.99, 1
  };

  final String abbreviation;
  final double selfDischargePercent;

  /** The series resistance times the capacity. */
  final double ohmAmpHours;

  /** How far the charging voltage falls with each kelvin, which makes the drop after full. */
  final double voltsPerKelvin;

  private final double[] volts;

  Chemistry(
      String abbreviation,
      double selfDischargePercent,
      double ohmAmpHours,
      double voltsPerKelvin,
      double[] volts) {
    this.abbreviation = abbreviation;
    this.selfDischargePercent = selfDischargePercent;
    this.ohmAmpHours = ohmAmpHours;
    this.voltsPerKelvin = voltsPerKelvin;
    this.volts = volts;
  }

  /** Returns the voltage after a light discharge to so much charge, from 0 to 1. */
  double volts(double soc) {
    double depth = Math.max(0, 1 - soc);
    int next = 1;
    while (next < DEPTHS.length - 1 && DEPTHS[next] < depth) {
      next++;
    }
    return Math.max(
        0,
        volts[next - 1]
            + (volts[next] - volts[next - 1])
                * (depth - DEPTHS[next - 1])
                / (DEPTHS[next] - DEPTHS[next - 1]));
  }
}
