package io.gaugeway.fit;

import io.gaugeway.api.InputException;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogFile;
import io.gaugeway.log.LogPlayer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Turns a log into few steps: a second each while the current changes, and longer ones while it
 * does not.
 */
final class Steps {
  private static final int MOST_STEPS = 1_000_000;
  private static final double LONGEST_SECONDS = 600;

  /** Under load a flat curve needs steps too, though its voltage hardly moves. */
  private static final double LONGEST_LOADED_SECONDS = 60;

  private static final double LARGEST_VOLTS = 0.015;
  private static final double ROOM_CELSIUS = 25;

  private Steps() {}

  static List<Step> of(LogFile file, FitOptions options) {
    List<Step> steps = new ArrayList<>();
    double peakAmps = file.peakAmps() / options.parallel();
    try (LogPlayer log = new Log(file, 1, 1, Optional.empty()).play()) {
      double seconds = 0;
      double ampSeconds = 0;
      double steadySeconds = 0;
      double counted = log.ampHours();
      double rowVolts = log.volts() / options.series();
      double stepVolts = rowVolts;
      double volts = rowVolts;
      double celsius = ROOM_CELSIUS;
      boolean measured = false;
      while (!log.ended()) {
        log.step();
        double amps = log.amps() / options.parallel();
        if (seconds > 0
            && Math.abs(amps - ampSeconds / seconds) > 0.02 * Math.abs(amps) + 0.001 * peakAmps) {
          steps.add(
              new Step(
                  log.seconds() - 1.0, seconds, ampSeconds / seconds, volts, celsius, measured, 0));
          seconds = 0;
          ampSeconds = 0;
        }
        boolean changed =
            seconds == 0
                && !steps.isEmpty()
                && Math.abs(amps - steps.get(steps.size() - 1).amps())
                    > 0.1 * Math.abs(amps) + 0.002 * peakAmps;
        steadySeconds = changed ? 1 : steadySeconds + 1;
        seconds++;
        ampSeconds += amps;
        volts = log.volts() / options.series();
        celsius = Double.isNaN(log.celsius()) ? celsius : log.celsius();
        measured = log.passedARow();
        // A count that moves at rest, and not back to zero, is charge that was not logged. The
        // voltage tells its sign.
        double moved = Math.abs(log.ampHours() - counted) / options.parallel();
        boolean unlogged =
            Math.abs(amps) < 0.002 * peakAmps
                && moved > 3 * peakAmps / 3600
                && Math.abs(log.ampHours()) > 0.1 * moved
                && log.lastGapSeconds() > 60;
        if (unlogged
            || seconds >= LONGEST_SECONDS
            || (measured
                && (4 * seconds >= steadySeconds
                    || (amps != 0 && seconds >= LONGEST_LOADED_SECONDS)
                    || Math.abs(volts - stepVolts) > LARGEST_VOLTS))) {
          steps.add(
              new Step(
                  (double) log.seconds(),
                  seconds,
                  ampSeconds / seconds,
                  volts,
                  celsius,
                  measured,
                  unlogged ? Math.copySign(moved, volts > rowVolts + 0.05 ? 1 : -1) : 0));
          seconds = 0;
          ampSeconds = 0;
          stepVolts = volts;
        }
        counted = log.ampHours();
        rowVolts = measured ? volts : rowVolts;
        if (steps.size() > MOST_STEPS) {
          throw new InputException(
              file.file() + ": the log is too long to fit. Cut it down to a few discharges.");
        }
      }
    }
    return steps;
  }
}
