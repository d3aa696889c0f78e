package io.gaugeway.history;

import io.gaugeway.api.PackEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A year of history. Immutable.
 *
 * <p>A round-robin database forgets all when its time leaps a year ahead, and takes nothing once
 * its time is set back. So ours do not run on the time of day. They count slots of a minute, and a
 * table of stretches says which minutes those were. A leap of any size costs under 12 hours of
 * slots.
 *
 * @param generation counts how often a journal was added
 * @param stretches oldest first
 * @param databases the bytes of a {@link RoundRobin} for each {@link Series}
 */
record Archive(
    long generation, List<Stretch> stretches, List<byte[]> databases, List<PackEvent> events) {
  /** A minute that is this little before the last is its repeat, as after a quick restart. */
  private static final int REPEAT_MINUTES = 3;

  private static final Tier COARSEST = Tier.SIX_HOURS;

  /** The slots of the minutes from {@code first} to before {@code end}. No two share a row. */
  record Stretch(long firstSlot, long first, long end) {
    long slotOf(long minute) {
      return firstSlot + minute - first;
    }
  }

  static Archive empty() {
    try {
      List<byte[]> databases = new ArrayList<>();
      for (Series series : Series.ALL) {
        databases.add(RoundRobin.empty(series).bytes());
      }
      return new Archive(0, List.of(), databases, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the first slot that is still free. */
  long endSlot() {
    return endSlot(stretches);
  }

  private static long endSlot(List<Stretch> stretches) {
    if (stretches.isEmpty()) {
      return RoundRobin.FIRST_SLOT;
    }
    Stretch last = stretches.get(stretches.size() - 1);
    return last.slotOf(last.end());
  }

  /** Returns the next generation, which also holds a journal's minutes and events. */
  Archive with(Journal journal) {
    try {
      List<Stretch> table = new ArrayList<>(stretches);
      List<RoundRobin> open = new ArrayList<>();
      for (byte[] bytes : databases) {
        open.add(RoundRobin.copyOf(bytes));
      }
      for (Journal.Minute minute : journal.minutes) {
        if (extend(table, minute.number())) {
          for (int i = 0; i < open.size(); i++) {
            open.get(i).put(endSlot(table) - 1, minute.values().get(i));
          }
        }
      }
      long oldestSlot = endSlot(table) - COARSEST.spanMinutes();
      table.removeIf(stretch -> stretch.slotOf(stretch.end()) <= oldestSlot);
      List<byte[]> closed = new ArrayList<>();
      for (RoundRobin database : open) {
        closed.add(database.bytes());
      }
      Journal all = new Journal();
      events.forEach(all::add);
      journal.events.forEach(all::add);
      return new Archive(generation + 1, table, closed, all.events);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives a minute the last slot, unless it has been stored already. */
  private static boolean extend(List<Stretch> table, long minute) {
    if (!table.isEmpty()) {
      Stretch last = table.get(table.size() - 1);
      long gap = minute - last.end();
      if (gap < 0 && gap >= -REPEAT_MINUTES) {
        return false;
      }
      if (gap >= 0 && gap <= COARSEST.stepMinutes) {
        table.set(table.size() - 1, new Stretch(last.firstSlot(), last.first(), minute + 1));
        return true;
      }
    }
    // In a row of its own, and at the same place in it, so that rows begin at round times of day.
    long slot = COARSEST.roundUp(endSlot(table)) + Math.floorMod(minute, COARSEST.stepMinutes);
    table.add(new Stretch(slot, minute, minute + 1));
    return true;
  }
}
