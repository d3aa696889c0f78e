package io.gaugeway.gauge.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.testkit.Recorder;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gauge as a part: how it starts, what it keeps, and what it counts. */
class EstimatorTest extends EstimatorFixture {
  private static final String[] IMPERFECT = {
    "cells.spread=5", "afe.sense-noise-uv=20", "afe.cell-noise-mv=2"
  };

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.GAUGE, definition(IMPERFECT));
  }

  /** The pins show cells at about 40 %, whatever {@code cells.soc} says. */
  @ParameterizedTest
  @CsvSource({
    "simulated, in-use, 80, true",
    "simulated, in-use, 100, true",
    "simulated, reset, 80, false",
    "replayed, in-use, 80, true",
    "replayed, in-use, 100, false",
    "replayed, reset, 80, false",
    "hardware, in-use, 80, false"
  })
  void isToldTheChargeOnlyWhereThatIsMeant(String afe, String start, int soc, boolean told) {
    cells(3600);
    start("afe=" + afe, "gauge.start=" + start, "cells.soc=" + soc);
    assertThat(word(0x0d)).isCloseTo(told ? soc : 40, within(told ? 3 : 10));
  }

  @ParameterizedTest
  @CsvSource({"simulated", "replayed"})
  void forgetsTheChargeWhenRealCellsAreSwappedIn(String before) {
    start("afe=" + before);
    cells(3600);
    pack.set("afe", "hardware");
    assertThat(word(0x0d)).isCloseTo(40, within(10));
  }

  @Test
  void doubtsWhatItSavedOnRealCells() {
    PackDefinition real = definition("afe=hardware").withStateIn(folder);
    start(real);
    write(0x02, 33);
    assertThat(word(0x0d)).isGreaterThan(70);
    kit.closePacks();
    cells(3600);
    start(real);
    assertThat(word(0x02)).isEqualTo(33);
    assertThat(word(0x0d)).isCloseTo(40, within(10));
  }

  @Test
  void doubtsItsCountAfterSamplesWereMissing() {
    start("afe=simulated");
    pins.missing = "the wire is off";
    flow(0, 600);
    pins.missing = null;
    cells(3600);
    flow(0, 1);
    assertThat(word(0x0d)).isCloseTo(40, within(10));
  }

  @Test
  void resumesASimulationAsIfItHadNotStopped() {
    assertThat(readingsAfterAPause(true)).isEqualTo(readingsAfterAPause(false));
  }

  private List<Reading> readingsAfterAPause(boolean restart) {
    PackDefinition kept = definition(IMPERFECT).withStateIn(folder.resolve("state-" + restart));
    start(kept);
    pack.run("Discharge at 1C for 95 s");
    int status = word(0x16);
    if (restart) {
      start(kept);
    }
    assertThat(word(0x16)).isEqualTo(status);
    Recorder recorder = Recorder.on(pack);
    pack.run("Discharge at 2C for 60 s", "Charge at 0.3C for 60 s");
    assertThat(recorder.readings).hasSizeGreaterThan(100);
    return List.copyOf(recorder.readings);
  }

  @Test
  void refusesTheStateOfCellsOfAnotherSize() {
    start(definition().withStateIn(folder));
    pack.run("Rest for 1 s");
    assertThatThrownBy(() -> start(definition("cells.capacity-mah=5000").withStateIn(folder)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2S1P LION 2900 mAh, not 2S1P LION 5000 mAh");
  }

  @Test
  void startsAnewWhenTheCellsChangeUnderIt() {
    start();
    pack.set("cells.capacity-mah", "50000");
    assertThat(List.of(word(0x1a), word(0x18))).containsExactly(0x2031, 500);
    assertThat(word(0x0d)).isCloseTo(80, within(3));
  }

  @Test
  void refusesCellsWithNoModel() {
    assertThatThrownBy(() -> start("cells=double"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the estimator needs a model of the cells");
  }

  @Test
  void countsACycleForEachDesignCapacityAndTellsEachEndOnce() {
    start("cells.series=1", "cells.soc=100");
    pack.run("Discharge at 1C until 2.5 V", "Rest for 3 minutes");
    assertThat(List.of(word(0x17), word(0x0d), word(0x0f))).containsExactly(0, 0, 0);
    assertThat(word(0x16)).isEqualTo(0x0ad0);
    pack.run("Charge at 1C until 4.2 V", "Hold at 4.2 V until 0.04C", "Rest for 1 minute");
    assertThat(word(0x0d)).isEqualTo(100);
    assertThat(word(0x16)).isEqualTo(0x00e0);
    pack.run("Discharge at 1C for 15 minutes");
    assertThat(word(0x17)).isEqualTo(1);
    assertThat(heard.messages(PackEvent.Type.NOTICE))
        .containsOnlyOnce("The pack is empty", "The charge is complete");
  }

  @Test
  void allocatesNothingInASteadyStep() {
    start("afe=simulated", "cells.series=16", "transport=double");
    pins.amps = -0.2;
    PartContext parts = kit.partsOf(pack);
    Gauge gauge = parts.gauge();
    Afe afe = parts.afe();
    Sample sample = new Sample();
    sample.setSeconds(1);
    afe.measure(sample);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first rounds load classes.
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 100; step++) {
        gauge.step(sample, afe);
        gauge.drive(afe);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
