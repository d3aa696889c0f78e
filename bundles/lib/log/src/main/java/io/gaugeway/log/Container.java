package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A log's file as text: plain, gzipped, or the sheets of a workbook. */
final class Container {
  private static final long MOST_BYTES = 16L << 30;

  final Path file;
  final Layout layout;

  /** The sheets that hold the table, if the file is a workbook. */
  final List<String> sheets = new ArrayList<>();

  /**
   * @throws InputException if the file holds no table that can be read
   */
  Container(Path file, LogOptions options) throws IOException {
    this.file = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          file + ": a log is read more than once, so it must be an ordinary file.");
    }
    if (Files.size(file) > MOST_BYTES) {
      throw new InputException(file + ": the log is larger than 16 GiB. Split it.");
    }
    String start;
    try (InputStream bytes = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(bytes.readNBytes(4));
    }
    if (start.equals("d0cf11e0")) {
      throw new InputException(
          file + ": this is an old or encrypted Excel file. Save it as .xlsx or as CSV.");
    }
    try {
      layout =
          start.equals("504b0304")
              ? inWorkbook(options)
              : find(file.toString(), open(), options).layout();
    } catch (NoClassDefFoundError e) {
      throw new InputException(
          file
              + ": reading a workbook needs the bundle io.gaugeway.workbook. Install it, or save the log as CSV.",
          e);
    }
  }

  private static LayoutFinder find(String name, Lines text, LogOptions options) throws IOException {
    try (text) {
      return new LayoutFinder(name, text, options);
    }
  }

  /** Takes the sheet with the best table, and those after it that go on under the same header. */
  private Layout inWorkbook(LogOptions options) throws IOException {
    LayoutFinder best = null;
    for (String sheet : Workbook.checkedSheets(file)) {
      LayoutFinder found =
          find(
              file + ", sheet " + Names.quoted(sheet),
              new Lines(new Workbook(file, List.of(sheet))),
              options);
      if (best != null
          && best.score() > 0
          && found.score() > 0
          && found.layout().headings().equals(best.layout().headings())) {
        sheets.add(sheet);
      } else if (best == null || found.score() >= best.score() + (best.score() == 0 ? 0 : 1)) {
        best = found;
        sheets.clear();
        sheets.add(sheet);
      }
    }
    if (best == null) {
      throw new InputException(file + ": the workbook has no sheet.");
    }
    return best.layout();
  }

  Lines open() throws IOException {
    if (!sheets.isEmpty()) {
      return new Lines(new Workbook(file, sheets));
    }
    InputStream bytes = Files.newInputStream(file);
    try {
      return new Lines(TextFiles.reader(bytes));
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }
}
