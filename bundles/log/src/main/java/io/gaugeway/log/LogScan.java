package io.gaugeway.log;

import io.gaugeway.api.InputException;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.text.Numbers;
import java.nio.file.Path;

/** The first pass over a log: its scale, its totals, its sign, and where it is empty. */
final class LogScan {
  /** No cell carries more than this many times its nameplate capacity per hour. */
  private static final double MAX_C_RATE = 100;

  private final LogRows rows;
  private final CellsRating cells;
  private final double cutoffMv;
  private double inMah;
  private double outMah;
  private int wrongSignVotes;

  LogScan(LogRows rows, CellsRating cells, double cutoffMv) {
    this.rows = rows;
    this.cells = cells;
    this.cutoffMv = cutoffMv;
  }

  Log read(Path file) {
    if (!rows.next()) {
      throw rows.problem("the log has a header and no rows. It needs two rows or more.");
    }
    boolean oneCell = isOfOneCell();
    int voltageScale = oneCell ? cells.series() : 1;
    int currentScale = oneCell ? cells.parallel() : 1;
    EmptyFinder finder = new EmptyFinder(cutoffMv / 1000, cells.capacityMah());
    double start = rows.seconds();
    double seconds = start;
    double amps = rows.amps() * currentScale;
    double cellVolts = rows.volts() * voltageScale / cells.series();
    do {
      double nextAmps = rows.amps() * currentScale;
      double nextCellVolts = rows.volts() * voltageScale / cells.series();
      if (Math.abs(nextAmps) * 1000 > MAX_C_RATE * cells.capacityMah()) {
        throw rows.problem(
            Numbers.plain(rows.amps())
                + " A is far more than these cells can carry. Check the column's unit.");
      }
      count((amps + nextAmps) / 2 * (rows.seconds() - seconds) / 3.6);
      voteOnSign(nextAmps - amps, nextCellVolts - cellVolts);
      seconds = rows.seconds();
      amps = nextAmps;
      cellVolts = nextCellVolts;
      finder.see(seconds - start, inMah - outMah, amps, cellVolts);
    } while (rows.next());
    if (seconds == start) {
      throw rows.problem(
          "no time passes in the log. It needs two rows or more, at different times.");
    }
    if (wrongSignVotes > 0) {
      throw new InputException(
          file
              + ": the voltage falls when the current rises, so discharge seems to be positive here. Turn the sign round: positive current charges.");
    }
    return new Log(
        file,
        seconds - start,
        inMah,
        outMah,
        voltageScale,
        currentScale,
        !Double.isNaN(cellVolts),
        finder.result());
  }

  private boolean isOfOneCell() {
    double millivolts = rows.volts() * 1000;
    if (Double.isNaN(millivolts)) {
      return false;
    }
    double highest = cells.fullMv() * 1.1;
    double lowest = cells.cutoffMv() * 0.7;
    if (millivolts >= lowest && millivolts <= highest) {
      return true;
    }
    if (millivolts >= lowest * cells.series() && millivolts <= highest * cells.series()) {
      return false;
    }
    throw rows.problem(
        Numbers.plain(rows.volts())
            + " V fits neither one cell nor "
            + cells.series()
            + " in series. Check the column's unit, and cells.series.");
  }

  private void count(double mah) {
    if (mah > 0) {
      inMah += mah;
    } else {
      outMah -= mah;
    }
  }

  /** A clear step of current moves a cell's voltage the same way. */
  private void voteOnSign(double stepAmps, double stepVolts) {
    if (Math.abs(stepAmps) * 1000 > cells.capacityMah() / 4 && Math.abs(stepVolts) > 0.005) {
      wrongSignVotes += stepAmps * stepVolts < 0 ? 1 : -1;
    }
  }
}
