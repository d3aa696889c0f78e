package io.gaugeway.tests.cells;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.part.CellsRating;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogPlayer;
import io.gaugeway.tests.Shared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/**
 * Derives the built-in panasonic-18650pf model. With the time constants and the Arrhenius slopes
 * fixed, the voltage is linear in the four tables, so they come from one least-squares solution.
 */
final class PanasonicFit {
  static final CellsRating ONE_CELL = new CellsRating("LION", 1, 1, 2900, 3600, 4200, 2500);
  private static final double[] SOC = {
    0, 1, 2, 4, 6, 8, 10, 13, 16, 20, 25, 30, 40, 50, 60, 70, 80, 90, 95, 98, 100
  };
  private static final int POINTS = SOC.length;
  private static final int[] TAU_SECONDS = {15, 400};
  private static final int R0_KELVIN = 2500;
  private static final int RC_KELVIN = 3000;

  /**
   * The penalty on a bend in a resistance table, which carries its trend to where no log has a
   * load.
   */
  private static final double SMOOTHING = 0.3;

  private record Row(double soc, double amps, double volts, double celsius) {}

  /** Sums normal equations, row by row. */
  private static final class LeastSquares {
    final double[][] left;
    final double[] right;

    LeastSquares(int unknowns) {
      left = new double[unknowns][unknowns];
      right = new double[unknowns];
    }

    void add(double[] x, double y, double weight) {
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; Math.abs(x[i]) > 1e-9 && j < x.length; j++) {
          left[i][j] += weight * x[i] * x[j];
        }
        right[i] += weight * x[i] * y;
      }
    }

    double[] solve() {
      return new QRDecomposition(new Array2DRowRealMatrix(left))
          .getSolver()
          .solve(new ArrayRealVector(right))
          .toArray();
    }
  }

  private PanasonicFit() {}

  static String modelFile() {
    double capacityMah = Math.rint(Log.scan(Shared.log("25c-slow"), ONE_CELL, 2500).chargeOutMah());
    List<Row> mixed = rows("25c-mixed", capacityMah);
    List<Row> steady = rows("new-1-discharge", capacityMah);
    LeastSquares circuit = new LeastSquares(4 * POINTS);
    // The slow discharge is nearly the open-circuit curve, and the 1C one shows the knee near
    // empty.
    add(
        circuit,
        rows("25c-slow", capacityMah).stream().takeWhile(row -> row.soc() > 0.06).toList(),
        10);
    add(circuit, steady, 3);
    add(circuit, mixed, 1);
    add(circuit, rows("0c-us06", capacityMah), 0.3);
    for (int table = 1; table < 4; table++) {
      for (int point = 1; point < POINTS - 1; point++) {
        double[] bend = new double[4 * POINTS];
        int i = table * POINTS + point;
        bend[i - 1] = 1 / (SOC[point] - SOC[point - 1]);
        bend[i + 1] = 1 / (SOC[point + 1] - SOC[point]);
        bend[i] = -bend[i - 1] - bend[i + 1];
        circuit.add(bend, 0, SMOOTHING);
      }
    }
    double[] tables = circuit.solve();
    double[] thermal =
        IntStream.rangeClosed(10, 150)
            .mapToObj(tens -> thermal(List.of(mixed, steady), tables, 10 * tens))
            .min(Comparator.comparingDouble(fit -> fit[2]))
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        """
        # Panasonic NCR18650PF, new. PanasonicFit in launcher/tests derives this file; see docs/cells.md.
        # Measurements: Phillip Kollmeyer, University of Wisconsin-Madison, "Panasonic 18650PF Li-ion
        # Battery Data", Mendeley Data, doi:10.17632/wykht8y7tg.1.
        format: 1
        nameplate-mah: 2900
        capacity-mah: %.0f
        nominal-mv: 3600
        full-mv: 4200
        cutoff-mv: 2500
        soc-percent: %s
        ocv-mv: %s
        r0-milliohm: %s
        r1-milliohm: %s
        r2-milliohm: %s
        knee-percent: 20
        tau1-s: %d
        tau2-s: %d
        r0-activation-k: %d
        rc-activation-k: %d
        heat-capacity-j-per-k: %.0f
        cooling-w-per-k: %.3f
        """,
        capacityMah,
        list(SOC, 0, 1, "%.0f"),
        list(tables, 0, 1000, "%.0f"),
        list(tables, 1, 1000, "%.1f"),
        list(tables, 2, 1000, "%.1f"),
        list(tables, 3, 1000, "%.1f"),
        TAU_SECONDS[0],
        TAU_SECONDS[1],
        R0_KELVIN,
        RC_KELVIN,
        thermal[0],
        thermal[1]);
  }

  private static List<Row> rows(String name, double capacityMah) {
    List<Row> rows = new ArrayList<>();
    double soc = 100;
    try (LogPlayer player = Log.scan(Shared.log(name), ONE_CELL, 2500).play()) {
      while (!player.ended()) {
        player.step();
        soc += 100 * player.amps() / 3.6 / capacityMah;
        rows.add(new Row(soc, player.amps(), player.volts(), player.celsius()));
      }
    }
    return rows;
  }

  private static void add(LeastSquares circuit, List<Row> log, double weight) {
    double[] x = new double[4 * POINTS];
    for (Row row : log) {
      double[] shares = shares(row.soc());
      double colder = 1 / (row.celsius() + 273.15) - 1 / 298.15;
      for (int point = 0; point < POINTS; point++) {
        x[point] = shares[point];
        x[POINTS + point] = shares[point] * row.amps() * Math.exp(R0_KELVIN * colder);
        for (int pair = 0; pair < 2; pair++) {
          int i = (2 + pair) * POINTS + point;
          x[i] +=
              (shares[point] * row.amps() * Math.exp(RC_KELVIN * colder) - x[i])
                  * -Math.expm1(-1.0 / TAU_SECONDS[pair]);
        }
      }
      circuit.add(x, row.volts(), weight / log.size());
    }
  }

  /** Returns how much each point of a table counts at a state of charge. */
  private static double[] shares(double soc) {
    int low = 0;
    while (low < POINTS - 2 && soc >= SOC[low + 1]) {
      low++;
    }
    double[] shares = new double[POINTS];
    shares[low + 1] = Math.max(0, Math.min(1, (soc - SOC[low]) / (SOC[low + 1] - SOC[low])));
    shares[low] = 1 - shares[low + 1];
    return shares;
  }

  /** Returns the heat capacity, the cooling and the squared error for one thermal time constant. */
  private static double[] thermal(List<List<Row>> logs, double[] tables, int tauSeconds) {
    LeastSquares fit = new LeastSquares(2);
    double squares = 0;
    for (List<Row> log : logs) {
      double watts = 0;
      double startShare = 1;
      for (Row row : log) {
        double[] shares = shares(row.soc());
        double ocv =
            IntStream.range(0, POINTS).mapToDouble(point -> shares[point] * tables[point]).sum();
        watts += (row.amps() * (row.volts() - ocv) - watts) / tauSeconds;
        startShare -= startShare / tauSeconds;
        double rise = row.celsius() - startShare * log.get(0).celsius();
        fit.add(new double[] {watts, 1 - startShare}, rise, 1.0 / log.size());
        squares += rise * rise / log.size();
      }
    }
    double[] kelvinPerWattAndAmbient = fit.solve();
    double cooling = 1 / kelvinPerWattAndAmbient[0];
    return new double[] {
      tauSeconds * cooling,
      cooling,
      squares
          - kelvinPerWattAndAmbient[0] * fit.right[0]
          - kelvinPerWattAndAmbient[1] * fit.right[1]
    };
  }

  private static String list(double[] tables, int table, int factor, String format) {
    return Arrays.stream(tables, table * POINTS, (table + 1) * POINTS)
        .mapToObj(value -> String.format(Locale.ROOT, format, value * factor))
        .collect(joining(", ", "[", "]"));
  }
}
