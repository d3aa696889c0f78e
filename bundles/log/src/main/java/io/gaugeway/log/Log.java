package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.api.part.CellsRating;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A log that has been read through once and found sound. It holds totals, never rows. All values
 * are scaled to the pack.
 *
 * @param file the log
 * @param seconds from the first row to the last
 * @param chargeInMah the charge that it puts in
 * @param chargeOutMah the charge that it takes out
 * @param voltageScale 1 for a log of the whole pack, or the cells in series for a log of one cell
 * @param currentScale 1 for a log of the whole pack, or the cells in parallel for a log of one cell
 * @param hasVoltage whether it has a voltage column
 * @param toEmpty the last discharge that ends at the cut-off, if one does
 */
public record Log(
    Path file,
    double seconds,
    double chargeInMah,
    double chargeOutMah,
    int voltageScale,
    int currentScale,
    boolean hasVoltage,
    Optional<Discharge> toEmpty) {
  /**
   * A discharge from its highest charge to the cut-off. Charges are net, from the log's first row.
   */
  public record Discharge(double startSeconds, double startMah, double endSeconds, double endMah) {}

  /**
   * Reads a whole log and checks it. Its first voltage tells whether it is of one cell or the pack.
   *
   * @param cutoffMv the voltage at which one cell is empty
   * @throws InputException with the line and the mend
   */
  public static Log scan(Path file, CellsRating cells, double cutoffMv) {
    try (LogRows rows = LogRows.open(file)) {
      return new LogScan(rows, cells, cutoffMv).read(file);
    }
  }

  /** Opens the log at its first row. */
  public LogPlayer play() {
    return new LogPlayer(this);
  }
}
