package io.gaugeway.api.afe;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Holds a FET off after a trip that only a retry can end, and counts the retries. It keeps its own
 * record, since a chip may forget a trip, or end it by a timer of its own.
 */
final class TripRetries {
  static final int MOST_RETRIES = 3;

  /** Each wait is this many times the one before. */
  private static final int GROWTH = 2;

  /** After so long with no trip, the next one has all its retries again. */
  private static final double FORGIVEN_SECONDS = 3600;

  /** A retry has succeeded once no trip has come for this long. Until then the old one shows. */
  private static final double PROVING_SECONDS = 3;

  private static final Trip.Cause[] CAUSES = Trip.Cause.values();

  private enum State {
    CLEAR,
    WAITING,
    /** No retry is left. */
    LOCKED,
    /** The FET has been released, and may trip again at any moment. */
    PROVING
  }

  private final int firstWaitSeconds;
  private State state = State.CLEAR;

  /** A bit for each cause, by its ordinal. */
  private int causes;

  private int retries;
  private double secondsInState;

  TripRetries(int firstWaitSeconds) {
    this.firstWaitSeconds = firstWaitSeconds;
  }

  /** Takes the chip's trips, after so much time. */
  void update(List<Trip> trips, double seconds) {
    secondsInState += seconds;
    int tripped = causesOf(trips);
    causes |= tripped;
    if (tripped != 0 && !isHolding()) {
      hold();
    } else if (state == State.PROVING && secondsInState >= PROVING_SECONDS) {
      causes = 0;
      enter(State.CLEAR);
    } else if (state == State.CLEAR && secondsInState >= FORGIVEN_SECONDS) {
      retries = 0;
    }
  }

  /** Returns whether these trips hold one that has not been taken yet. */
  boolean isNews(List<Trip> trips) {
    return (causesOf(trips) & ~(isHolding() ? causes : 0)) != 0;
  }

  /**
   * Takes a loss of the chip's protection while its discharge FET may have been on. With all
   * retries left, one is made at once. Otherwise it counts as a fault of the chip.
   */
  void lostProtection() {
    if (isHolding()) {
      return;
    }
    if (retries == 0 && firstWaitSeconds > 0) {
      retries++;
      enter(state);
    } else {
      causes |= bit(Trip.Cause.CHIP_FAULT);
      hold();
    }
  }

  private static int causesOf(List<Trip> trips) {
    int bits = 0;
    for (int i = 0; i < trips.size(); i++) {
      bits |= trips.get(i).needsRetry() ? bit(trips.get(i).cause()) : 0;
    }
    return bits;
  }

  private void hold() {
    enter(retries < MOST_RETRIES && firstWaitSeconds > 0 ? State.WAITING : State.LOCKED);
  }

  private void enter(State next) {
    state = next;
    secondsInState = 0;
  }

  private static int bit(Trip.Cause cause) {
    return 1 << cause.ordinal();
  }

  boolean isRetryDue() {
    return state == State.WAITING && secondsInState >= waitSeconds();
  }

  long waitSeconds() {
    return Math.round(firstWaitSeconds * Math.pow(GROWTH, retries));
  }

  /** Says that the chip's trips have been released for a retry. */
  void retried() {
    retries++;
    enter(State.PROVING);
  }

  /** Says that they have been released because the load has gone, or the user wants it. */
  void released() {
    retries = 0;
    enter(State.PROVING);
  }

  boolean isHolding() {
    return state == State.WAITING || state == State.LOCKED;
  }

  boolean isLocked() {
    return state == State.LOCKED;
  }

  /** Returns whether a load that goes away ends the lock. With no retries wanted, it does not. */
  boolean waitsForLoadToGo() {
    return isLocked()
        && firstWaitSeconds > 0
        && (causes & ~(bit(Trip.Cause.OVERCURRENT) | bit(Trip.Cause.SHORT_CIRCUIT))) == 0;
  }

  boolean holdsCharge() {
    return isHolding() && (shows(Trip.Cause.CHARGE_OVERCURRENT) || shows(Trip.Cause.CHIP_FAULT));
  }

  boolean holdsDischarge() {
    return isHolding() && (causes & ~bit(Trip.Cause.CHARGE_OVERCURRENT)) != 0;
  }

  boolean shows(Trip.Cause cause) {
    return (causes & bit(cause)) != 0;
  }

  boolean isClear() {
    return state == State.CLEAR;
  }

  void copyFrom(TripRetries other) {
    state = other.state;
    causes = other.causes;
    retries = other.retries;
    secondsInState = other.secondsInState;
  }

  void save(DataOutput out) throws IOException {
    out.writeUTF(state.name());
    out.writeInt(causes);
    out.writeByte(retries);
    out.writeDouble(secondsInState);
  }

  void restore(DataInput in) throws IOException {
    try {
      state = State.valueOf(in.readUTF());
    } catch (IllegalArgumentException e) {
      throw new IOException("the state of its trip is unknown", e);
    }
    causes = in.readInt() & ((1 << CAUSES.length) - 1);
    retries = in.readUnsignedByte();
    secondsInState = in.readDouble();
  }
}
