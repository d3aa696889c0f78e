package io.gaugeway.cli;

import io.gaugeway.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A drawing of panels, one below the other, each with lines over two axes. */
final class Svg {
  static final String SOLID = "stroke=\"#1f63b5\"";
  static final String DASHED = "stroke=\"#d1571a\" stroke-dasharray=\"6 4\"";

  private static final int WIDTH = 900;
  private static final int LEFT = 56;
  private static final int PLOT_WIDTH = WIDTH - LEFT - 24;

  private final StringBuilder body = new StringBuilder();
  private int top;

  /** One line. A value of NaN breaks it. The label is for the legend, and may be empty. */
  static final class Series {
    final String label;
    final String stroke;
    final double[] values;

    Series(String label, String stroke, DoubleStream values) {
      this.label = label;
      this.stroke = stroke;
      this.values = values.toArray();
    }
  }

  /** Times in the unit that suits their span. */
  static final class Times {
    final double[] values;
    final String unit;
    final Axis axis;

    Times(DoubleStream seconds) {
      double[] all = seconds.toArray();
      double span = Math.max(1, all[all.length - 1] - all[0]);
      int divisor = span > 3 * 86_400 ? 86_400 : span > 2 * 3600 ? 3600 : span > 180 ? 60 : 1;
      unit =
          divisor == 86_400
              ? "days"
              : divisor == 3600 ? "hours" : divisor == 60 ? "minutes" : "seconds";
      values = Arrays.stream(all).map(value -> value / divisor).toArray();
      double to = values[0] + span / divisor;
      axis = new Axis(values[0], to, Axis.around(values[0], to, 0, 10).step());
    }
  }

  void heading(String text) {
    top += 26;
    text(LEFT, top, "font-size=\"16\" font-weight=\"bold\"", text);
  }

  /** Draws a panel, or only its title if there is no axis of values. */
  void panel(String title, int height, Times times, @Nullable Axis values, List<Series> lines) {
    top += 34;
    text(LEFT, top - 9, "font-weight=\"bold\"", title);
    if (values != null) {
      times
          .axis
          .ticks()
          .forEach(
              tick -> line(x(times, tick), top, x(times, tick), top + height, "stroke=\"#eee\""));
      for (double tick : values.ticks()) {
        double y = top + height * (1 - values.share(tick));
        line(LEFT, y, LEFT + PLOT_WIDTH, y, "stroke=\"#ddd\"");
        text(LEFT - 8, y + 4, "text-anchor=\"end\"", Numbers.plain(tick));
      }
      int legend = LEFT + PLOT_WIDTH + 16 - 110 * lines.size();
      for (Series series : lines) {
        draw(series, height, times, values);
        if (!series.label.isEmpty()) {
          line(legend, top - 13, legend + 28, top - 13, series.stroke + " stroke-width=\"2\"");
          text(legend + 34, top - 9, "", series.label);
        }
        legend += 110;
      }
    }
    top += height;
  }

  private void draw(Series series, int height, Times times, Axis values) {
    body.append("<path fill=\"none\" stroke-width=\"1.6\" stroke-linejoin=\"round\" ")
        .append(series.stroke)
        .append(" d=\"");
    for (int i = 0; i < series.values.length; i++) {
      if (!Double.isNaN(series.values[i])) {
        body.append(i > 0 && !Double.isNaN(series.values[i - 1]) ? 'L' : 'M')
            .append(pixels(x(times, times.values[i])))
            .append(' ')
            .append(pixels(top + height * (1 - values.share(series.values[i]))));
      }
    }
    body.append("\"/>\n");
  }

  void timeAxis(String label, Times times) {
    times
        .axis
        .ticks()
        .forEach(
            tick -> text(x(times, tick), top + 18, "text-anchor=\"middle\"", Numbers.plain(tick)));
    text(LEFT + PLOT_WIDTH / 2.0, top + 36, "text-anchor=\"middle\"", label + ", " + times.unit);
    top += 48;
  }

  String finish(String title) {
    return String.format(
        Locale.ROOT,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#333\" role=\"img\">\n<title>%4$s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%3$s</svg>\n",
        WIDTH,
        top,
        body,
        title);
  }

  private static double x(Times times, double value) {
    return LEFT + PLOT_WIDTH * times.axis.share(value);
  }

  private void line(double x1, double y1, double x2, double y2, String attributes) {
    body.append(
        String.format(
            "<path d=\"M%s %sL%s %s\" %s/>\n",
            pixels(x1), pixels(y1), pixels(x2), pixels(y2), attributes));
  }

  private void text(double x, double y, String attributes, String text) {
    body.append(
        String.format(
            "<text x=\"%s\" y=\"%s\" %s>%s</text>\n",
            pixels(x),
            pixels(y),
            attributes,
            text.replace("&", "&amp;").replace("<", "&lt;").replaceAll("\\p{C}", " ")));
  }

  private static String pixels(double value) {
    return Numbers.fixed(value, 1);
  }
}
