package io.gaugeway.runtime.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoriesTest {
  @ParameterizedTest
  @CsvSource({
    "1970-01-01T00:00:09Z,",
    "2024-12-31T23:59:59Z,",
    "2025-01-01T00:00:00Z, 2025-01-01T00:00:00Z",
    "2026-03-01T12:00:00.123456Z, 2026-03-01T12:00:00.123Z",
    "2100-01-01T00:00:00Z,"
  })
  void aClockThatIsPlainlyUnsetGivesNoTime(Instant clock, Instant told) {
    assertThat(new Histories(InstantSource.fixed(clock), () -> {}).timeOfDay())
        .isEqualTo(Optional.ofNullable(told));
  }
}
