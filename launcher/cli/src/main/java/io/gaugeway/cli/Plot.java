package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.RunException;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@code --plot} file: checked before the run, and written after it. */
final class Plot {
  private static final int MOST_PACKS = 8;

  private final @Nullable Path file;
  private final List<Trace> traces = new ArrayList<>();

  Plot(@Nullable Path file) {
    this.file = file;
    if (file == null) {
      return;
    }
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new InputException(
          "--plot " + file + ": a chart is SVG. Give a name that ends in .svg.");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)
        || Files.isDirectory(file)
        || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new InputException(
          "--plot " + file + ": cannot write there. Check that its folder exists and is yours.");
    }
  }

  void follow(Pack pack) {
    if (file == null) {
      return;
    }
    if (traces.size() == MOST_PACKS) {
      throw new InputException(
          "--plot " + file + ": a chart holds at most " + MOST_PACKS + " packs. Plot fewer.");
    }
    Trace trace = new Trace();
    traces.add(trace);
    pack.listen(trace);
  }

  void write() {
    write(
        () ->
            Chart.svg(
                traces.stream()
                    .map(Trace::readings)
                    .filter(readings -> !readings.isEmpty())
                    .toList()));
  }

  void write(Supplier<String> svg) {
    try {
      if (file != null) {
        Files.writeString(file, svg.get());
      }
    } catch (IOException e) {
      throw new RunException(file + ": cannot write the chart: " + TextFiles.reason(e) + ".", e);
    }
  }
}
