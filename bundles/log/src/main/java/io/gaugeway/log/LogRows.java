package io.gaugeway.log;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import io.gaugeway.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Streams a log's rows in seconds, volts, amperes and °C. A value that the log lacks is NaN. */
public final class LogRows implements AutoCloseable {
  private static final int LONGEST_HEADER = 64 * 1024;
  private static final double LONGEST_GAP_SECONDS = 366 * 86_400;
  private static final Quantity[] QUANTITIES = Quantity.values();

  private final Path file;
  private final Reader text;
  private final Iterator<CsvRecord> records;
  private final boolean decimalCommas;
  private final int[] columns = {-1, -1, -1, -1};
  private final double[] factors = new double[QUANTITIES.length];
  private final double[] values = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
  private final int width;
  private long line = 1;

  private LogRows(Path file, BufferedReader text) throws IOException {
    this.file = file;
    this.text = text;
    char separator = separator(text);
    decimalCommas = separator != ',';
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(text)
            .iterator();
    List<String> header = nextRecord();
    if (header == null) {
      throw new InputException(
          file + ": the log is empty. It needs a header and two rows or more.");
    }
    width = header.size();
    for (Quantity quantity : QUANTITIES) {
      findColumn(quantity, header);
    }
  }

  /** Opens a log before its first row. */
  static LogRows open(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + ": a log is read twice, so it must be an ordinary file.");
    }
    try {
      InputStream bytes = Files.newInputStream(file);
      try {
        return new LogRows(file, new BufferedReader(TextFiles.reader(bytes)));
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the log: " + TextFiles.reason(e) + ".", e);
    }
  }

  private static char separator(BufferedReader text) throws IOException {
    text.mark(LONGEST_HEADER);
    char separator = ',';
    for (int i = 0; i < LONGEST_HEADER; i++) {
      int next = text.read();
      if (next == ',' || next == ';' || next == '\t') {
        separator = (char) next;
        break;
      }
    }
    text.reset();
    return separator;
  }

  /** Takes the first column that has the quantity's name and one of its units. */
  private void findColumn(Quantity quantity, List<String> header) {
    String unitless = null;
    for (int column = 0; column < header.size(); column++) {
      List<String> words = Quantity.words(header.get(column));
      if (!quantity.isNamedBy(words)) {
        continue;
      }
      if (!Double.isNaN(quantity.factor(words))) {
        columns[quantity.ordinal()] = column;
        factors[quantity.ordinal()] = quantity.factor(words);
        return;
      }
      unitless = header.get(column);
    }
    if (unitless != null) {
      throw problem(
          "the column "
              + Names.quoted(unitless)
              + " ends in no known unit. Name it like '"
              + quantity.example
              + "'.");
    }
    if (quantity == Quantity.TIME || quantity == Quantity.CURRENT) {
      throw problem(
          "the header has no column like '"
              + quantity.example
              + "'. The first line must name the columns, as in time_s,voltage_V,current_A.");
    }
  }

  /** Moves to the next row, and returns false if there is none. */
  boolean next() {
    List<String> fields = nextRecord();
    if (fields == null) {
      return false;
    }
    if (fields.size() != width) {
      throw problem(
          "the row has "
              + fields.size()
              + " values, and the header "
              + width
              + ". Mend or remove the row.");
    }
    double before = seconds();
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] >= 0) {
        values[i] = number(fields.get(columns[i]), QUANTITIES[i]) * factors[i];
      }
    }
    if (seconds() < before) {
      throw problem(
          "the time goes back from "
              + Numbers.plain(before)
              + " s to "
              + Numbers.plain(seconds())
              + " s. Use a column of total test time.");
    }
    if (seconds() - before > LONGEST_GAP_SECONDS) {
      throw problem("the time jumps by more than a year. Mend the row, or split the log there.");
    }
    if (celsius() < -100 || celsius() > 200) {
      throw problem(
          Numbers.plain(celsius()) + " °C is no cell's temperature. Check the column's unit.");
    }
    return true;
  }

  private @Nullable List<String> nextRecord() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> fields = record.getFields();
        if (!fields.get(0).isBlank() || !String.join("", fields).isBlank()) {
          return fields;
        }
      }
      return null;
    } catch (UncheckedIOException | CsvParseException e) {
      String reason =
          e.getCause() instanceof IOException io ? TextFiles.reason(io) : "it is not CSV";
      throw new InputException(
          file + ":" + line + ": cannot read on from here: " + reason + ". Export the log again.",
          e);
    }
  }

  private double number(String field, Quantity quantity) {
    double value = Numbers.parse(decimalCommas ? field.replace(',', '.') : field);
    if (Double.isNaN(value)) {
      throw problem(
          "the "
              + quantity.name().toLowerCase(Locale.ROOT)
              + " "
              + Names.quoted(field)
              + " is not a number. Mend or remove the row.");
    }
    return value;
  }

  /** Returns an error that names the present row. */
  public InputException problem(String causeAndMend) {
    return new InputException(file + ":" + line + ": " + causeAndMend);
  }

  public double seconds() {
    return values[Quantity.TIME.ordinal()];
  }

  public double volts() {
    return values[Quantity.VOLTAGE.ordinal()];
  }

  public double amps() {
    return values[Quantity.CURRENT.ordinal()];
  }

  public double celsius() {
    return values[Quantity.TEMPERATURE.ordinal()];
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
