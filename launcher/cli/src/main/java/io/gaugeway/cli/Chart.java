package io.gaugeway.cli;

import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws runs: for each pack, four panels over one time axis. */
final class Chart {
  private static final List<Panel> PANELS =
      List.of(
          new Panel("State of charge, %", Field.SOC_PERCENT, 1, 4, 170),
          new Panel("Voltage, V", Field.VOLTAGE_MV, 1000, 0.05, 110),
          new Panel("Current, A (positive charges)", Field.CURRENT_MA, 1000, 0.05, 90),
          new Panel("Temperature, °C", Field.TEMPERATURE_C, 1, 2, 80));

  private record Panel(String title, Field field, double divisor, double leastSpan, int height) {}

  private Chart() {}

  static String svg(List<List<Reading>> runs) {
    Svg svg = new Svg();
    for (List<Reading> run : runs) {
      Svg.Times times =
          new Svg.Times(run.stream().mapToDouble(reading -> (double) reading.timeSeconds()));
      svg.heading(run.get(0).pack() + " (" + run.get(0).source().key() + ")");
      PANELS.forEach(panel -> draw(svg, panel, run, times));
      svg.timeAxis("Pack time", times);
    }
    return svg.finish("Gaugeway run");
  }

  private static void draw(Svg svg, Panel panel, List<Reading> run, Svg.Times times) {
    boolean withTruth = panel.field() == Field.SOC_PERCENT;
    List<Svg.Series> lines = new ArrayList<>();
    lines.add(
        new Svg.Series(
            withTruth ? "gauge" : "",
            Svg.SOLID,
            values(run, panel.field()).map(value -> value / panel.divisor())));
    if (withTruth) {
      lines.add(new Svg.Series("true", Svg.DASHED, values(run, Field.TRUE_SOC_PERCENT)));
    }
    DoubleSummaryStatistics range =
        lines.stream()
            .flatMapToDouble(line -> Arrays.stream(line.values))
            .filter(Double::isFinite)
            .map(value -> withTruth ? Math.rint(value) : value)
            .summaryStatistics();
    boolean told = range.getCount() > 0;
    svg.panel(
        panel.title() + (told ? "" : ": this battery does not tell"),
        panel.height(),
        times,
        told
            ? Axis.around(
                range.getMin(), range.getMax(), panel.leastSpan(), panel.height() / 30 + 1)
            : null,
        lines);
  }

  private static DoubleStream values(List<Reading> run, Field field) {
    return run.stream()
        .mapToDouble(
            reading ->
                reading.quality() == Quality.GOOD
                    ? reading.get(field).orElse(Double.NaN)
                    : Double.NaN);
  }
}
