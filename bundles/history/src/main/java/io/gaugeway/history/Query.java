package io.gaugeway.history;

import io.gaugeway.api.PackEvent;
import io.gaugeway.api.StoredHistory;
import io.gaugeway.history.Archive.Stretch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads a span of time from an archive, in the finest tier that has all of it in few points. */
final class Query {
  static final int MOST_POINTS = 1500;
  private static final long MINUTE_SECONDS = 60;

  private final Archive archive;
  private final List<Stretch> stretches;
  private final Tier tier;

  // In minutes.
  private final long step;
  private final long start;
  private final int points;

  private Query(Archive archive, long firstAsked, long endAsked) {
    this.archive = archive;
    stretches =
        archive.stretches().stream()
            .filter(stretch -> stretch.first() < endAsked && stretch.end() > firstAsked)
            .toList();
    boolean tooLong = !fits(Tier.SIX_HOURS.stepMinutes, firstAsked, endAsked);
    // A span that is too long for any tier loses its empty ends.
    long first =
        tooLong
            ? Math.max(
                firstAsked, stretches.stream().mapToLong(Stretch::first).min().orElse(firstAsked))
            : firstAsked;
    long end =
        tooLong
            ? Math.min(endAsked, stretches.stream().mapToLong(Stretch::end).max().orElse(endAsked))
            : endAsked;
    tier =
        Stream.of(Tier.values())
            .filter(finer -> fits(finer.stepMinutes, first, end) && reachesBack(finer, first))
            .findFirst()
            .orElse(Tier.SIX_HOURS);
    long wide = tier.stepMinutes;
    while (!fits(wide, first, end)) {
      wide *= 2;
    }
    step = wide;
    start = Math.floorDiv(first, step) * step;
    points = (int) count(step, first, end);
  }

  static StoredHistory read(Archive archive, Instant from, Instant to) {
    Query query = new Query(archive, minuteOf(from), minuteOf(to) + 1);
    Map<String, List<Double>> values = new LinkedHashMap<>();
    Series.ALL.forEach(series -> values.put(series.key(), query.values(series)));
    List<PackEvent> events =
        archive.events().stream()
            .filter(
                event ->
                    event
                        .time()
                        .filter(time -> !time.isBefore(from) && !time.isAfter(to))
                        .isPresent())
            .sorted(Comparator.comparingLong(Journal::millisOf))
            .toList();
    return new StoredHistory(Duration.ofMinutes(query.step), query.times(), values, events);
  }

  private static long minuteOf(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), MINUTE_SECONDS);
  }

  private static long count(long step, long first, long end) {
    return Math.floorDiv(end - 1, step) - Math.floorDiv(first, step) + 1;
  }

  private static boolean fits(long step, long first, long end) {
    return count(step, first, end) <= MOST_POINTS;
  }

  private long oldestSlot(Tier of) {
    return of.roundUp(archive.endSlot()) - of.spanMinutes();
  }

  private boolean reachesBack(Tier of, long first) {
    return stretches.stream()
        .allMatch(stretch -> stretch.slotOf(Math.max(first, stretch.first())) >= oldestSlot(of));
  }

  private List<Instant> times() {
    return LongStream.range(0, points)
        .map(point -> (start + point * step) * MINUTE_SECONDS)
        .mapToObj(seconds -> Instant.ofEpochSecond(Math.max(seconds, Instant.MIN.getEpochSecond())))
        .toList();
  }

  /** Where two stretches claim one time, a clock was wrong, and what was stored first stands. */
  private List<Double> values(Series series) {
    List<DoubleSummaryStatistics> sums = new ArrayList<>();
    for (int point = 0; point < points; point++) {
      sums.add(new DoubleSummaryStatistics());
    }
    double[] rows = rows(series);
    long oldestSlot = oldestSlot(tier);
    Set<Long> taken = new HashSet<>();
    for (Stretch stretch : stretches) {
      long first =
          Math.floorDiv(Math.max(start, stretch.first()), tier.stepMinutes) * tier.stepMinutes;
      long end = Math.min(start + points * step, stretch.end());
      for (long minute = first; minute < end; minute += tier.stepMinutes) {
        long row = (stretch.slotOf(minute) - oldestSlot) / tier.stepMinutes;
        if (row >= 0 && !Double.isNaN(rows[(int) row]) && taken.add(minute)) {
          sums.get((int) ((minute - start) / step)).accept(rows[(int) row]);
        }
      }
    }
    return sums.stream().map(series::sumUp).toList();
  }

  private double[] rows(Series series) {
    try {
      return RoundRobin.copyOf(archive.databases().get(series.ordinal()))
          .rowsUntil(tier, tier.roundUp(archive.endSlot()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
