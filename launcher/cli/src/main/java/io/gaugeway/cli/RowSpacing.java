package io.gaugeway.cli;

import io.gaugeway.api.RunOptions;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pack time between a table's rows: as asked, or else so that a run fills a screen or two. */
final class RowSpacing {
  private static final int ROWS_A_SCREEN = 30;
  private static final long[] ROUND_SECONDS = {
    1,
    2,
    5,
    10,
    30,
    60,
    120,
    300,
    600,
    1800,
    3600,
    3 * 3600,
    6 * 3600,
    86_400,
    7 * 86_400,
    30 * 86_400,
    365 * 86_400
  };
  private static final long USUAL_SECONDS = 600;

  private final boolean asked;
  private final boolean widens;
  private final long seconds;

  RowSpacing(@Nullable Duration every, RunOptions options) {
    asked = every != null;
    boolean paced = options.speed() != RunOptions.MAX_SPEED && options.speed() != 0;
    widens = !asked && !paced;
    if (every != null) {
      seconds = every.toSeconds();
    } else if (paced) {
      seconds = round(options.speed());
    } else {
      seconds =
          options
              .limit()
              .map(
                  limit ->
                      Math.min(USUAL_SECONDS, round((double) limit.toSeconds() / ROWS_A_SCREEN)))
              .orElse(USUAL_SECONDS);
    }
  }

  private static long round(double seconds) {
    return Arrays.stream(ROUND_SECONDS)
        .filter(round -> round >= seconds)
        .findFirst()
        .orElse(ROUND_SECONDS[ROUND_SECONDS.length - 1]);
  }

  /** Returns the interval once so much of the run has passed. No one knows how long it will be. */
  Duration after(long elapsedSeconds) {
    boolean pastFirstScreen = elapsedSeconds >= ROWS_A_SCREEN * seconds;
    return Duration.ofSeconds(widens && pastFirstScreen ? round(elapsedSeconds / 5.0) : seconds);
  }

  /** Returns whether the end of a step gets a row of its own. */
  boolean marksSteps() {
    return !asked;
  }
}
