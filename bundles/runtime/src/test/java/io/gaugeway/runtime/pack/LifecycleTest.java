package io.gaugeway.runtime.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.PackStatus;
import io.gaugeway.api.RunException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifecycleTest {
  /** Each event's reason is its own name. */
  private static Lifecycle after(String events) {
    Lifecycle lifecycle = new Lifecycle("pack");
    for (String event : events.split(" ", -1)) {
      lifecycle.on(Lifecycle.Event.valueOf(event), event);
    }
    return lifecycle;
  }

  @ParameterizedTest
  @CsvSource({
    "PART_MISSING, WAITING, PART_MISSING",
    "COMPOSED, READY, ''",
    "COMPOSED RUN_STARTED, RUNNING, ''",
    "COMPOSED RUN_STARTED PART_MISSING, WAITING, PART_MISSING",
    "COMPOSED RUN_STARTED PART_MISSING PART_REPLACED, RUNNING, ''",
    "COMPOSED RUN_STARTED PART_MISSING RUN_ENDED PART_REPLACED, READY, ''",
    "COMPOSED RUN_STARTED RUN_FAILED PART_MISSING PART_REPLACED, FAILED, RUN_FAILED",
    "COMPOSED RUN_STARTED RUN_FAILED RUN_STARTED, RUNNING, ''",
    "PART_MISSING RUN_STARTED PART_REPLACED, RUNNING, ''",
    "COMPOSED RUN_STARTED PART_FAILED RUN_ENDED COMPOSED PART_MISSING, FAILED, PART_FAILED",
    "COMPOSED RUN_STARTED PART_FAILED PART_REPLACED, READY, ''"
  })
  void reportsWhereEventsLead(String events, PackStatus.State state, String reason) {
    assertThat(after(events).status(List.of())).isEqualTo(new PackStatus(state, List.of(), reason));
  }

  @Test
  void saysWhyARunCannotStart() {
    assertThatThrownBy(after("COMPOSED RUN_STARTED PART_MISSING")::startRun)
        .hasMessage("The pack pack is already running");
    assertThatThrownBy(after("CLOSE")::startRun).hasMessage("The pack pack is closed");
    assertThatThrownBy(after("COMPOSED PART_FAILED")::startRun).isInstanceOf(RunException.class);
  }

  @Property(seed = "1")
  void anyStateClosesAndStaysClosed(
      @ForAll List<Lifecycle.Event> before, @ForAll List<Lifecycle.Event> later) {
    Lifecycle lifecycle = new Lifecycle("pack");
    before.forEach(lifecycle::on);
    lifecycle.on(Lifecycle.Event.CLOSE);
    later.forEach(lifecycle::on);

    assertThat(lifecycle.status(List.of()).state()).isEqualTo(PackStatus.State.CLOSED);
    assertThat(lifecycle.isReadable()).isFalse();
  }
}
