package io.gaugeway.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** The floor of a replay: FastCSV reads the log, and each number is parsed. */
public final class CsvFloor {
  private CsvFloor() {}

  public static void main(String[] args) throws IOException {
    double sum = 0;
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(Path.of(args[0]))) {
      for (CsvRecord row : csv) {
        for (int i = 0; row.getStartingLineNumber() > 1 && i < row.getFieldCount(); i++) {
          sum += Double.parseDouble(row.getField(i));
        }
      }
    }
    System.out.println(sum);
  }

  /** Writes cycles of two hours out, to the cut-off, and two hours in, with some noise. */
  static void writeLog(Path file, int rows, int rowsASecond) throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("Test Time / s,Voltage / V,Current / A,Surface Temperature / degC\n");
      for (int row = 0; row < rows; row++) {
        double seconds = (double) row / rowsASecond;
        double phase = seconds % 14_400 / 7200;
        double amps = (phase < 1 ? -1.2 : 1.2) + noise.nextDouble(-0.002, 0.002);
        double volts =
            3.3
                + 0.8 * Math.abs(1 - phase)
                + 0.04 * amps
                - (phase < 1 ? 0.752 * Math.pow(phase, 40) : 0);
        out.write(
            seconds
                + ","
                + rounded(volts)
                + ","
                + rounded(amps)
                + ","
                + rounded(25 + noise.nextDouble())
                + "\n");
      }
    }
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
