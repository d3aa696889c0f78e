package io.gaugeway.cli;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.text.TextFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a trace, and its file, which all packs share. Thread-safe once it is open. */
final class TraceOption {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      order = 7,
      description = "Write each transfer of a host, with its meaning, and mark its mistakes.")
  private @Nullable Path file;

  @Option(
      names = "--trace-all",
      order = 8,
      description =
          "With --trace: also each transfer of the pack's own driver and gauge, not only the first of its kind.")
  private boolean all;

  /** Has no buffer, so a line is in the file before the host has its answer. */
  private @Nullable OutputStream out;

  private Consumer<String> errors = message -> {};
  private boolean failed;
  private long openedNanos;

  /** Starts the file anew, if one was asked for. A later failure is told to {@code errors}. */
  synchronized void open(List<Path> inputs, Consumer<String> errors) {
    if (file == null) {
      if (all) {
        throw new InputException("--trace-all needs a file. Add --trace FILE.");
      }
      return;
    }
    this.errors = errors;
    openedNanos = System.nanoTime();
    OutputFile.refuseInput(file, inputs);
    try {
      // Unlike a channel, this stream stays open if a thread is interrupted.
      out = new FileOutputStream(file.toFile());
      out.write(
          "# Gaugeway trace, format 1: pack seconds, real seconds, pack, sender | transfer | answer | meaning\n"
              .getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new InputException(
          file
              + ": cannot write the trace there. Check that its folder exists, is yours and has room.",
          e);
    }
  }

  PackDefinition applyTo(PackDefinition definition) {
    return file == null
        ? definition
        : definition.withTransportWrapper(new PackTrace(this, all)::wrap);
  }

  synchronized void write(long packSeconds, String rest) {
    double realSeconds = (double) (System.nanoTime() - openedNanos) / 1e9;
    writeLine(String.format(Locale.ROOT, "%d %.3f %s", packSeconds, realSeconds, rest));
  }

  synchronized void writeLine(String line) {
    try {
      if (out != null && !failed) {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException e) {
    failed = true;
    errors.accept(
        file
            + ": cannot write the trace: "
            + TextFiles.reason(e)
            + ". It ends here, and the run goes on.");
  }

  /** Returns the exit status: 1 if lines were lost. */
  synchronized int status() {
    return failed ? 1 : 0;
  }

  synchronized void close() {
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      fail(e);
    }
    out = null;
  }
}
