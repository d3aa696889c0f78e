package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.part.CellProfile;

/**
 * A typical lithium cobalt oxide cell of 1000 mAh, for a gauge that is not matched to its cell. No
 * figure is TI's.
 */
final class GenericProfile implements CellProfile {
  static final int CHEM_ID = 0x0100;

  private static final double[] SOC = {0, 1, 3, 6, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100};
  private static final double[] OCV_MV = {
    3000, 3300, 3530, 3660, 3690, 3740, 3770, 3790, 3820, 3870, 3940, 4010, 4090, 4180
  };

  @Override
  public double capacityMah() {
    return 1000;
  }

  @Override
  public double openCircuitMv(double socPercent) {
    int next = 1;
    while (next < SOC.length - 1 && SOC[next] < socPercent) {
      next++;
    }
    return OCV_MV[next - 1]
        + (OCV_MV[next] - OCV_MV[next - 1])
            * (socPercent - SOC[next - 1])
            / (SOC[next] - SOC[next - 1]);
  }

  @Override
  public double milliohms(double socPercent, double celsius, double seconds) {
    return (150 - 50 * Math.exp(-seconds / 20))
        * (1 + 2 * Math.exp(-socPercent / 8))
        * cold(celsius);
  }

  @Override
  public double lagSeconds(double celsius, double seconds) {
    return -100 * Math.expm1(-seconds / 200) * cold(celsius);
  }

  private static double cold(double celsius) {
    return Math.exp(0.035 * (25 - celsius));
  }
}
