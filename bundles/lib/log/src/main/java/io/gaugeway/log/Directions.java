package io.gaugeway.log;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds where a current with no sign changes direction. The log is cut wherever the current steps
 * or the voltage jumps, and each stretch goes the way that its voltage does.
 */
final class Directions implements Consumer<LogRows> {
  /** The voltage of a stretch must move by this share to tell its direction. */
  private static final double TREND = 0.015;

  private static final double JUMP = 0.004;

  /**
   * After a heavy load the voltage recovers under a light one, so this much of such a stretch is
   * not judged.
   */
  private static final double RECOVERY_SECONDS = 300;

  private static final int MOST_TURNS = 100_000;

  /** The sign of the first stretch; 0 if no stretch tells. */
  int first;

  final List<Long> turns = new ArrayList<>();

  private final double idleAmps;
  private int sign;
  private double volts = Double.NaN;
  private double amps;
  private double seconds;

  // The last row with a current.
  private double loadAmps;
  private double loadSeconds;

  // The present stretch.
  private long startRow = -1;
  private double startVolts;
  private double startSeconds;
  private double startJump;
  private boolean fromRest;
  private boolean lighter;

  Directions(double peakAmps) {
    idleAmps = peakAmps / 200;
  }

  @Override
  public void accept(LogRows row) {
    double nextAmps = Math.abs(row.amps());
    double jump = Double.isNaN(volts) ? 0 : row.volts() / volts - 1;
    boolean steps = Math.abs(nextAmps - amps) > 0.3 * Math.max(nextAmps, amps);
    boolean turnsBack =
        startRow >= 0 && Math.abs(jump) > 2 * JUMP && jump * (volts - startVolts) < 0;
    if (steps || turnsBack || nextAmps <= idleAmps) {
      finish();
    }
    if (startRow < 0 && nextAmps > idleAmps) {
      startRow = row.index();
      startVolts = row.volts();
      startSeconds = row.seconds();
      startJump = jump;
      fromRest = amps <= idleAmps;
      lighter =
          nextAmps < 0.7 * loadAmps
              && row.seconds() - loadSeconds < RECOVERY_SECONDS + (fromRest ? 0 : row.seconds());
    }
    if (startRow >= 0) {
      startVolts =
          lighter && row.seconds() - startSeconds < RECOVERY_SECONDS ? row.volts() : startVolts;
      loadAmps = nextAmps;
      loadSeconds = row.seconds();
    }
    volts = row.volts();
    amps = nextAmps;
    seconds = row.seconds();
  }

  void finish() {
    if (startRow < 0) {
      return;
    }
    double trend = volts / startVolts - 1;
    boolean clear = Math.abs(trend) > TREND && seconds - startSeconds >= RECOVERY_SECONDS / 10;
    // From rest, or against the last direction with no less current, the first jump tells as well.
    boolean jumped =
        Math.abs(startJump) > (fromRest ? JUMP / 2 : JUMP)
            && !lighter
            && startJump * trend > 0
            && seconds - startSeconds >= 5;
    int found = clear ? (int) Math.signum(trend) : jumped ? (int) Math.signum(startJump) : sign;
    if (sign == 0) {
      first = found;
    } else if (found != sign && turns.size() < MOST_TURNS) {
      turns.add(startRow);
    }
    sign = found;
    startRow = -1;
  }
}
