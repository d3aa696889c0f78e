package io.gaugeway.runtime;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** A pack's listeners, and when each is due for a reading. Calls go out under the pack's lock. */
final class Audience {
  private final List<Seat> seats = new CopyOnWriteArrayList<>();
  private final Queue<PackEvent> waiting = new ArrayDeque<>();
  private volatile long nextDueSeconds;

  private static final class Seat {
    final BatteryListener listener;
    long dueSeconds;
    long lastSeconds = -1;

    Seat(BatteryListener listener) {
      this.listener = listener;
    }
  }

  /** Thread-safe. */
  synchronized void add(BatteryListener listener) {
    if (seats.stream().noneMatch(seat -> seat.listener == listener)) {
      seats.add(new Seat(listener));
      nextDueSeconds = 0;
    }
  }

  /** Thread-safe. */
  void remove(BatteryListener listener) {
    seats.removeIf(seat -> seat.listener == listener);
  }

  /** Keeps an event until {@link #flush}, so that no listener runs in the middle of a step. */
  void queue(PackEvent event) {
    waiting.add(event);
  }

  List<String> waitingMessages() {
    return waiting.stream().map(PackEvent::message).toList();
  }

  void flush() {
    for (PackEvent event = waiting.poll(); event != null; event = waiting.poll()) {
      for (Seat seat : seats) {
        try {
          seat.listener.onEvent(event);
        } catch (RuntimeException e) {
          drop(seat, event.pack(), event.timeSeconds(), e);
        }
      }
    }
  }

  boolean isDue(long timeSeconds) {
    return timeSeconds >= nextDueSeconds;
  }

  /** Which listeners a reading goes to. */
  enum Occasion {
    /** Those whose interval is up. */
    INTERVAL,
    /** All, because a run begins. */
    FIRST,
    /** Those that have not had this moment's reading. */
    LAST,
    /** All, out of turn, to say that the pack stands still. */
    STANDSTILL
  }

  /** Hands out a reading, which is taken only if someone wants it. */
  void deliver(Occasion occasion, String pack, long timeSeconds, Supplier<Reading> source) {
    Reading reading = null;
    for (Seat seat : seats) {
      boolean wanted =
          switch (occasion) {
            case INTERVAL -> timeSeconds >= seat.dueSeconds;
            case LAST -> timeSeconds != seat.lastSeconds;
            case FIRST, STANDSTILL -> true;
          };
      if (wanted && interval(seat, pack, timeSeconds) > 0) {
        reading = reading == null ? source.get() : reading;
        seat.lastSeconds = occasion == Occasion.STANDSTILL ? seat.lastSeconds : timeSeconds;
        try {
          seat.listener.onReading(reading);
        } catch (RuntimeException e) {
          drop(seat, pack, timeSeconds, e);
        }
      }
      if (wanted) {
        long interval = interval(seat, pack, timeSeconds);
        seat.dueSeconds = interval > 0 ? (timeSeconds / interval + 1) * interval : Long.MAX_VALUE;
      }
    }
    findNextDue();
    flush();
  }

  private synchronized void findNextDue() {
    long next = Long.MAX_VALUE;
    for (Seat seat : seats) {
      next = Math.min(next, seat.dueSeconds);
    }
    nextDueSeconds = next;
  }

  private long interval(Seat seat, String pack, long timeSeconds) {
    try {
      Duration interval = seat.listener.interval();
      return interval.isZero() ? 0 : Math.max(1, interval.toSeconds());
    } catch (RuntimeException e) {
      drop(seat, pack, timeSeconds, e);
      return 0;
    }
  }

  private void drop(Seat seat, String pack, long timeSeconds, RuntimeException problem) {
    if (seats.remove(seat)) {
      queue(
          new PackEvent(
              pack,
              timeSeconds,
              PackEvent.Type.PROBLEM,
              "Dropped the listener "
                  + seat.listener.getClass().getName()
                  + ", which threw "
                  + problem));
    }
  }
}
