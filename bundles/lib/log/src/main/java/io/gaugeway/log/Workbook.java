package io.gaugeway.log;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.text.Numbers;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Streams sheets of an .xlsx file as tab-separated text. */
final class Workbook extends Reader {
  private static final long MOST_SHEET_BYTES = 1L << 30;

  /** All but the sheets is held in memory. */
  private static final long MOST_OTHER_BYTES = 24L << 20;

  private static final int MOST_ENTRIES = 1000;
  private static final Pattern TIME_FORMAT =
      Pattern.compile("(?i).*(?:h+]?:m|m+]?:s|yy|d+[-./ ]m|m+[-./ ]d).*");

  /** Excel's own formats for dates and times, which have no format string. */
  private static final Set<Integer> TIME_FORMAT_IDS =
      Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);

  /** No test lasts this many days, so a greater number is a date. */
  private static final int LONGEST_DAYS = 10_000;

  private final ReadableWorkbook workbook;
  private final Iterator<String> sheets;
  private Iterator<Row> rows = Collections.emptyIterator();
  private final StringBuilder line = new StringBuilder();
  private int given;
  private int lastRow;

  Workbook(Path file, List<String> sheets) throws IOException {
    this.sheets = sheets.iterator();
    try {
      workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (RuntimeException e) {
      throw new IOException("it is a zip file, but no .xlsx workbook. Unpack the log", e);
    }
  }

  /**
   * Returns the names of the sheets, once it is known that reading them takes bounded time and
   * memory.
   */
  static List<String> checkedSheets(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long sheetBytes = 0;
      long otherBytes = 0;
      long limit = Math.min(MOST_SHEET_BYTES, TextFiles.mostUnpacked(Files.size(file)));
      for (ZipEntry entry :
          zip.stream().filter(entry -> entry.getName().matches("(?i).*\\.(xml|rels)")).toList()) {
        boolean isSheet =
            entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml");
        try (InputStream bytes = zip.getInputStream(entry)) {
          long size = measure(bytes, isSheet ? limit - sheetBytes : MOST_OTHER_BYTES - otherBytes);
          sheetBytes += isSheet ? size : 0;
          otherBytes += isSheet ? 0 : size;
        }
      }
      if (zip.size() > MOST_ENTRIES) {
        throw new IOException(
            "the workbook has more than " + MOST_ENTRIES + " parts. Save the log as CSV");
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the workbook is damaged", e);
    }
    try (Workbook opened = new Workbook(file, List.of())) {
      return opened.workbook.getSheets().map(Sheet::getName).toList();
    }
  }

  /** Counts what a part unpacks to, since its declared size may lie. */
  private static long measure(InputStream bytes, long limit) throws IOException {
    byte[] chunk = new byte[1 << 16];
    long size = 0;
    long lastTag = 0;
    for (int length = bytes.read(chunk); length > 0; length = bytes.read(chunk)) {
      for (int i = 0; i < length; i++) {
        lastTag = chunk[i] == '<' ? size + i : lastTag;
      }
      size += length;
      if (size > limit || size - lastTag > Lines.LONGEST) {
        throw new IOException(
            "the workbook, or one of its cells, unpacks to more than can be read. Save the log as CSV");
      }
    }
    return size;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    try {
      if (given == line.length() && !nextLine()) {
        return -1;
      }
    } catch (RuntimeException e) {
      throw new IOException("the workbook is damaged", e);
    }
    int count = Math.min(length, line.length() - given);
    line.getChars(given, given + count, buffer, offset);
    given += count;
    return count;
  }

  private boolean nextLine() throws IOException {
    while (!rows.hasNext()) {
      if (!sheets.hasNext()) {
        return false;
      }
      rows = workbook.findSheet(sheets.next()).orElseThrow().openStream().iterator();
      lastRow = 0;
    }
    Row row = rows.next();
    line.setLength(0);
    given = 0;
    // Empty rows are not stored, and lines are to have the sheet's numbers.
    line.append("\n".repeat(Math.max(0, Math.min(Lines.LONGEST, row.getRowNum() - lastRow - 1))));
    lastRow = row.getRowNum();
    for (int i = 0; i < row.getCellCount() && line.length() <= 2 * Lines.LONGEST; i++) {
      line.append(i == 0 ? "" : "\t").append(row.getOptionalCell(i).map(Workbook::text).orElse(""));
    }
    line.append('\n');
    return true;
  }

  private static String text(Cell cell) {
    String raw = requireNonNullElse(cell.getRawValue(), "");
    boolean isTime =
        (cell.getDataFormatId() != null && TIME_FORMAT_IDS.contains(cell.getDataFormatId()))
            || (cell.getDataFormatString() != null
                && TIME_FORMAT.matcher(cell.getDataFormatString()).matches());
    double days = Numbers.parse(raw);
    if (Double.isNaN(days) || cell.getType() == CellType.STRING) {
      return requireNonNullElse(cell.getText(), "")
          .replace('\t', ' ')
          .replace('\n', ' ')
          .replace('\r', ' ')
          .replace('"', '\'');
    }
    if (!isTime || days < 0 || days > 100 * LONGEST_DAYS) {
      return NumberColumn.withSurePoint(raw);
    }
    long millis = Math.round(days * 86_400_000);
    return days < LONGEST_DAYS
        ? String.format(
            Locale.ROOT,
            "%d:%02d:%06.3f",
            millis / 3_600_000,
            millis / 60_000 % 60,
            (double) (millis % 60_000) / 1000)
        : LocalDate.of(1899, 12, 30)
            .atStartOfDay()
            .plus(Duration.ofMillis(millis))
            .toString()
            .replaceFirst("T00:00$", "");
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
