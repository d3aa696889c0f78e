package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.InputException;
import io.gaugeway.fit.Fit;
import io.gaugeway.fit.FitOptions;
import io.gaugeway.log.LogFile;
import io.gaugeway.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description = "Fit a cell model to logs. One slow discharge is enough for a first one.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Example:",
      "  gaugeway fit slow.csv 1c.csv cold.csv --out my-cell.yaml --plot fit.svg"
    })
final class FitCommand extends PlainCommand {
  private static final String ROW = "%-40s%10s%8s%10s";

  @Parameters(paramLabel = "LOG", arity = "1..*", description = "Logs of one cell type at one age.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      required = true,
      order = 1,
      description = "The model file to write, for cells.model.")
  Path out = Path.of("");

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      order = 2,
      description = "Draw the model's voltage over each log's.")
  @Nullable Path plot;

  @Option(
      names = "--nameplate-mah",
      paramLabel = "N",
      order = 3,
      description = "One cell's rated capacity. Default: from the logs.")
  double nameplateMah = Double.NaN;

  @Option(
      names = "--cutoff-mv",
      paramLabel = "N",
      order = 4,
      description = "The voltage at which a cell is empty. Default: from the logs.")
  double cutoffMv = Double.NaN;

  @Option(
      names = "--full-mv",
      paramLabel = "N",
      order = 5,
      description = "The charging voltage. Default: from the logs.")
  double fullMv = Double.NaN;

  @Option(
      names = "--series",
      paramLabel = "N",
      order = 6,
      description = "The cells in series that the logs are of. Default: 1.")
  int series = 1;

  @Option(
      names = "--parallel",
      paramLabel = "N",
      order = 7,
      description = "The cells in parallel that the logs are of. Default: 1.")
  int parallel = 1;

  @Option(
      names = "--comment",
      paramLabel = "TEXT",
      order = 8,
      description = "A line for the top of the model file. Repeatable.")
  List<String> comments = new ArrayList<>();

  @Mixin LogOption reading = new LogOption();

  @Override
  public Integer call() {
    check("--nameplate-mah", nameplateMah, 1, 1e6);
    check("--cutoff-mv", cutoffMv, 1000, 4000);
    check("--full-mv", fullMv, 2000, 5000);
    check("--series", series, 1, 1000);
    check("--parallel", parallel, 1, 1000);
    OutputFile model = OutputFile.checked(out, files);
    Plot chart = new Plot(plot);
    terminal().showProgress(() -> "Fitting");
    List<LogFile> logs = files.stream().map(file -> LogFile.read(file, reading.options())).toList();
    logs.forEach(
        log -> log.notes().forEach(note -> terminal().err(log.file().getFileName() + ": " + note)));
    Fit fit = new Fit(logs, new FitOptions(series, parallel, nameplateMah, cutoffMv, fullMv));
    List<String> heading = new ArrayList<>(comments);
    heading.addAll(
        Wrapping.wrap(
            "",
            "Made by 'gaugeway fit' from "
                + files.stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(joining(", "))
                + "."));
    model.write(text -> text.write(fit.modelFile(heading)));
    print(fit);
    chart.write(() -> FitChart.svg(fit.curves()));
    return 0;
  }

  private static void check(String option, double value, double min, double max) {
    if (value < min || value > max) {
      throw new InputException(
          option + " must be from " + Numbers.plain(min) + " to " + Numbers.plain(max) + ".");
    }
  }

  private void print(Fit fit) {
    terminal().out(String.format(ROW, "log", "out mAh", "°C", "RMS mV"));
    for (Fit.Curve curve : fit.curves()) {
      terminal()
          .out(
              String.format(
                  ROW,
                  curve.log().file().getFileName(),
                  Numbers.fixed(curve.chargeMah(), 0),
                  Numbers.fixed(curve.celsius(), 0),
                  Numbers.fixed(curve.rmsMv(), 1)));
    }
    terminal().out("");
    say(
        "Model: ",
        out
            + ", "
            + Math.round(fit.capacityMah())
            + " mAh between "
            + Math.round(fit.cutoffMv())
            + " and "
            + Math.round(fit.fullMv())
            + " mV. Use it with --set cells.model="
            + out);
    say(
        "Gauge: ",
        "A pack takes its gauge's profile and EDV settings from the model. At 1C and 25 °C, 7 % is left at "
            + Math.round(fit.dischargeCurveMv(7))
            + " mV (EDV2), 3 % at "
            + Math.round(fit.dischargeCurveMv(3))
            + " (EDV1) and 0.5 % at "
            + Math.round(fit.dischargeCurveMv(0.5))
            + " (EDV0).");
    fit.gaps().forEach(gap -> say("Note:  ", gap));
  }

  private void say(String lead, String text) {
    Wrapping.wrap(lead, text).forEach(terminal()::out);
  }
}
