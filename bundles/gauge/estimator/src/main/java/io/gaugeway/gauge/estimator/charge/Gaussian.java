package io.gaugeway.gauge.estimator.charge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A weighted normal distribution, with the steps of a Kalman filter. None of them allocates. */
final class Gaussian {
  final double[] mean;
  double weight;

  private final int size;
  private final double[] covariance;
  private final double[] scratch;

  Gaussian(int size) {
    this.size = size;
    mean = new double[size];
    covariance = new double[size * size];
    scratch = new double[size];
  }

  double variance(int i) {
    return covariance[i * size + i];
  }

  void addVariance(int i, double variance) {
    covariance[i * size + i] += variance;
  }

  /** Sets one quantity anew, independent of the others. */
  void reset(int i, double value, double deviation) {
    scale(i, 0);
    mean[i] = value;
    addVariance(i, deviation * deviation);
  }

  /** Multiplies one quantity by a factor. */
  void scale(int i, double factor) {
    mean[i] *= factor;
    for (int k = 0; k < size; k++) {
      covariance[i * size + k] *= factor;
      covariance[k * size + i] *= factor;
    }
  }

  /** Passes a multiple of one quantity's uncertainty on to another. The means stay. */
  void propagate(int from, int to, double factor) {
    for (int k = 0; k < size; k++) {
      covariance[to * size + k] += factor * covariance[from * size + k];
    }
    for (int k = 0; k < size; k++) {
      covariance[k * size + to] += factor * covariance[k * size + from];
    }
  }

  /**
   * Returns the variance of a measurement with these slopes, and prepares {@link #correct} for it.
   */
  double predictVariance(double[] slopes, double noiseVariance) {
    double variance = noiseVariance;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += covariance[i * size + k] * slopes[k];
      }
      scratch[i] = sum;
      variance += sum * slopes[i];
    }
    return variance;
  }

  /** Takes the measurement that {@link #predictVariance} has prepared. */
  void correct(double residual, double variance) {
    double inverse = 1 / variance;
    for (int i = 0; i < size; i++) {
      mean[i] += scratch[i] * residual * inverse;
      for (int k = 0; k < size; k++) {
        covariance[i * size + k] -= scratch[i] * scratch[k] * inverse;
      }
    }
  }

  /** Takes a direct measurement of one quantity. */
  void observe(int i, double value, double deviation) {
    System.arraycopy(covariance, i * size, scratch, 0, size);
    correct(value - mean[i], variance(i) + deviation * deviation);
  }

  void copyFrom(Gaussian other) {
    System.arraycopy(other.mean, 0, mean, 0, size);
    System.arraycopy(other.covariance, 0, covariance, 0, covariance.length);
    weight = other.weight;
  }

  /** Takes in another, so that the mean and the covariance of the two together are kept. */
  void merge(Gaussian other) {
    if (weight == 0) {
      copyFrom(other);
      return;
    }
    double share = other.weight / (weight + other.weight);
    for (int i = 0; i < size; i++) {
      scratch[i] = other.mean[i] - mean[i];
      mean[i] += share * scratch[i];
    }
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        int at = i * size + k;
        covariance[at] +=
            share * (other.covariance[at] - covariance[at])
                + share * (1 - share) * (scratch[i] * scratch[k]);
      }
    }
    weight += other.weight;
  }

  /** Becomes one of two halves along a quantity, each with half of its variance. */
  void split(int along, Gaussian otherHalf) {
    double norm = 1 / Math.sqrt(2 * variance(along));
    for (int i = 0; i < size; i++) {
      scratch[i] = covariance[along * size + i] * norm;
    }
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        covariance[i * size + k] -= scratch[i] * scratch[k];
      }
    }
    weight /= 2;
    otherHalf.copyFrom(this);
    for (int i = 0; i < size; i++) {
      mean[i] -= scratch[i];
      otherHalf.mean[i] += scratch[i];
    }
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, weight);
    Doubles.write(out, mean);
    Doubles.write(out, covariance);
  }

  void restore(DataInput in) throws IOException {
    weight = Doubles.read(in);
    Doubles.read(in, mean);
    Doubles.read(in, covariance);
  }
}
