package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Pack;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Merges the lines of packs that run at full speed on several threads, by pack time and then by
 * pack, so that the output is the same each time. A pack that stands still is not waited for long.
 */
final class TimeOrder {
  private static final int MOST_HELD_LINES = 100_000;

  private final Terminal terminal;
  private final boolean merging;
  private final Map<Pack, Integer> ranks = new HashMap<>();

  /** The pack time before which each pack has nothing more to print. */
  private final long[] doneBefore;

  private final PriorityQueue<Held> held =
      new PriorityQueue<>(
          Comparator.comparingLong(Held::seconds)
              .thenComparingInt(Held::rank)
              .thenComparingLong(Held::serial));
  private long serial;

  private record Held(long seconds, int rank, long serial, String line) {}

  TimeOrder(List<Pack> packs, Terminal terminal, boolean atFullSpeed) {
    this.terminal = terminal;
    merging = atFullSpeed && packs.size() > 1;
    packs.forEach(pack -> ranks.put(pack, ranks.size()));
    doneBefore = new long[packs.size()];
  }

  synchronized void print(Pack pack, long seconds, String line) {
    if (!merging) {
      terminal.out(line);
      return;
    }
    int rank = requireNonNull(ranks.get(pack));
    held.add(new Held(seconds, rank, serial++, line));
    release(rank, seconds);
  }

  synchronized void ended(Pack pack) {
    release(requireNonNull(ranks.get(pack)), Long.MAX_VALUE);
  }

  private void release(int rank, long seconds) {
    doneBefore[rank] = seconds;
    while (!held.isEmpty()
        && (held.size() > MOST_HELD_LINES || allHavePassed(held.element().seconds()))) {
      terminal.out(held.remove().line());
    }
  }

  private boolean allHavePassed(long seconds) {
    for (long passed : doneBefore) {
      if (passed <= seconds) {
        return false;
      }
    }
    return true;
  }
}
