package io.gaugeway.runtime.pack;

import static io.gaugeway.runtime.pack.Lifecycle.State.CLOSED;
import static io.gaugeway.runtime.pack.Lifecycle.State.COMPOSING;
import static io.gaugeway.runtime.pack.Lifecycle.State.FAILED;
import static io.gaugeway.runtime.pack.Lifecycle.State.HALTED;
import static io.gaugeway.runtime.pack.Lifecycle.State.READY;
import static io.gaugeway.runtime.pack.Lifecycle.State.RUNNING;
import static io.gaugeway.runtime.pack.Lifecycle.State.RUN_WAITING;
import static io.gaugeway.runtime.pack.Lifecycle.State.WAITING;

import io.gaugeway.api.PackStatus;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.RunException;
import java.util.List;
import java.util.Map;

/**
 * A pack's states and their transitions. Whether a pack may step, be read or be saved is asked here
 * and nowhere else. Thread-safe, since a pack whose part hangs fails without its lock.
 */
final class Lifecycle {
  enum State {
    /** Its parts are being made for the first time. No one holds the pack yet. */
    COMPOSING(PackStatus.State.WAITING),
    /** A part is missing. */
    WAITING(PackStatus.State.WAITING),
    /** All parts are there, and the clock stands. */
    READY(PackStatus.State.READY),
    /** All parts are there, and a run moves the clock. */
    RUNNING(PackStatus.State.RUNNING),
    /** A part is missing, and a run goes on when it arrives. */
    RUN_WAITING(PackStatus.State.WAITING),
    /**
     * A run that was to go on for good has failed, so the values are frozen. A new run ends this.
     */
    HALTED(PackStatus.State.FAILED),
    /** A part threw or hangs. Only a new part ends this. */
    FAILED(PackStatus.State.FAILED),
    CLOSED(PackStatus.State.CLOSED);

    private final PackStatus.State reported;

    State(PackStatus.State reported) {
      this.reported = reported;
    }
  }

  /** What can happen, with the state that follows each state. One that is not listed stays. */
  enum Event {
    /** The chain is whole, with no new part. */
    COMPOSED(Map.of(COMPOSING, READY, WAITING, READY, RUN_WAITING, RUNNING)),
    /** The chain is whole, with a new part. */
    PART_REPLACED(Map.of(COMPOSING, READY, WAITING, READY, RUN_WAITING, RUNNING, FAILED, READY)),
    PART_MISSING(
        Map.of(
            COMPOSING, WAITING,
            READY, WAITING,
            WAITING, WAITING,
            RUNNING, RUN_WAITING,
            RUN_WAITING, RUN_WAITING)),
    PART_FAILED(
        Map.of(
            READY, FAILED, WAITING, FAILED, RUNNING, FAILED, RUN_WAITING, FAILED, HALTED, FAILED)),
    RUN_STARTED(Map.of(READY, RUNNING, WAITING, RUN_WAITING, HALTED, RUNNING)),
    RUN_FAILED(Map.of(RUNNING, HALTED, RUN_WAITING, HALTED)),
    RUN_ENDED(Map.of(RUNNING, READY, RUN_WAITING, WAITING)),
    CLOSE(
        Map.of(
            COMPOSING, CLOSED,
            WAITING, CLOSED,
            READY, CLOSED,
            RUNNING, CLOSED,
            RUN_WAITING, CLOSED,
            HALTED, CLOSED,
            FAILED, CLOSED));

    @SuppressWarnings("ImmutableEnumChecker") // Map.of gives an immutable map.
    private final Map<State, State> transitions;

    Event(Map<State, State> transitions) {
      this.transitions = transitions;
    }
  }

  /** A state with why the pack waits or has failed, so that both are read together. */
  private record Phase(State state, String reason) {}

  private final String packId;
  private volatile Phase phase = new Phase(COMPOSING, "waits to be composed");

  Lifecycle(String packId) {
    this.packId = packId;
  }

  /** Takes an event that leaves the reason as it is, and returns whether anything changed. */
  synchronized boolean on(Event event) {
    return on(event, phase.reason());
  }

  /** Takes an event with its reason, and returns whether the state or the reason changed. */
  synchronized boolean on(Event event, String reason) {
    State next = event.transitions.get(phase.state());
    if (next == null) {
      return false;
    }
    Phase before = phase;
    phase = new Phase(next, next == READY || next == RUNNING || next == CLOSED ? "" : reason);
    return next != before.state() || !phase.reason().equals(before.reason());
  }

  /** Takes {@link Event#RUN_STARTED}, or throws why no run can start. */
  synchronized void startRun() {
    if (state() == FAILED) {
      throw new RunException(phase.reason());
    }
    if (!on(Event.RUN_STARTED)) {
      throw new IllegalStateException(
          "The pack " + packId + " is " + (state() == CLOSED ? "closed" : "already running"));
    }
  }

  State state() {
    return phase.state();
  }

  /** Returns whether all parts are there and sound, so that a reading can be good. */
  boolean isReadable() {
    State state = state();
    return state == READY || state == RUNNING;
  }

  /** Returns whether the parts' present state can be trusted, and so be saved. */
  boolean isSavable() {
    State state = state();
    return state != FAILED && state != CLOSED;
  }

  /** Returns why the pack's parts cannot be used. */
  RunException unusable() {
    Phase now = phase;
    return new RunException(
        switch (now.state()) {
          case FAILED, HALTED -> now.reason();
          case CLOSED -> "The pack " + packId + " is closed";
          default -> "The pack " + packId + " " + now.reason();
        });
  }

  PackStatus status(List<PartInfo> parts) {
    Phase now = phase;
    return new PackStatus(now.state().reported, parts, now.reason());
  }
}
