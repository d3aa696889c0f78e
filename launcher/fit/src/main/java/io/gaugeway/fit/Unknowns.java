package io.gaugeway.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The numbers that a fit looks for. Each has a typical value and a spread, which count as one more
 * measurement. So a number on which the logs are silent stays typical, and one that they show
 * follows them.
 */
final class Unknowns {
  private static final double STEP = 1e-5;
  private static final int MOST_ITERATIONS = 40;

  /** The search ends when a step gains less than this share of the sum of squares. */
  private static final double LEAST_GAIN = 3e-4;

  private static final double FIRST_DAMPING = 100;
  private static final double LEAST_DAMPING = 0.01;
  private static final double MOST_DAMPING = 1e12;

  private final List<Double> starts = new ArrayList<>();
  private final List<ToDoubleFunction<double[]>> beliefs = new ArrayList<>();

  /** Adds an unknown with nothing known of it, and returns its index. */
  int add(double start) {
    starts.add(start);
    return starts.size() - 1;
  }

  int add(double typical, double spread) {
    return add(typical, typical, spread);
  }

  /** Adds an unknown whose search starts elsewhere than at its typical value. */
  int add(double start, double typical, double spread) {
    int index = add(start);
    believe(values -> (values[index] - typical) / spread);
    return index;
  }

  /** Adds something that is thought to be zero, in units of its spread. */
  void believe(ToDoubleFunction<double[]> belief) {
    beliefs.add(belief);
  }

  /**
   * Returns the values for which the errors and the beliefs have the least sum of squares. A later
   * call starts from them. This is Levenberg's method on the normal equations, which for thousands
   * of errors is several times faster than a library's QR decomposition.
   */
  double[] solve(UnaryOperator<double[]> errors) {
    UnaryOperator<double[]> all =
        values ->
            DoubleStream.concat(
                    Arrays.stream(errors.apply(values)),
                    beliefs.stream().mapToDouble(belief -> belief.applyAsDouble(values)))
                .map(error -> Double.isFinite(error) ? error : 1e6)
                .toArray();
    double[] best = starts.stream().mapToDouble(Double::doubleValue).toArray();
    double[] here = all.apply(best);
    double damping = FIRST_DAMPING;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double before = dot(here, here);
      double[][] slopes = slopes(all, best, here);
      RealMatrix normal = normal(slopes);
      ArrayRealVector downhill = new ArrayRealVector(best.length);
      for (int i = 0; i < best.length; i++) {
        downhill.setEntry(i, -dot(slopes[i], here));
      }
      for (; damping < MOST_DAMPING; damping *= 4) {
        double[] tried = step(normal, downhill, damping).add(new ArrayRealVector(best)).toArray();
        double[] there = all.apply(tried);
        if (dot(there, there) < before) {
          best = tried;
          here = there;
          break;
        }
      }
      damping = Math.max(LEAST_DAMPING, damping / 5);
      if (before - dot(here, here) <= LEAST_GAIN * before) {
        break;
      }
    }
    for (int i = 0; i < best.length; i++) {
      starts.set(i, best[i]);
    }
    return best;
  }

  private static RealVector step(RealMatrix normal, RealVector downhill, double damping) {
    RealMatrix damped = normal.copy();
    for (int i = 0; i < downhill.getDimension(); i++) {
      damped.addToEntry(i, i, damping);
    }
    DecompositionSolver solver = new LUDecomposition(damped).getSolver();
    return solver.isNonSingular() ? solver.solve(downhill) : downhill.mapMultiply(0);
  }

  /** Returns, for each unknown, how each error changes with it. */
  private static double[][] slopes(UnaryOperator<double[]> errors, double[] values, double[] here) {
    return IntStream.range(0, values.length)
        .parallel()
        .mapToObj(
            unknown -> {
              double[] moved = values.clone();
              moved[unknown] += STEP;
              double[] there = errors.apply(moved);
              Arrays.setAll(there, i -> (there[i] - here[i]) / STEP);
              return there;
            })
        .toArray(double[][]::new);
  }

  private static RealMatrix normal(double[][] slopes) {
    RealMatrix normal = new Array2DRowRealMatrix(slopes.length, slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        double product = dot(slopes[i], slopes[j]);
        normal.setEntry(i, j, product);
        normal.setEntry(j, i, product);
      }
    }
    return normal;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
