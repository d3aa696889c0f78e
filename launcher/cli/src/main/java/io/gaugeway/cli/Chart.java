package io.gaugeway.cli;

import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.text.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Draws runs as SVG: for each pack, four panels over one time axis. */
final class Chart {
  private static final int WIDTH = 900;
  private static final int LEFT = 56;
  private static final int PLOT_WIDTH = WIDTH - LEFT - 24;
  private static final String GAUGE_STROKE = "stroke=\"#1f63b5\"";
  private static final String TRUE_STROKE = "stroke=\"#d1571a\" stroke-dasharray=\"6 4\"";
  private static final List<Panel> PANELS =
      List.of(
          new Panel("State of charge, %", Field.SOC_PERCENT, 1, 4, 170),
          new Panel("Voltage, V", Field.VOLTAGE_MV, 1000, 0.05, 110),
          new Panel("Current, A (positive charges)", Field.CURRENT_MA, 1000, 0.05, 90),
          new Panel("Temperature, °C", Field.TEMPERATURE_C, 1, 2, 80));

  private final StringBuilder body = new StringBuilder();
  private int top;

  private record Panel(String title, Field field, double divisor, double leastSpan, int height) {}

  private Chart() {}

  static String svg(List<List<Reading>> runs) {
    Chart chart = new Chart();
    runs.forEach(chart::draw);
    return String.format(
        Locale.ROOT,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#333\" role=\"img\">\n<title>Gaugeway run</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%3$s</svg>\n",
        WIDTH,
        chart.top,
        chart.body);
  }

  private void draw(List<Reading> run) {
    Reading first = run.get(0);
    long span = Math.max(1, run.get(run.size() - 1).timeSeconds() - first.timeSeconds());
    int unit = span > 3 * 86_400 ? 86_400 : span > 2 * 3600 ? 3600 : span > 180 ? 60 : 1;
    double from = (double) first.timeSeconds() / unit;
    double to = from + (double) span / unit;
    Axis time = new Axis(from, to, Axis.around(from, to, 0, 10).step());
    top += 26;
    text(
        LEFT,
        top,
        "font-size=\"16\" font-weight=\"bold\"",
        first.pack() + " (" + first.source().key() + ")");
    for (Panel panel : PANELS) {
      top += 34;
      draw(panel, run, time, unit);
      top += panel.height();
    }
    time.ticks()
        .forEach(
            tick -> text(x(time, tick), top + 18, "text-anchor=\"middle\"", Numbers.plain(tick)));
    text(
        LEFT + PLOT_WIDTH / 2.0,
        top + 36,
        "text-anchor=\"middle\"",
        "Pack time, "
            + (unit == 86_400
                ? "days"
                : unit == 3600 ? "hours" : unit == 60 ? "minutes" : "seconds"));
    top += 48;
  }

  private void draw(Panel panel, List<Reading> run, Axis time, int unit) {
    boolean withTruth = panel.field() == Field.SOC_PERCENT;
    List<Field> fields =
        withTruth ? List.of(panel.field(), Field.TRUE_SOC_PERCENT) : List.of(panel.field());
    DoubleSummaryStatistics range =
        run.stream()
            .flatMapToDouble(
                reading -> fields.stream().flatMapToDouble(field -> reading.get(field).stream()))
            .map(value -> (withTruth ? Math.rint(value) : value) / panel.divisor())
            .summaryStatistics();
    text(
        LEFT,
        top - 9,
        "font-weight=\"bold\"",
        panel.title() + (range.getCount() == 0 ? ": this battery does not tell" : ""));
    if (range.getCount() == 0) {
      return;
    }
    Axis values =
        Axis.around(range.getMin(), range.getMax(), panel.leastSpan(), panel.height() / 30 + 1);
    time.ticks()
        .forEach(
            tick ->
                line(x(time, tick), top, x(time, tick), top + panel.height(), "stroke=\"#eee\""));
    for (double tick : values.ticks()) {
      double y = y(panel, values, tick);
      line(LEFT, y, LEFT + PLOT_WIDTH, y, "stroke=\"#ddd\"");
      text(LEFT - 8, y + 4, "text-anchor=\"end\"", Numbers.plain(tick));
    }
    for (Field field : fields) {
      StringBuilder path = new StringBuilder();
      boolean joined = false;
      for (Reading reading : run) {
        OptionalDouble value =
            reading.quality() == Quality.GOOD ? reading.get(field) : OptionalDouble.empty();
        if (value.isPresent()) {
          path.append(joined ? 'L' : 'M')
              .append(pixels(x(time, (double) reading.timeSeconds() / unit)))
              .append(' ')
              .append(pixels(y(panel, values, value.getAsDouble() / panel.divisor())));
        }
        joined = value.isPresent();
      }
      body.append("<path fill=\"none\" stroke-width=\"1.6\" stroke-linejoin=\"round\" ")
          .append(field == panel.field() ? GAUGE_STROKE : TRUE_STROKE)
          .append(" d=\"")
          .append(path)
          .append("\"/>\n");
    }
    if (withTruth) {
      legend(LEFT + PLOT_WIDTH - 160, GAUGE_STROKE, "gauge");
      legend(LEFT + PLOT_WIDTH - 66, TRUE_STROKE, "true");
    }
  }

  private void legend(int x, String stroke, String label) {
    line(x, top - 13, x + 28, top - 13, stroke + " stroke-width=\"2\"");
    text(x + 34, top - 9, "", label);
  }

  private static double x(Axis time, double value) {
    return LEFT + PLOT_WIDTH * time.share(value);
  }

  private double y(Panel panel, Axis values, double value) {
    return top + panel.height() * (1 - values.share(value));
  }

  private void line(double x1, double y1, double x2, double y2, String attributes) {
    body.append(
        String.format(
            "<path d=\"M%s %sL%s %s\" %s/>\n",
            pixels(x1), pixels(y1), pixels(x2), pixels(y2), attributes));
  }

  /** No text needs escaping: a pack's id has only letters, digits and a few marks. */
  private void text(double x, double y, String attributes, String text) {
    body.append(
        String.format(
            "<text x=\"%s\" y=\"%s\" %s>%s</text>\n", pixels(x), pixels(y), attributes, text));
  }

  private static String pixels(double value) {
    return Numbers.fixed(value, 1);
  }
}
