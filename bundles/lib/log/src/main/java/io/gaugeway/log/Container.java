package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A log's file as text: plain or gzipped, a table or JSON lines, or the sheets of a workbook. */
final class Container {
  private static final long MOST_BYTES = 16L << 30;
  private static final String ZIP = "PK\003\004";
  private static final String GZIP = "\037\213";
  private static final Pattern JSON = Pattern.compile("\\s*(?:\\[\\s*[{\\[]|\\{\\s*\")");

  private static final int SPREAD_LINES = 16_384;
  private static final int LEAST_JUMP_BYTES = 1024;

  final Path file;
  final Layout layout;
  final boolean newestFirst;

  /** The sheets that hold the table, if the file is a workbook. */
  final List<String> sheets = new ArrayList<>();

  /** Whether a line feed is one byte of the file: not so if it is packed, or in UTF-16. */
  private final boolean isPlain;

  private List<String> jsonKeys = List.of();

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
    String start = UnreadFormat.checkedStart(file);
    isPlain = !start.startsWith(ZIP) && !start.startsWith(GZIP) && start.indexOf(0) < 0;
    try {
      LayoutFinder found = start.startsWith(ZIP) ? inWorkbook(options) : inText(start, options);
      layout = found.layout();
      newestFirst = found.newestFirst;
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

  /** A table may have a few lines of JSON above it, so the better of the two readings holds. */
  private LayoutFinder inText(String start, LogOptions options) throws IOException {
    LayoutFinder table = find(file.toString(), open(), options);
    try (Lines text = open()) {
      jsonKeys = JsonLines.keys(text);
    }
    if (isJson()) {
      LayoutFinder json = find(file.toString(), open(), options);
      if (json.score() >= table.score()) {
        return json;
      }
      jsonKeys = List.of();
    } else if (table.score() == 0 && JSON.matcher(start).lookingAt()) {
      throw new InputException(
          file
              + ": this is JSON, but not two readings or more with one to a line. Write each as an object on a line of its own, as jq -c '.[]' does with an array.");
    }
    return table;
  }

  /** Takes the sheet with the best table, and those after it that go on under the same header. */
  private LayoutFinder inWorkbook(LogOptions options) throws IOException {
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
    return best;
  }

  Lines open() throws IOException {
    if (!sheets.isEmpty()) {
      return new Lines(new Workbook(file, sheets));
    }
    return lines(Files.newInputStream(file));
  }

  /** Opens the log for a sample. Of a large, plain text, most rows are left out unread. */
  Lines openSpread() throws IOException {
    long meanJump = Files.size(file) / SPREAD_LINES;
    return isPlain && meanJump >= LEAST_JUMP_BYTES
        ? lines(new SpreadLines(Files.newInputStream(file), layout.firstLine(), meanJump))
        : open();
  }

  private Lines lines(InputStream bytes) throws IOException {
    try {
      Reader text = TextFiles.reader(bytes, CodePage::of);
      return isJson() ? new JsonLines(text, jsonKeys) : new Lines(text);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  boolean isJson() {
    return !jsonKeys.isEmpty();
  }
}
