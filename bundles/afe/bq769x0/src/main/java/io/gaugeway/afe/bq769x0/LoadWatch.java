package io.gaugeway.afe.bq769x0;

/**
 * Tells from LOAD_PRESENT when the load has gone. It must first have been seen, since a board that
 * cannot detect a load never shows one.
 */
final class LoadWatch {
  /** For how many polls in a row LOAD_PRESENT must be 0 to be believed. */
  private static final int POLLS_WITHOUT_LOAD = 8;

  private enum State {
    OFF,
    LOOKING,
    SEEN,
    /** The load that tripped the chip did not show, so this board may be unable to detect one. */
    GIVEN_UP
  }

  private State state = State.OFF;
  private int pollsWithoutLoad;

  /** Begins to watch, unless it has begun or given up. */
  void start() {
    if (state == State.OFF) {
      state = State.LOOKING;
      pollsWithoutLoad = 0;
    }
  }

  void stop() {
    state = State.OFF;
  }

  /** Returns whether the charge FET must stay off, since the chip detects a load only then. */
  boolean isWatching() {
    return state == State.LOOKING || state == State.SEEN;
  }

  /** Takes LOAD_PRESENT from a poll with both FETs off, and returns whether the load has gone. */
  boolean isGoneAfter(boolean loadPresent) {
    if (loadPresent) {
      state = State.SEEN;
      pollsWithoutLoad = 0;
    } else if (++pollsWithoutLoad >= POLLS_WITHOUT_LOAD) {
      state = state == State.SEEN ? State.SEEN : State.GIVEN_UP;
      return state == State.SEEN;
    }
    return false;
  }
}
