package io.gaugeway.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One discharge of a log with the rests around it, or one charge. It starts from rest. */
final class Piece {
  static final int FEWEST_SAMPLES = 10;

  private static final int MOST_A_LOG = 8;
  private static final int MOST_CHARGES_A_LOG = 2;
  private static final int MOST_SAMPLES = 1500;
  private static final double LONGEST_REST_SECONDS = 3600;

  final int log;
  final Step[] steps;

  /** The net charge that it takes out, at its deepest. */
  final double depthAh;

  /** The net charge that it puts in, at its highest. */
  final double riseAh;

  /**
   * The steps that are compared with the model, and the share of the piece that each stands for.
   */
  final int[] samples;

  final double[] weights;

  private Piece(int log, List<Step> part) {
    this.log = log;
    steps = part.toArray(Step[]::new);
    double net = 0;
    double deepest = 0;
    double highest = 0;
    for (Step step : steps) {
      net -= step.ampHours();
      deepest = Math.max(deepest, net);
      highest = Math.max(highest, -net);
    }
    depthAh = deepest;
    riseAh = highest;
    int[] measured = IntStream.range(0, steps.length).filter(i -> steps[i].measured()).toArray();
    int count = Math.min(MOST_SAMPLES, measured.length);
    samples =
        IntStream.range(0, count)
            .map(i -> measured[(int) ((long) i * measured.length / count)])
            .toArray();
    // Half by the charge that passes, and half alike, which gives pulses and rests their say.
    double[] passed =
        Arrays.stream(samples)
            .mapToDouble(i -> Math.abs(steps[i].amps() * steps[i].seconds()))
            .toArray();
    double total = Arrays.stream(passed).sum();
    weights =
        Arrays.stream(passed)
            .map(charge -> 0.5 / count + (total == 0 ? 0 : 0.5 * charge / total))
            .toArray();
  }

  /**
   * Cuts a log at each recharge. A charge of less than a tenth of the deepest discharge is
   * regeneration.
   */
  static List<Piece> of(int log, List<Step> steps) {
    double[] net = new double[steps.size() + 1];
    double top = 0;
    double deepest = 0;
    for (int i = 0; i < steps.size(); i++) {
      net[i + 1] = net[i] + steps.get(i).ampHours();
      top = Math.max(top, net[i + 1]);
      deepest = Math.max(deepest, top - net[i + 1]);
    }
    if (deepest < 0.1 * top) {
      return List.of(new Piece(log, steps));
    }
    List<Piece> pieces = new ArrayList<>();
    int high = 0;
    int low = 0;
    for (int i = 0; i <= steps.size() && pieces.size() < MOST_A_LOG; i++) {
      low = net[i] < net[low] ? i : low;
      boolean recharged = net[i] > net[low] + 0.1 * deepest;
      if ((recharged || i == steps.size()) && net[high] - net[low] > 0.3 * deepest) {
        pieces.add(
            new Piece(
                log,
                steps.subList(
                    net[high] < 0.02 * deepest && pieces.isEmpty() ? 0 : high,
                    endOfRest(steps, low))));
      }
      if (recharged || net[i] > net[high]) {
        high = i;
        low = i;
      }
    }
    pieces.addAll(charges(log, steps, deepest));
    return pieces;
  }

  /** Returns the long charges that follow a rest, each without the rest after it. */
  private static List<Piece> charges(int log, List<Step> steps, double deepestAh) {
    List<Piece> charges = new ArrayList<>();
    int from = 0;
    while (from < steps.size() && charges.size() < MOST_CHARGES_A_LOG) {
      int to = from;
      while (to < steps.size() && steps.get(to).amps() > 0) {
        to++;
      }
      if (to > from) {
        Piece charge = new Piece(log, steps.subList(from, to));
        boolean rested = from == 0 || steps.get(from - 1).amps() > -charge.peakAmps() / 20;
        if (rested && charge.riseAh > 0.3 * deepestAh && charge.samples.length >= FEWEST_SAMPLES) {
          charges.add(charge);
        }
      }
      from = to + 1;
    }
    return charges;
  }

  boolean isCharge() {
    return riseAh > depthAh;
  }

  double peakAmps() {
    return Arrays.stream(steps).mapToDouble(step -> Math.abs(step.amps())).max().orElse(0);
  }

  double hours() {
    return Arrays.stream(steps).mapToDouble(Step::seconds).sum() / 3600;
  }

  /** Returns the voltage when half of its depth has been taken out. */
  double middleVolts() {
    double outAh = 0;
    for (Step step : steps) {
      outAh -= step.ampHours();
      if (outAh >= depthAh / 2) {
        return step.volts();
      }
    }
    return steps[0].volts();
  }

  double highestVolts() {
    return Arrays.stream(steps).mapToDouble(Step::volts).max().orElse(0);
  }

  private static int endOfRest(List<Step> steps, int from) {
    int end = from;
    for (double seconds = 0;
        end < steps.size() && seconds < LONGEST_REST_SECONDS && steps.get(end).ampHours() <= 0;
        end++) {
      seconds += steps.get(end).seconds();
    }
    return end;
  }

  /** Returns the mean current of its discharging, weighted by charge. */
  double loadAmps() {
    return meanByCharge(step -> -step.amps());
  }

  double celsius() {
    return meanByCharge(Step::celsius);
  }

  private double meanByCharge(ToDoubleFunction<Step> value) {
    double sum = 0;
    double total = 0;
    for (Step step : steps) {
      sum += value.applyAsDouble(step) * Math.abs(step.amps()) * step.seconds();
      total += Math.abs(step.amps()) * step.seconds();
    }
    return sum / total;
  }

  double lowestVolts() {
    return Arrays.stream(steps)
        .filter(step -> step.amps() < 0)
        .mapToDouble(Step::volts)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns whether the current often steps by more than a quarter of the load. */
  boolean isDynamic() {
    double load = Math.abs(loadAmps());
    return IntStream.range(1, steps.length)
            .filter(i -> Math.abs(steps[i].amps() - steps[i - 1].amps()) > load / 4)
            .count()
        >= 20;
  }
}
