package io.gaugeway.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * The numbers that a fit looks for. Each has a typical value and a spread, which count as one more
 * measurement. So a number on which the logs are silent stays typical, and one that they show
 * follows them.
 */
final class Unknowns {
  private static final double STEP = 1e-5;
  private static final int MOST_ITERATIONS = 60;

  private final List<Double> starts = new ArrayList<>();
  private final List<ToDoubleFunction<double[]>> beliefs = new ArrayList<>();

  /** Adds an unknown with nothing known of it, and returns its index. */
  int add(double start) {
    starts.add(start);
    return starts.size() - 1;
  }

  int add(double typical, double spread) {
    int index = add(typical);
    believe(values -> (values[index] - typical) / spread);
    return index;
  }

  /** Adds something that is thought to be zero, in units of its spread. */
  void believe(ToDoubleFunction<double[]> belief) {
    beliefs.add(belief);
  }

  /**
   * Returns the values for which the errors and the beliefs have the least sum of squares. A later
   * call starts from them.
   */
  double[] solve(UnaryOperator<double[]> errors) {
    UnaryOperator<double[]> all =
        values ->
            DoubleStream.concat(
                    Arrays.stream(errors.apply(values)),
                    beliefs.stream().mapToDouble(belief -> belief.applyAsDouble(values)))
                .map(error -> Double.isFinite(error) ? error : 1e6)
                .toArray();
    double[] start = starts.stream().mapToDouble(Double::doubleValue).toArray();
    double[] best =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.01)
            .withCostRelativeTolerance(1e-5)
            .optimize(
                new LeastSquaresBuilder()
                    .start(start)
                    .target(new double[all.apply(start).length])
                    .model(all::apply, values -> slopes(all, values))
                    .lazyEvaluation(true)
                    .checker((iteration, before, now) -> iteration >= MOST_ITERATIONS)
                    .maxEvaluations(Integer.MAX_VALUE)
                    .maxIterations(Integer.MAX_VALUE)
                    .build())
            .getPoint()
            .toArray();
    IntStream.range(0, best.length).forEach(i -> starts.set(i, best[i]));
    return best;
  }

  private static double[][] slopes(UnaryOperator<double[]> errors, double[] values) {
    double[] here = errors.apply(values);
    double[][] slopes = new double[here.length][values.length];
    IntStream.range(0, values.length)
        .parallel()
        .forEach(
            unknown -> {
              double[] moved = values.clone();
              moved[unknown] += STEP;
              double[] there = errors.apply(moved);
              for (int i = 0; i < here.length; i++) {
                slopes[i][unknown] = (there[i] - here[i]) / STEP;
              }
            });
    return slopes;
  }
}
