package io.gaugeway.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the heat capacity and the cooling from the temperatures of the pieces in which the cell
 * warms.
 */
final class ThermalFit {
  /**
   * The error over a whole piece that weighs as much as an unknown that is one spread from typical.
   */
  private static final double PIECE_KELVIN = 0.1;

  final double joulesPerKelvin;
  final double wattsPerKelvin;

  /** Whether any piece warms the cell enough to tell. */
  final boolean measured;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Heating(Piece piece, double[] watts, int ambient) {}

  ThermalFit(List<Piece> pieces, CircuitFit fit) {
    // Typical of a cell in still air: its mass goes with its capacity, and its surface more slowly.
    Unknowns unknowns = new Unknowns();
    int heat = unknowns.add(Math.log(17 * fit.circuit.capacityAh), 0.5);
    int cooling = unknowns.add(Math.log(0.05 * Math.pow(fit.circuit.capacityAh, 2.0 / 3)), 0.7);
    List<Heating> heatings = new ArrayList<>();
    for (int p = 0; p < pieces.size(); p++) {
      Piece piece = pieces.get(p);
      double[] watts = new double[piece.steps.length];
      fit.circuit.play(piece.steps, fit.courses.get(p), new double[watts.length], watts);
      DoubleSummaryStatistics range =
          Arrays.stream(piece.steps).mapToDouble(Step::celsius).summaryStatistics();
      if (range.getMax() > piece.steps[0].celsius() + 2) {
        heatings.add(new Heating(piece, watts, unknowns.add(range.getMin(), 0.5)));
      }
    }
    measured = !heatings.isEmpty();
    double[] best =
        unknowns.solve(
            values ->
                heatings.stream()
                    .flatMapToDouble(
                        heating ->
                            errors(
                                heating,
                                Math.exp(values[heat]),
                                Math.exp(values[cooling]),
                                values[heating.ambient()]))
                    .toArray());
    joulesPerKelvin = Math.exp(best[heat]);
    wattsPerKelvin = Math.exp(best[cooling]);
  }

  private static DoubleStream errors(Heating heating, double joules, double watts, double ambient) {
    Piece piece = heating.piece();
    double[] celsius = new double[piece.steps.length];
    double now = piece.steps[0].celsius();
    for (int i = 0; i < celsius.length; i++) {
      double settled = ambient + heating.watts()[i] / watts;
      now = settled + (now - settled) * Math.exp(-piece.steps[i].seconds() * watts / joules);
      celsius[i] = now;
    }
    return IntStream.range(0, piece.samples.length)
        .mapToDouble(
            s ->
                (celsius[piece.samples[s]] - piece.steps[piece.samples[s]].celsius())
                    * Math.sqrt(piece.weights[s])
                    / PIECE_KELVIN);
  }
}
