package io.gaugeway.runtime.schedule;

import io.gaugeway.runtime.log.RuntimeLog;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The few threads that serve all packs, and a watchdog over them. A thread that is stuck in one
 * pack is made up for with another, so that the other packs go on.
 */
public final class Scheduler implements AutoCloseable {
  private static final int THREADS =
      Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));
  private static final int MOST_SPARE_THREADS = 64;
  private static final long TICK_MILLIS = 100;
  private static final long STUCK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor pool =
      new ScheduledThreadPoolExecutor(THREADS, task -> thread(task, "gaugeway-pack"));
  private final ScheduledThreadPoolExecutor watchdog =
      new ScheduledThreadPoolExecutor(1, task -> thread(task, "gaugeway-watchdog"));
  private final Map<Thread, Job> jobs = new ConcurrentHashMap<>();

  private record Job(long startNanos, Runnable whileStuck) {}

  public Scheduler() {
    pool.setRemoveOnCancelPolicy(true);
    everyTick(this::watch);
  }

  private Thread thread(Runnable task, String name) {
    threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    // Else it would inherit, and keep alive, the loader of whichever bundle caused it to be made.
    thread.setContextClassLoader(Scheduler.class.getClassLoader());
    threads.add(thread);
    return thread;
  }

  /** Runs a short task ten times a second. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the watchdog.
  public void everyTick(Runnable task) {
    watchdog.scheduleWithFixedDelay(
        () -> runOrLog(task), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** As {@link #schedule}, with no delay. */
  @SuppressWarnings("FutureReturnValueIgnored") // What the work throws is logged.
  public void execute(Runnable work, Runnable whileStuck) {
    schedule(work, whileStuck, 0);
  }

  /**
   * Does some work after a delay.
   *
   * @param whileStuck is run by the watchdog at each tick, for as long as the work is overdue
   */
  public Future<?> schedule(Runnable work, Runnable whileStuck, long delayNanos) {
    return pool.schedule(
        () -> {
          jobs.put(Thread.currentThread(), new Job(System.nanoTime(), whileStuck));
          try {
            runOrLog(work);
          } finally {
            jobs.remove(Thread.currentThread());
          }
        },
        delayNanos,
        TimeUnit.NANOSECONDS);
  }

  /** An executor would drop what a task throws without a word, and end one that repeats. */
  private static void runOrLog(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      RuntimeLog.warn("A task of the runtime failed: " + e, e);
    }
  }

  private void watch() {
    long now = System.nanoTime();
    int stuck = 0;
    for (Job job : jobs.values()) {
      if (now - job.startNanos() > STUCK_NANOS) {
        stuck++;
        job.whileStuck().run();
      }
    }
    int wanted = THREADS + Math.min(stuck, MOST_SPARE_THREADS);
    if (wanted != pool.getCorePoolSize()) {
      pool.setCorePoolSize(wanted);
    }
  }

  /** Joins the threads. One that a part never lets go of is left behind, as a daemon. */
  @Override
  public void close() {
    watchdog.shutdownNow();
    pool.shutdownNow();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
