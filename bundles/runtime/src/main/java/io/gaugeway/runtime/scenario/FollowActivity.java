package io.gaugeway.runtime.scenario;

import io.gaugeway.log.Log;
import io.gaugeway.log.LogPlayer;
import io.gaugeway.runtime.chain.Wiring;

/** Drives the cells with a log's current. */
final class FollowActivity implements Activity {
  private final LogPlayer player;
  private final Wiring wiring;

  FollowActivity(Log log, long elapsedSeconds, Wiring wiring) {
    this.wiring = wiring;
    player = log.play();
    player.skipTo(elapsedSeconds);
    log.notes().forEach(wiring::notice);
    if (log.currentScale() > 1) {
      wiring.notice(
          "The log is of one cell, so its current is multiplied by " + log.currentScale());
    }
  }

  @Override
  public boolean isDone(long elapsedSeconds) {
    return player.ended();
  }

  @Override
  public double nextAmps() {
    player.step();
    return LoadLimits.limited(player.amps(), wiring.cells());
  }

  @Override
  public void close() {
    player.close();
  }
}
