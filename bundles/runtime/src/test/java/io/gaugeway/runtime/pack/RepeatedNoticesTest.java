package io.gaugeway.runtime.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepeatedNoticesTest {
  private final List<String> lines = new ArrayList<>();
  private final RepeatedNotices notices = new RepeatedNotices(lines::add);

  private void repeat(String message, int times, long everySeconds) {
    for (int i = 0; i < times; i++) {
      notices.offer(message, i * everySeconds);
    }
  }

  @Test
  void aSeriesIsCountedUntilAnHourIsQuiet() {
    repeat("Reset", 121, 60);
    notices.endQuietSeries(3 * 3600);
    assertThat(lines).hasSize(6);
    notices.offer("Reset", 3 * 3600 + 1);
    assertThat(lines.subList(3, lines.size()))
        .containsExactly(
            "Reset",
            "Reset (this repeats, and is counted from now on)",
            "Reset (100 times so far)",
            "Reset (121 times in all, the last at 2:00:00)",
            "Reset");
  }

  @Test
  void dailyNoticesAndBroadcastsAllPass() {
    repeat("Broadcast w3@0x09 0x14 0x00 0x00", 200, 10);
    repeat("Charge ended", 365, 86_400);
    notices.endAllSeries();
    assertThat(lines).hasSize(565).noneMatch(line -> line.contains("("));
  }

  @Test
  void theLastLineOnAStateThatFlapsIsItsLatest() {
    for (int second = 0; second <= 20; second++) {
      notices.offer(second % 2 == 0 ? "Overload" : "Overload is over", second);
    }
    notices.endAllSeries();
    assertThat(lines).endsWith("Overload (11 times in all, the last at 0:00:20)");
  }
}
