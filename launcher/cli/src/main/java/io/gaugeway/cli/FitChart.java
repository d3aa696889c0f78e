package io.gaugeway.cli;

import io.gaugeway.fit.Fit;
import io.gaugeway.text.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws a fitted model's voltage over each log's. */
final class FitChart {
  private static final int HEIGHT = 160;

  private FitChart() {}

  static String svg(List<Fit.Curve> curves) {
    Svg svg = new Svg();
    svg.heading("Cell voltage, V");
    for (Fit.Curve curve : curves) {
      List<Fit.Point> points = curve.points();
      Svg.Times times = new Svg.Times(points.stream().mapToDouble(Fit.Point::seconds));
      DoubleSummaryStatistics range =
          points.stream()
              .flatMapToDouble(point -> DoubleStream.of(point.measuredVolts(), point.modelVolts()))
              .summaryStatistics();
      svg.panel(
          curve.log().file().getFileName() + ": " + Numbers.fixed(curve.rmsMv(), 1) + " mV RMS",
          HEIGHT,
          times,
          Axis.around(range.getMin(), range.getMax(), 0.05, 6),
          List.of(
              new Svg.Series(
                  "measured", Svg.SOLID, points.stream().mapToDouble(Fit.Point::measuredVolts)),
              new Svg.Series(
                  "model", Svg.DASHED, points.stream().mapToDouble(Fit.Point::modelVolts))));
      svg.timeAxis("Log time", times);
    }
    return svg.finish("Gaugeway fit");
  }
}
