package io.gaugeway.gauge.estimator.charge;

import static io.gaugeway.gauge.estimator.charge.CellDynamics.CHARGE;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.WEAR;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.square;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** One cell's hypotheses. It drops, merges and splits them, so that they stay few and narrow. */
final class Mixture {
  static final int MOST = 30;

  private static final double LEAST_WEIGHT = 1e-5;

  /** Two are merged when their squared distance, in their own deviations, is less. */
  private static final double MERGE_DISTANCE = 0.5;

  /** One whose charge has a larger deviation spans too much of the curve, and is split. */
  private static final double WIDEST_CHARGE = 0.04;

  private static final double LEAST_WEIGHT_TO_SPLIT = 0.01;
  private static final int BISECTIONS = 10;

  /** With this factor the logistic function is within 0.01 of the normal distribution. */
  private static final double LOGISTIC = 1.702;

  private final Gaussian[] all = new Gaussian[MOST];
  private int count;

  Mixture() {
    Arrays.setAll(all, i -> new Gaussian(CellDynamics.SIZE));
  }

  int count() {
    return count;
  }

  Gaussian get(int i) {
    return all[i];
  }

  void clear() {
    count = 0;
  }

  Gaussian add(Gaussian like, double weight) {
    Gaussian added = all[count++];
    added.copyFrom(like);
    added.weight = weight;
    return added;
  }

  private void remove(int i) {
    Gaussian spare = all[i];
    all[i] = all[--count];
    all[count] = spare;
  }

  void normalize() {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += all[i].weight;
    }
    for (int i = 0; i < count; i++) {
      all[i].weight /= total;
    }
  }

  void tidy() {
    normalize();
    for (int i = count - 1; i >= 0; i--) {
      if (all[i].weight < LEAST_WEIGHT) {
        remove(i);
      }
    }
    mergeNearerThan(MERGE_DISTANCE);
    for (int i = count - 1; i >= 0 && count < MOST; i--) {
      if (all[i].variance(CHARGE) > square(WIDEST_CHARGE)
          && all[i].weight > LEAST_WEIGHT_TO_SPLIT) {
        all[i].split(CHARGE, all[count++]);
      }
    }
    normalize();
  }

  /** Merges ever more distant ones, until at most so many are left. */
  void reduceTo(int most) {
    for (double distance = MERGE_DISTANCE; count > most; distance *= 2) {
      mergeNearerThan(distance);
    }
  }

  private void mergeNearerThan(double distance) {
    for (int i = 0; i < count; i++) {
      for (int k = count - 1; k > i; k--) {
        double apart = distance(all[i], all[k], CHARGE);
        if (!(apart >= distance || apart + distance(all[i], all[k], WEAR) >= distance)) {
          all[i].merge(all[k]);
          remove(k);
        }
      }
    }
  }

  private static double distance(Gaussian one, Gaussian other, int quantity) {
    return square(one.mean[quantity] - other.mean[quantity])
        / (one.variance(quantity) + other.variance(quantity));
  }

  /** Makes one distribution of them all. */
  void summarize(Gaussian summary) {
    summary.copyFrom(all[0]);
    for (int i = 1; i < count; i++) {
      summary.merge(all[i]);
    }
  }

  double mean(int quantity) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += all[i].weight * all[i].mean[quantity];
    }
    return sum;
  }

  /** Returns how far from a charge the true one is at most, with a probability. */
  double bound(double around, double furtherVariance, double probability) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double tried = (low + high) / 2;
      double within = 0;
      for (int i = 0; i < count; i++) {
        double scale = LOGISTIC / Math.sqrt(all[i].variance(CHARGE) + furtherVariance);
        double off = around - all[i].mean[CHARGE];
        within +=
            all[i].weight * (logistic((off + tried) * scale) - logistic((off - tried) * scale));
      }
      low = within < probability ? tried : low;
      high = within < probability ? high : tried;
    }
    return high;
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(count);
    for (int i = 0; i < count; i++) {
      all[i].save(out);
    }
  }

  void restore(DataInput in) throws IOException {
    count = Doubles.readUpTo(in, MOST);
    if (count == 0) {
      throw new IOException("it holds no estimate of a cell");
    }
    for (int i = 0; i < count; i++) {
      all[i].restore(in);
    }
  }
}
