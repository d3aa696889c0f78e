package io.gaugeway.history;

import static io.gaugeway.history.Machine.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.PackEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test begins with 400 minutes at 1000 mV, which no clock may take away. */
class WrongClockTest {
  private Machine machine;

  @BeforeEach
  void record(@TempDir Path folder) throws IOException {
    machine = new Machine(folder);
    machine.run(400, 1000);
  }

  private static List<Long> minutes(long first, long end) {
    return LongStream.range(first, end).boxed().toList();
  }

  private void assertStored(double millivolts, long first, long end) throws IOException {
    machine.restartAfter(Duration.ZERO);
    assertThat(machine.minutesAt(millivolts, end - 1400, end + 10)).isEqualTo(minutes(first, end));
    assertThat(machine.minutesAt(1000, -100, 500)).isEqualTo(minutes(0, 400));
  }

  @Test
  void whatCameBeforeTheClockWasSetIsDatedOnceItIs() throws IOException {
    machine.unset = true;
    machine.restartAfter(Duration.ofMinutes(100));
    machine.tell(PackEvent.Type.NOTICE, "Tripped");
    machine.run(90, 2000);
    assertThat(machine.recorder.now()).isEmpty();
    assertThat(machine.recorder.read(START.minus(Duration.ofDays(30_000)), machine.now).events())
        .isEmpty();
    assertThat(machine.problems).singleElement().asString().startsWith("The clock is not set.");

    machine.unset = false;
    machine.run(10, 2000);

    assertStored(2000, 500, 600);
    assertThat(machine.history(0, 600).events().get(0).time())
        .hasValue(START.plusSeconds(500 * 60));
  }

  /** A Pi starts at the time at which it last saved its clock: its shutdown, or before. */
  @ParameterizedTest
  @ValueSource(ints = {600, 630, 200_000})
  void aClockThatStartsBehindIsCorrectedWhenItJumps(int minutesBehind) throws IOException {
    machine.error = Duration.ofMinutes(-minutesBehind);
    machine.restartAfter(Duration.ofHours(10));
    machine.run(20, 2000);
    assertThat(machine.recorder.now().isPresent()).isEqualTo(minutesBehind == 600);

    machine.error = Duration.ZERO;
    machine.run(5, 2000);

    assertStored(2000, 1000, 1025);
  }

  @Test
  void aClockThatIsSetBackIsNotBelievedAndLosesNothing() throws IOException {
    machine.error = Duration.ofHours(-3);
    machine.run(30, 2000);
    assertThat(machine.recorder.now()).isEmpty();
    assertThat(machine.problems)
        .singleElement()
        .asString()
        .contains("says 2026-03-01T03:40:00Z", "reaches 2026-03-01T06:39:00Z");

    machine.error = Duration.ZERO;
    machine.run(5, 2000);

    assertThat(machine.recorder.now()).hasValue(machine.now);
    assertStored(2000, 400, 435);
  }

  @Test
  void aClockThatStaysBackIsBelievedOnceItHasCaughtUp() throws IOException {
    machine.error = Duration.ofMinutes(-10);
    machine.run(30, 2000);

    assertStored(2000, 400, 420);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 20_000})
  void aLeapIntoTheFutureAndBackIsUndone(int days) throws IOException {
    machine.error = Duration.ofDays(days);
    machine.run(100, 2000);
    machine.recorder.save();
    assertThat(machine.minutesAt(1000, 0, 500)).isEqualTo(minutes(0, 400));

    machine.error = Duration.ZERO;
    machine.run(5, 2000);

    assertStored(2000, 400, 505);
  }

  @Test
  void aRunFarInTheFutureNeitherDestroysThePastNorBlocksThePresent() throws IOException {
    machine.error = Duration.ofDays(20_000);
    machine.restartAfter(Duration.ZERO);
    machine.run(400, 9999);
    machine.error = Duration.ZERO;
    machine.restartAfter(Duration.ZERO);
    machine.run(5, 2000);

    assertThat(machine.problems).isEmpty();
    assertStored(2000, 800, 805);
  }

  @Test
  void afterADayBehindTheClockIsBelievedAndWhatWasStoredFirstStands() {
    machine.error = Duration.ofDays(-1).minusMinutes(100);
    machine.run(1440, 2000);
    machine.run(200, 2000);

    assertThat(machine.recorder.now()).hasValue(machine.now.plus(machine.error));
    assertThat(machine.voltages(0, 400).values()).isNotEmpty().containsOnly(1000.0);
    assertThat(machine.minutesAt(2000, 400, 600)).isEqualTo(minutes(400, 500));
  }

  @Test
  void aLateJumpAheadAsAfterASuspendLeavesAGap() throws IOException {
    machine.now = machine.now.plus(Duration.ofMinutes(50));
    machine.run(5, 2000);

    assertStored(2000, 450, 455);
  }
}
