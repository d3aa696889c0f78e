package io.gaugeway.history;

import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The minute whose readings are still coming in. Not thread-safe. */
final class OpenMinute {
  final long number;
  private final List<DoubleSummaryStatistics> values =
      Series.ALL.stream().map(series -> new DoubleSummaryStatistics()).toList();

  OpenMinute(long number) {
    this.number = number;
  }

  /** Counts a reading, if it is good. */
  void add(Reading reading) {
    if (reading.quality() != Quality.GOOD) {
      return;
    }
    for (Series series : Series.ALL) {
      double value = series.of(reading);
      if (Double.isFinite(value)) {
        values.get(series.ordinal()).accept(value);
      }
    }
  }

  Journal.Minute sumUp() {
    return new Journal.Minute(
        number,
        Series.ALL.stream()
            .map(series -> (float) series.sumUp(values.get(series.ordinal())))
            .toList());
  }
}
