package io.gaugeway.runtime.pack;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.PackEvent;
import io.gaugeway.runtime.history.HistoryKeeper;
import io.gaugeway.runtime.schedule.Scheduler;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link HistoryKeeper} may do with its pack. */
record HistoryHost(
    ComposedPack pack, PackLock lock, Scheduler scheduler, Supplier<@Nullable Run> latestRun)
    implements HistoryKeeper.Host {
  /** A run that has ended still counts, so that its last reading and events carry the time. */
  @Override
  public boolean runsInRealTime() {
    Run run = latestRun.get();
    return run != null && run.speed() == 1;
  }

  @Override
  public void listenAnew(BatteryListener listener) {
    pack.events.add(listener);
    pack.events.makeDue(listener);
  }

  @Override
  public void execute(Runnable work) {
    scheduler.execute(work, lock::checkForHang);
  }

  /** Before a run has begun, the event waits for it, so that it is stored too. */
  @Override
  public void report(String problem) {
    execute(
        () ->
            lock.run(
                () -> {
                  pack.events.queue(PackEvent.Type.PROBLEM, problem);
                  if (runsInRealTime()) {
                    pack.events.flush();
                  }
                }));
  }
}
