package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits in real time, and fails the test when the time is up. */
public final class Waiting {
  private Waiting() {}

  /** Waits for something that another thread or process brings about. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    await(what, 30, condition);
  }

  public static void await(String what, int seconds, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (!condition.call()) {
      assertTrue(deadline - System.nanoTime() > 0, "no time left while waiting until " + what);
      Thread.sleep(5);
    }
  }
}
