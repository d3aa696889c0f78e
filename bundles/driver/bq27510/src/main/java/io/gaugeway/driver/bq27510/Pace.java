package io.gaugeway.driver.bq27510;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The timing that a real chip needs: a free bus between transfers, and at most two reads of a
 * command in any second. Those two confirm one word, which serves each reader in that second.
 */
final class Pace {
  /** Real time, or a test's. */
  interface Clock {
    Clock SYSTEM =
        new Clock() {
          @Override
          public long nanos() {
            return System.nanoTime();
          }

          @Override
          public void pause(long nanos) {
            LockSupport.parkNanos(nanos);
          }
        };

    long nanos();

    /** Waits for about so long. It may return early. */
    void pause(long nanos);
  }

  /** SLUS948, the timing at 400 kHz: the bus free time between a STOP and a START. */
  private static final long BUS_FREE_NANOS = 66_000;

  /** The datasheet gives no time for a subcommand's answer. This is the flash programmer's. */
  private static final long SUBCOMMAND_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  /** A wait for a third read holds up the pack, so it happens at most once in this time. */
  private static final long BETWEEN_WAITS_NANOS = 3 * SECOND;

  /** A wait up to this long is always allowed. */
  private static final long SHORT_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** When a command was last read, and the word that those reads agreed on. */
  private static final class History {
    long earlierNanos;
    long latestNanos;
    OptionalInt word = OptionalInt.empty();

    History(long longAgo) {
      earlierNanos = longAgo;
      latestNanos = longAgo;
    }
  }

  private final Clock clock;
  private final Map<Integer, History> histories = new HashMap<>();
  private long busFreeAtNanos;
  private long mayWaitAtNanos;

  Pace(Clock clock) {
    this.clock = clock;
    busFreeAtNanos = clock.nanos();
    mayWaitAtNanos = busFreeAtNanos;
  }

  private History of(int question) {
    return histories.computeIfAbsent(question, unused -> new History(clock.nanos() - SECOND));
  }

  /** Returns the word that was confirmed within the last second, if any. */
  OptionalInt recent(int question) {
    History history = of(question);
    return clock.nanos() - history.latestNanos < SECOND ? history.word : OptionalInt.empty();
  }

  void confirm(int question, int word) {
    of(question).word = OptionalInt.of(word);
  }

  /** Drops each word, since the chip may be gone or be another one. */
  void forgetWords() {
    histories.values().forEach(history -> history.word = OptionalInt.empty());
  }

  /** Waits until this may be read again, or fails if the pack has only just been held up. */
  void awaitTurn(int question) throws IOException {
    long turnNanos = of(question).earlierNanos + SECOND;
    if (turnNanos - clock.nanos() > SHORT_WAIT_NANOS) {
      if (mayWaitAtNanos - clock.nanos() > 0) {
        throw new IOException("the bus is noisy, and the chip allows only two reads a second");
      }
      mayWaitAtNanos = turnNanos + BETWEEN_WAITS_NANOS;
    }
    waitUntil(turnNanos);
  }

  void countRead(int question) {
    History history = of(question);
    history.earlierNanos = history.latestNanos;
    history.latestNanos = clock.nanos();
    history.word = OptionalInt.empty();
  }

  void awaitFreeBus() throws IOException {
    waitUntil(busFreeAtNanos);
  }

  void transferEnded() {
    busFreeAtNanos = clock.nanos() + BUS_FREE_NANOS;
  }

  void subcommandSent() {
    busFreeAtNanos = clock.nanos() + SUBCOMMAND_NANOS;
  }

  private void waitUntil(long nanos) throws IOException {
    for (long left = nanos - clock.nanos(); left > 0; left = nanos - clock.nanos()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("it was interrupted");
      }
      clock.pause(left);
    }
  }
}
