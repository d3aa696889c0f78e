package io.gaugeway.fit;

import io.gaugeway.api.InputException;
import io.gaugeway.log.LogFile;
import io.gaugeway.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A cell model fitted to logs, with how well it follows each. */
public final class Fit {
  /** The voltages to which lithium-ion cells are charged. */
  private static final List<Integer> FULL_MV =
      List.of(2800, 3600, 3650, 4200, 4350, 4400, 4450, 4500);

  private static final double HIGHEST_CUTOFF_VOLTS = 3.35;

  /** A count of charge that is further from the model than this gets a note. */
  private static final double NOTABLE_PERCENT = 1;

  final Circuit circuit;
  final ThermalFit thermal;

  private final List<LogFile> logs;
  private final FitOptions options;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Circuit.Course> courses;
  private final boolean hysteresisMeasured;
  private final double cutoffMv;

  /** The measured and the modelled voltage in one discharge or charge, at each of its times. */
  public record Curve(
      LogFile log, List<Point> points, double chargeMah, double celsius, double rmsMv) {}

  public record Point(double seconds, double measuredVolts, double modelVolts) {}

  /**
   * @throws InputException with the reason, if the logs cannot give a model
   */
  public Fit(List<LogFile> logs, FitOptions options) {
    this.logs = List.copyOf(logs);
    this.options = options;
    for (int log = 0; log < logs.size(); log++) {
      check(logs.get(log));
      List<Piece> found = Piece.of(log, Steps.of(logs.get(log), options));
      if (found.isEmpty()
          || found.stream().anyMatch(piece -> piece.samples.length < Piece.FEWEST_SAMPLES)) {
        throw new InputException(
            logs.get(log).file()
                + ": the log is too short or too sparse to fit. It needs ten rows or more, over a minute or more.");
      }
      pieces.addAll(found);
    }
    Piece guide = guide();
    cutoffMv =
        Double.isNaN(options.cutoffMv())
            ? 50 * Math.floor(guide.lowestVolts() * 20 + 0.3)
            : options.cutoffMv();
    CircuitFit fit =
        new CircuitFit(pieces, guide, cutoffMv / 1000, top -> fullMv(1000 * top) / 1000);
    circuit = fit.circuit;
    courses = fit.courses;
    hysteresisMeasured = fit.hysteresisMeasured;
    thermal = new ThermalFit(pieces, fit);
    if (fullMv() <= nominalMv() || nominalMv() <= cutoffMv) {
      throw new InputException(
          "the logs' mean voltage of "
              + Math.round(nominalMv())
              + " mV is not between the cut-off and the charging voltage. Check --cutoff-mv and --full-mv.");
    }
  }

  private void check(LogFile log) {
    double highest = log.maxVolts() / options.series();
    String reason =
        !log.hasVoltage()
            ? "the log has no voltage, so there is nothing to fit."
            : log.peakAmps() == 0
                ? "no current flows in the log. Leave it out."
                : highest > 4.7
                    ? Numbers.plain(log.maxVolts())
                        + " V is more than one cell has. Say how many are in series, as in --series "
                        + (int) Math.ceil(log.maxVolts() / 4.3)
                        + "."
                    : highest < 2
                        ? Numbers.plain(highest)
                            + " V a cell is no lithium-ion cell, and only those can be fitted."
                        : null;
    if (reason != null) {
      throw new InputException(log.file() + ": " + reason);
    }
  }

  /** Returns the gentlest of the discharges that go all the way, near 25 °C if there is one. */
  private Piece guide() {
    double deepestAh = pieces.stream().mapToDouble(piece -> piece.depthAh).max().orElse(0);
    double lowestVolts = pieces.stream().mapToDouble(Piece::lowestVolts).min().orElse(0);
    // Each 10 °C from 25 °C, and each 0.5 V short of the lowest voltage, counts as twice the load.
    ToDoubleFunction<Piece> harshness =
        piece ->
            piece.loadAmps()
                * Math.pow(
                    2,
                    Math.abs(piece.celsius() - 25) / 10
                        + (piece.lowestVolts() - lowestVolts) / 0.5);
    Piece guide =
        pieces.stream()
            .filter(piece -> piece.depthAh >= 0.9 * deepestAh && piece.loadAmps() > 0)
            .min(Comparator.comparingDouble(harshness))
            .orElseThrow(
                () ->
                    new InputException(
                        "no log has a discharge. A model needs one from full to empty."));
    double highestCutoff =
        Double.isNaN(options.cutoffMv()) ? HIGHEST_CUTOFF_VOLTS : options.cutoffMv() / 1000 + 0.15;
    double firstVolts = guide.steps[0].volts();
    if (guide.lowestVolts() > highestCutoff || guide.lowestVolts() > 0.9 * firstVolts) {
      throw new InputException(
          logs.get(guide.log).file()
              + ": the deepest discharge goes from "
              + Numbers.fixed(firstVolts, 2)
              + " V only to "
              + Numbers.fixed(guide.lowestVolts(), 2)
              + " V. A model needs one from full to empty. If that is your cut-off, give it with --cutoff-mv.");
    }
    return guide;
  }

  public double capacityMah() {
    return 1000 * circuit.capacityAh;
  }

  public double nameplateMah() {
    return Double.isNaN(options.nameplateMah())
        ? Double.parseDouble(ModelFile.rounded(0.97 * capacityMah(), 2))
        : options.nameplateMah();
  }

  public double cutoffMv() {
    return cutoffMv;
  }

  public double fullMv() {
    double chargedVolts =
        pieces.stream().filter(Piece::isCharge).mapToDouble(Piece::highestVolts).max().orElse(0);
    return fullMv(1000 * Math.max(circuit.topVolts(), chargedVolts));
  }

  /** Returns the charging voltage that goes with a voltage at rest. */
  private double fullMv(double topMv) {
    return !Double.isNaN(options.fullMv())
        ? options.fullMv()
        : FULL_MV.stream().filter(usual -> usual >= topMv - 40).findFirst().orElse((int) topMv);
  }

  /** The voltage at half charge, less a little for a load. */
  double nominalMv() {
    return 100 * Math.floor(10 * (halfway(circuit.ocvVolts) - halfway(circuit.hysteresisVolts)));
  }

  private static double halfway(double[] table) {
    return Circuit.interpolate(Circuit.SOC, table, 0.5);
  }

  /** Returns the voltage in a discharge at 1C and 25 °C, with so much of it still to come. */
  public double dischargeCurveMv(double percentLeft) {
    Step[] steps = new Step[(int) (3600 * capacityMah() / nameplateMah())];
    Arrays.fill(steps, new Step(0, 1, -nameplateMah() / 1000, 0, 25, true, 0));
    double[] volts = new double[steps.length];
    circuit.play(steps, new Circuit.Course(1, 1), volts, null);
    long end = Arrays.stream(volts).takeWhile(value -> 1000 * value > cutoffMv).count();
    return 1000 * volts[(int) ((double) Math.max(0, end - 1) * (1 - percentLeft / 100))];
  }

  public List<Curve> curves() {
    List<Curve> curves = new ArrayList<>();
    for (int p = 0; p < pieces.size(); p++) {
      Piece piece = pieces.get(p);
      double[] volts = new double[piece.steps.length];
      circuit.play(piece.steps, courses.get(p), volts, null);
      List<Point> points =
          Arrays.stream(piece.samples)
              .mapToObj(
                  i -> new Point(piece.steps[i].endSeconds(), piece.steps[i].volts(), volts[i]))
              .toList();
      double squares =
          IntStream.range(0, points.size())
              .mapToDouble(
                  s ->
                      piece.weights[s]
                          * Math.pow(points.get(s).measuredVolts() - points.get(s).modelVolts(), 2))
              .sum();
      curves.add(
          new Curve(
              logs.get(piece.log),
              points,
              1000 * (piece.isCharge() ? -piece.riseAh : piece.depthAh),
              piece.celsius(),
              1000 * Math.sqrt(squares)));
    }
    return curves;
  }

  /** Returns what the logs could not tell, each as a sentence. */
  public List<String> gaps() {
    List<String> gaps = new ArrayList<>();
    DoubleSummaryStatistics rates =
        pieces.stream()
            .filter(piece -> piece.loadAmps() > 0)
            .mapToDouble(piece -> piece.loadAmps() / circuit.capacityAh)
            .summaryStatistics();
    DoubleSummaryStatistics celsius =
        pieces.stream().mapToDouble(Piece::celsius).summaryStatistics();
    boolean dynamic = pieces.stream().anyMatch(Piece::isDynamic);
    if (!dynamic && rates.getMax() - rates.getMin() < 0.3) {
      gaps.add(
          "The logs have one load, so the resistance is mostly a typical cell's. Add a discharge at another rate, such as 1C.");
    }
    if (!dynamic) {
      gaps.add("The answer to short loads is a typical cell's. Add pulses or a drive cycle.");
    }
    if (rates.getMin() > 0.3 && !dynamic) {
      gaps.add(
          "The open-circuit curve is estimated from loaded voltages. Add a discharge at C/10 or slower.");
    }
    if (celsius.getMax() - celsius.getMin() < 8) {
      gaps.add(
          "The effect of temperature is a typical cell's. Add a discharge that is 10 °C or more colder.");
    }
    if (!hysteresisMeasured) {
      gaps.add(
          "No log has a long charge, so the hysteresis is a typical cell's: "
              + Math.round(1000 * halfway(circuit.hysteresisVolts))
              + " mV to either side. Add a charge from empty at C/10 or slower.");
    }
    for (int p = 0; p < pieces.size(); p++) {
      double percent = 100 * (1 / courses.get(p).gain() - 1);
      if (Math.abs(percent) > NOTABLE_PERCENT) {
        gaps.add(
            logs.get(pieces.get(p).log).file().getFileName()
                + (pieces.get(p).isCharge() ? ": its charge counts " : ": its discharge counts ")
                + Numbers.fixed(Math.abs(percent), 1)
                + (percent < 0 ? " % less" : " % more")
                + " than the model, which its RMS error leaves out. A sensor's offset or another cell can cause that.");
      }
    }
    logs.stream()
        .filter(log -> !log.hasTemperature())
        .forEach(
            log ->
                gaps.add(
                    log.file().getFileName()
                        + " has no temperature, and is taken to be at 25 °C."));
    if (!thermal.measured) {
      gaps.add("Heating and cooling are a typical cell's, as no log warms the cell by 2 °C.");
    }
    if (Double.isNaN(options.nameplateMah())) {
      gaps.add(
          "The nameplate, which sets 1C, is taken as "
              + Numbers.plain(nameplateMah())
              + " mAh. Give it with --nameplate-mah.");
    }
    curves().stream()
        .filter(curve -> curve.rmsMv() > 50)
        .forEach(
            curve ->
                gaps.add(
                    curve.log().file().getFileName()
                        + (curve.chargeMah() < 0
                            ? " has a charge that is followed poorly. Charges count for little, and fast ones least."
                            : " is followed poorly. Is it of another cell, or of another age?")));
    return gaps;
  }

  /** Returns the model file's text, under some lines of comment. */
  public String modelFile(List<String> comments) {
    return ModelFile.of(this, comments);
  }
}
