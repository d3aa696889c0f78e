package io.gaugeway.history;

import static io.gaugeway.history.Journal.MINUTE_MILLIS;

import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Dates readings and events by a clock that may be wrong, and keeps them until they go into the
 * archive. It compares the clock with the monotonic one, and with what is stored. A <i>setting</i>
 * of the clock lasts from one jump to the next. Not thread-safe.
 */
final class Timeline {
  /** A smaller step of the clock is no jump, since it hardly moves a value by a minute. */
  private static final long JUMP_MILLIS = TimeUnit.SECONDS.toMillis(30);

  /** A jump so soon after a setting began is taken to correct it, as when NTP answers late. */
  private static final long PROBATION_MILLIS = TimeUnit.HOURS.toMillis(1);

  /** After so long behind what is stored, the clock is taken to be right after all. */
  private static final long PATIENCE_MILLIS = TimeUnit.DAYS.toMillis(1);

  /** A clock that returns into a gap this long shows that what follows the gap was misdated. */
  private static final long LONG_GAP_MINUTES = TimeUnit.DAYS.toMinutes(30);

  private static final long MOST_UNDATED_MINUTES = TimeUnit.DAYS.toMinutes(1);
  private static final long ARCHIVE_AFTER_MINUTES = TimeUnit.HOURS.toMinutes(6);

  private enum Clock {
    UNSEEN,
    BELIEVED,
    UNSET,
    BEHIND
  }

  /** What can be saved or read: all that has a date. */
  record Dated(Archive archive, Journal recent) {}

  private final Consumer<String> problems;
  private Archive archive;

  /** Dated by earlier settings, for good. */
  private final Journal settled;

  /** Dated by the present setting, and moved if that is corrected. */
  private final Journal provisional = new Journal();

  /** Dated as if the last setting went on, and moved once the time of day is known. */
  private final Journal undated = new Journal();

  private @Nullable OpenMinute open;
  private Clock clock = Clock.UNSEEN;

  /** The monotonic time of the last look at the clock, and of the last change of belief in it. */
  private long uptime;

  private long sinceUptime;

  /** What makes the monotonic time the time of day, by the last setting that was believed. */
  private long offset;

  /** The last time that was believed, and the last before the present setting. */
  private long latest;

  private long latestBefore;
  private boolean beganByLeap;

  Timeline(Dated stored, Consumer<String> problems) {
    this.problems = problems;
    archive = stored.archive();
    settled = stored.recent();
    List<Archive.Stretch> spans = storedSpans();
    latest = spans.isEmpty() ? 0 : (spans.get(spans.size() - 1).end() - 1) * MINUTE_MILLIS;
    if (isArchivingDue()) {
      archive();
    }
  }

  /** Looks at the clocks, and returns the time of day if it can be believed. */
  Optional<Instant> look(Optional<Instant> time, long uptimeMillis) {
    uptime = uptimeMillis;
    if (clock == Clock.UNSEEN) {
      offset = -uptime;
    }
    if (time.isEmpty()) {
      doubt(Clock.UNSET, "The clock is not set.");
      return time;
    }
    long now = time.get().toEpochMilli();
    long jump = now - uptime - offset;
    if (clock == Clock.BELIEVED && Math.abs(jump) <= JUMP_MILLIS) {
      offset += jump;
    } else if (clock == Clock.BELIEVED && isCorrection(jump)) {
      closeMinute();
      provisional.shift(jump);
      offset += jump;
    } else if (now >= latest - JUMP_MILLIS) {
      believe(now, latest);
    } else if (isInLongGap(now)
        || (clock == Clock.BEHIND && uptime - sinceUptime >= PATIENCE_MILLIS)) {
      believe(now, 0);
    } else {
      doubt(
          Clock.BEHIND,
          "The clock says "
              + time.get()
              + ", but the history already reaches "
              + Instant.ofEpochMilli(latest)
              + ".");
      return Optional.empty();
    }
    latest = now;
    return time;
  }

  private boolean isCorrection(long jump) {
    boolean inDoubt = uptime - sinceUptime < PROBATION_MILLIS || (beganByLeap && jump < 0);
    return inDoubt && sinceUptime + offset + jump >= latestBefore - JUMP_MILLIS;
  }

  private boolean isInLongGap(long now) {
    long minute = now / MINUTE_MILLIS;
    List<Archive.Stretch> spans = storedSpans();
    for (int i = 1; i < spans.size(); i++) {
      long first = spans.get(i - 1).end() - 1;
      long end = spans.get(i).first();
      if (end - first > LONG_GAP_MINUTES && minute >= first && minute < end) {
        return true;
      }
    }
    return false;
  }

  /** Returns which minutes are stored, in the order of their recording. The slots mean nothing. */
  private List<Archive.Stretch> storedSpans() {
    List<Archive.Stretch> spans = new ArrayList<>(archive.stretches());
    for (Journal journal : List.of(settled, provisional)) {
      journal.minutes.forEach(
          minute -> spans.add(new Archive.Stretch(0, minute.number(), minute.number() + 1)));
    }
    return spans;
  }

  /** Begins a setting, and dates what has waited for one, but not before the earliest time. */
  private void believe(long now, long earliest) {
    beganByLeap = clock == Clock.BELIEVED && now > latest;
    change(Clock.BELIEVED);
    undated.shift(now - stamp());
    offset = now - uptime;
    latestBefore = Math.min(latest, now);
    undated.minutes.removeIf(minute -> minute.number() < earliest / MINUTE_MILLIS);
    undated.events.replaceAll(
        event -> Journal.at(event, Math.max(earliest, Journal.millisOf(event))));
    provisional.addAll(undated);
    undated.clear();
  }

  private void doubt(Clock why, String problem) {
    if (clock != why) {
      change(why);
      problems.accept(
          problem
              + " Until it is right, readings carry no time of day, and up to a day of history"
              + " waits in memory. Set the clock.");
    }
  }

  private void change(Clock next) {
    closeMinute();
    settled.addAll(provisional);
    provisional.clear();
    clock = next;
    sinceUptime = uptime;
  }

  /** Adds a reading of the moment of the last {@link #look}. */
  void add(Reading reading) {
    long number = Math.floorDiv(stamp(), MINUTE_MILLIS);
    OpenMinute minute = open;
    if (minute == null || number > minute.number) {
      closeMinute();
      if (uptime - sinceUptime >= PROBATION_MILLIS && isArchivingDue()) {
        archive();
      }
      minute = new OpenMinute(number);
      open = minute;
    }
    minute.add(reading);
  }

  /** Adds an event of the moment of the last {@link #look}. */
  void add(PackEvent event) {
    journal().add(Journal.at(event, stamp()));
  }

  private long stamp() {
    return uptime + offset;
  }

  private Journal journal() {
    return clock == Clock.BELIEVED ? provisional : undated;
  }

  private void closeMinute() {
    OpenMinute minute = open;
    if (minute != null) {
      journal().minutes.add(minute.sumUp());
      open = null;
    }
    if (undated.minutes.size() > MOST_UNDATED_MINUTES) {
      undated.minutes.remove(0);
    }
    // A clock that jumps again and again never ends its probation.
    if (settled.minutes.size() > MOST_UNDATED_MINUTES) {
      archive();
    }
  }

  private boolean isArchivingDue() {
    return settled.minutes.size() + provisional.minutes.size() >= ARCHIVE_AFTER_MINUTES;
  }

  private void archive() {
    archive = archive.with(settled.addAll(provisional));
    settled.clear();
    provisional.clear();
  }

  /** Returns a copy of all that has a date, with the minute that is under way. */
  Dated dated() {
    Journal recent = new Journal().addAll(settled).addAll(provisional);
    OpenMinute minute = open;
    if (minute != null && clock == Clock.BELIEVED) {
      recent.minutes.add(minute.sumUp());
    }
    return new Dated(archive, recent);
  }
}
