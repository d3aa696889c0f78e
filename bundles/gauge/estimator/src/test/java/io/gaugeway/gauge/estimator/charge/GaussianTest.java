package io.gaugeway.gauge.estimator.charge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GaussianTest {
  /** Two quantities, of which the second is its own noise plus a multiple of the first. */
  private static Gaussian correlated(double deviation, double factor) {
    Gaussian gaussian = new Gaussian(2);
    gaussian.weight = 1;
    gaussian.reset(0, 10, deviation);
    gaussian.reset(1, 20, 1);
    gaussian.propagate(0, 1, factor);
    return gaussian;
  }

  @Test
  void aMeasurementOfOneQuantityMovesTheOther() {
    Gaussian gaussian = correlated(2, 3);

    gaussian.observe(0, 12, 2);

    assertThat(gaussian.mean).containsExactly(11, 23);
    assertThat(gaussian.variance(0)).isEqualTo(2);
    assertThat(gaussian.variance(1)).isEqualTo(19);
  }

  @Property(seed = "1")
  void mergingTheHalvesOfASplitGivesTheWhole(
      @ForAll @DoubleRange(min = 0.01, max = 9) double deviation,
      @ForAll @DoubleRange(min = -5, max = 5) double factor) {
    Gaussian whole = correlated(deviation, factor);
    Gaussian half = correlated(deviation, factor);
    Gaussian other = new Gaussian(2);

    half.split(0, other);
    assertThat(half.variance(0)).isCloseTo(whole.variance(0) / 2, within(1e-9));
    half.merge(other);

    double[] sum = {1, 1};
    assertThat(half.mean).containsExactly(whole.mean, within(1e-9));
    assertThat(half.predictVariance(sum, 0)).isCloseTo(whole.predictVariance(sum, 0), within(1e-9));
    assertThat(half.weight).isEqualTo(1);
  }
}
