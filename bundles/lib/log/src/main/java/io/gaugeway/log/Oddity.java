package io.gaugeway.log;

/** What can be odd about a row. Each is counted and reported. */
enum Oddity {
  OTHER_TABLE(true, "of another table, or with no values"),
  REPEATED_HEADER(true, "with the header again"),
  SUMMARY(true, "with totals or means"),
  UNREADABLE(true, "that could not be read"),
  NOT_GOOD(true, "whose quality is not good"),
  CUT_SHORT(true, "cut short"),
  FILLED(false, "with an empty cell, which took the value before it"),
  RESTING(false, "of a rest with an empty current, which was taken as 0"),
  BAD_TEMPERATURE(false, "with an impossible temperature, which took the one before it"),
  MISPLACED_TIME(false, "whose time drops out of line, which took the time before it"),
  RESTART(false, "where the time starts anew, which was counted on"),
  CLOCK_CHANGE(false, "where the clock starts its round anew or goes back an hour");

  final boolean skips;
  private final String description;

  Oddity(boolean skips, String description) {
    this.skips = skips;
    this.description = description;
  }

  String note(long rows, long firstLine) {
    return (skips ? "Skipped " : "Kept ")
        + rows
        + (rows == 1 ? " row " : " rows ")
        + description
        + (rows == 1 ? " (line " : " (the first is line ")
        + firstLine
        + ").";
  }
}
