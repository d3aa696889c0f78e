package io.gaugeway.output.serving;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Tells of refused clients, but at most a few times a minute, so that none can fill the log. */
public final class Refusals {
  private static final int MOST_A_MINUTE = 3;

  private final String server;
  private final Consumer<String> messages;
  private long minuteStartNanos = System.nanoTime();
  private int told;
  private long untold;

  public Refusals(String server, Consumer<String> messages) {
    this.server = server;
    this.messages = messages;
  }

  /** Takes what the server did, such as "refused 127.0.0.1: ...". Thread-safe. */
  public synchronized void report(String what) {
    if (System.nanoTime() - minuteStartNanos > TimeUnit.MINUTES.toNanos(1)) {
      minuteStartNanos = System.nanoTime();
      told = 0;
    }
    if (told == MOST_A_MINUTE) {
      untold++;
      return;
    }
    told++;
    messages.accept(
        server + " " + what + "." + (untold > 0 ? " " + untold + " more were not shown." : ""));
    untold = 0;
  }
}
