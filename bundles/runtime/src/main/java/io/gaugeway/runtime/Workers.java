package io.gaugeway.runtime;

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
final class Workers implements AutoCloseable {
  private static final int THREADS =
      Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));
  private static final int MOST_SPARE_THREADS = 64;
  private static final long TICK_MILLIS = 100;
  private static final long STUCK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  static final int HUNG_SECONDS = 5;

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor pool =
      new ScheduledThreadPoolExecutor(THREADS, task -> thread(task, "gaugeway-pack"));
  private final ScheduledThreadPoolExecutor watchdog =
      new ScheduledThreadPoolExecutor(1, task -> thread(task, "gaugeway-watchdog"));
  private final Map<Thread, Job> jobs = new ConcurrentHashMap<>();

  private static final class Job {
    final Conductor pack;
    final long startNanos = System.nanoTime();
    // The watchdog's own notes.
    long packSeconds = -1;
    long movedNanos;

    Job(Conductor pack) {
      this.pack = pack;
    }
  }

  Workers() {
    pool.setRemoveOnCancelPolicy(true);
    everyTick(this::watch);
  }

  private Thread thread(Runnable task, String name) {
    threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    // Else it would inherit, and keep alive, the loader of whichever bundle caused it to be made.
    thread.setContextClassLoader(Workers.class.getClassLoader());
    threads.add(thread);
    return thread;
  }

  /** Runs a short task ten times a second. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the watchdog.
  void everyTick(Runnable task) {
    watchdog.scheduleWithFixedDelay(task, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Does some work for a pack soon. It fails only if the pack has closed or hangs by then. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void execute(Conductor pack, Runnable work) {
    schedule(pack, work, 0);
  }

  /** Does some work for a pack after a delay. */
  Future<?> schedule(Conductor pack, Runnable work, long delayNanos) {
    return pool.schedule(
        () -> {
          jobs.put(Thread.currentThread(), new Job(pack));
          try {
            work.run();
          } finally {
            jobs.remove(Thread.currentThread());
          }
        },
        delayNanos,
        TimeUnit.NANOSECONDS);
  }

  private void watch() {
    long now = System.nanoTime();
    int stuck = 0;
    for (Job job : jobs.values()) {
      stuck += now - job.startNanos > STUCK_NANOS ? 1 : 0;
      if (job.packSeconds != job.pack.timeSeconds()) {
        job.packSeconds = job.pack.timeSeconds();
        job.movedNanos = now;
      } else if (now - job.movedNanos > TimeUnit.SECONDS.toNanos(HUNG_SECONDS)) {
        job.pack.giveUpIfPartHangs();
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
