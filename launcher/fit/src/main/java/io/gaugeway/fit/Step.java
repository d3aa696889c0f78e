package io.gaugeway.fit;

/**
 * A stretch of a log with one current, scaled to one cell.
 *
 * @param endSeconds the time at its end, from the log's first row
 * @param seconds its length, a whole number
 * @param volts the voltage in its last second
 * @param measured whether a row of the log lies in that second
 * @param unloggedAh a charge that passed before its end while nothing was logged
 */
record Step(
    double endSeconds,
    double seconds,
    double amps,
    double volts,
    double celsius,
    boolean measured,
    double unloggedAh) {
  double ampHours() {
    return amps * seconds / 3600 + unloggedAh;
  }
}
