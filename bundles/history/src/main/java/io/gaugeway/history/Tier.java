package io.gaugeway.history;

/** The resolutions that are stored, finest first. Each step divides the next. */
enum Tier {
  /** Two days, so that a whole day is left after a clock has leapt away and back. */
  MINUTES(1, 2 * 24 * 60),
  TEN_MINUTES(10, 9 * 24 * 6),
  HOURS(60, 35 * 24),
  SIX_HOURS(6 * 60, 372 * 4);

  final int stepMinutes;
  final int rows;

  Tier(int stepMinutes, int rows) {
    this.stepMinutes = stepMinutes;
    this.rows = rows;
  }

  long spanMinutes() {
    return (long) stepMinutes * rows;
  }

  /** Returns the first start of a step at or after a minute. */
  long roundUp(long minute) {
    return -Math.floorDiv(-minute, stepMinutes) * stepMinutes;
  }
}
