package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** The binary formats that are known by their first bytes, each with how to get a table out. */
enum UnreadFormat {
  // spotless:off
  MATLAB("MATLAB 5.0 MAT-file", "a MATLAB file",
      "In MATLAB, put the time, voltage and current in a table, and save it with writetable(t, 'log.csv')."),
  MATLAB_HDF5("MATLAB 7.3 MAT-file", "a MATLAB 7.3 file", MATLAB.export),
  HDF5("\211HDF\r\n\032\n", "an HDF5 file",
      "Read the time, voltage and current with Python's h5py or MATLAB's h5read, and save them as CSV."),
  PARQUET("PAR1", "a Parquet file",
      "Save it as CSV, as in Python: pandas.read_parquet(FILE).to_csv('log.csv')."),
  ULOG("ULog\001\022\065", "a PX4 ULog file",
      "Save its battery as CSV with pyulog: ulog2csv -m battery_status FILE."),
  NDA("NEWARE", "a Neware .nda file",
      "Export its records as CSV or .xlsx from Neware's BTSDA, or with the Python package NewareNDA."),
  NDAX("PK\003\004", "a Neware .ndax file", NDA.export),
  MPR("BIO-LOGIC MODULAR FILE", "a BioLogic .mpr file", "Export it as text (.mpt) from EC-Lab or BT-Lab."),
  XLS("\320\317\021\340", "an old or encrypted Excel file", "Save it as .xlsx or as CSV.");
  // spotless:on

  private static final int LOOKED_AT_BYTES = 512;

  private final String signature;
  private final String description;
  private final String export;

  UnreadFormat(String signature, String description, String export) {
    this.signature = signature;
    this.description = description;
    this.export = export;
  }

  /**
   * Returns a file's first bytes, each as a character.
   *
   * @throws InputException if they are those of one of these formats
   */
  static String checkedStart(Path file) throws IOException {
    String start;
    try (InputStream bytes = Files.newInputStream(file)) {
      start = new String(bytes.readNBytes(LOOKED_AT_BYTES), ISO_8859_1);
    }
    for (UnreadFormat format : values()) {
      if (start.startsWith(format.signature) && format.isConfirmed(file, start)) {
        throw new InputException(
            file + ": this is " + format.description + ", which is not read. " + format.export);
      }
    }
    return start;
  }

  /** A workbook is a zip file too, and a text's title may start with NEWARE. */
  private boolean isConfirmed(Path file, String start) throws IOException {
    if (this != NDAX) {
      return (this != NDA && this != PARQUET) || start.chars().anyMatch(c -> c < '\t');
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream().anyMatch(entry -> entry.getName().endsWith(".ndc"));
    } catch (IllegalArgumentException e) {
      throw new IOException("the zip file is damaged", e);
    }
  }
}
