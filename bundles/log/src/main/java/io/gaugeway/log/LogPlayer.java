package io.gaugeway.log;

/**
 * Resamples a log to steps of one second. Values run in straight lines from row to row, and each
 * step gets their mean, so the steps carry exactly the log's charge at any sampling rate.
 */
public final class LogPlayer implements AutoCloseable {
  private final Log log;
  private final LogRows rows;
  private final double firstSeconds;
  private boolean rowAhead;
  // The point between two rows that has been reached.
  private double atSeconds;
  private double atVolts;
  private double atAmps;
  private double atCelsius;
  // The last step.
  private long seconds;
  private double volts;
  private double amps;
  private double netMah;

  LogPlayer(Log log) {
    this.log = log;
    rows = LogRows.open(log.file());
    rowAhead = rows.next();
    firstSeconds = rows.seconds();
    atVolts = rows.volts();
    atAmps = rows.amps();
    atCelsius = rows.celsius();
    volts = atVolts;
    amps = atAmps;
  }

  /** Plays one second. No current flows in the part of it that lies beyond the last row. */
  public void step() {
    double end = (double) ++seconds;
    double voltSeconds = 0;
    double ampSeconds = 0;
    while (rowAhead && atSeconds < end) {
      double rowSeconds = rows.seconds() - firstSeconds;
      double span = Math.min(rowSeconds, end) - atSeconds;
      double share = rowSeconds <= end ? 1 : span / (rowSeconds - atSeconds);
      double toVolts = atVolts + share * (rows.volts() - atVolts);
      double toAmps = atAmps + share * (rows.amps() - atAmps);
      voltSeconds += span * (atVolts + toVolts) / 2;
      ampSeconds += span * (atAmps + toAmps) / 2;
      atCelsius += share * (rows.celsius() - atCelsius);
      atSeconds = Math.min(rowSeconds, end);
      atVolts = toVolts;
      atAmps = toAmps;
      if (rowSeconds <= end) {
        rowAhead = rows.next();
      }
    }
    volts = voltSeconds + Math.min(1, end - atSeconds) * atVolts;
    amps = ampSeconds;
    netMah += amps() / 3.6;
  }

  /** Plays on to so many seconds from the first row. */
  public void skipTo(long target) {
    while (seconds < target) {
      step();
    }
  }

  public boolean ended() {
    return seconds >= log.seconds();
  }

  /** Returns the seconds played. */
  public long seconds() {
    return seconds;
  }

  /** Returns the pack's mean voltage in the last step, or the first row's before any. */
  public double volts() {
    return volts * log.voltageScale();
  }

  /** Returns the pack's mean current in the last step, or the first row's before any. */
  public double amps() {
    return amps * log.currentScale();
  }

  /** Returns the temperature now, or NaN if the log has none. */
  public double celsius() {
    return atCelsius;
  }

  /** Returns the share of the discharge to empty that is still to come, or NaN outside it. */
  public double trueSocPercent() {
    Log.Discharge discharge = log.toEmpty().orElse(null);
    if (discharge == null
        || seconds < Math.floor(discharge.startSeconds())
        || seconds > Math.ceil(discharge.endSeconds())) {
      return Double.NaN;
    }
    return Math.max(
        0, 100 * (netMah - discharge.endMah()) / (discharge.startMah() - discharge.endMah()));
  }

  @Override
  public void close() {
    rows.close();
  }
}
