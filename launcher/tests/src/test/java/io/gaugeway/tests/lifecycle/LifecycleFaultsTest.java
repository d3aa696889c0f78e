package io.gaugeway.tests.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Field;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestParts;
import io.gaugeway.testkit.Waiting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a pack does when a part, a listener or a caller misbehaves. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LifecycleFaultsTest {
  static final PackDefinition GUARDED =
      ExamplePacks.pack("launcher/packs/hardware-bq769x0.yaml", "afe.device=simulated");
  private static final Duration OVER_THE_HANG_LIMIT = Duration.ofMillis(6500);

  private final Gaugeway gaugeway = Gaugeway.start();
  private final AtomicReference<Runnable> whenMeasured =
      new AtomicReference<>(FragileThermistor.WORK);
  private final AtomicReference<Runnable> whenSent = new AtomicReference<>(() -> {});
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private volatile double realCellMv = 3800;

  /** Stands for a front end on real cells. */
  private final class RealCells implements Afe {
    @Override
    public Source source() {
      return Source.HARDWARE;
    }

    @Override
    public void open() {
      opened.add("afe");
    }

    @Override
    public double senseMilliohms() {
      return 10;
    }

    @Override
    public void measure(Sample sample) {
      for (int cell = 0; cell < 4; cell++) {
        sample.setCellMv(cell, realCellMv);
      }
      sample.setThermistorOhms(10_000);
    }
  }

  private final class SlowBus implements I2cBus {
    private final PartContext context;

    SlowBus(PartContext context) {
      this.context = context;
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      whenSent.get().run();
      I2cBus.play((I2cTarget) context.gauge().port(), messages);
    }
  }

  @BeforeAll
  void registerParts() {
    registerThermistor();
    TestParts.register(
        gaugeway.bundleContext(), Kind.AFE, "real", (settings, context) -> new RealCells());
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.TRANSPORT,
        "slow",
        (settings, context) -> new SlowBus(context));
  }

  private void registerThermistor() {
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "fragile",
        (settings, context) -> new FragileThermistor(whenMeasured));
  }

  @AfterEach
  void reset() {
    whenMeasured.set(FragileThermistor.WORK);
    whenSent.set(() -> {});
    gaugeway.packs().all().forEach(Pack::close);
    opened.clear();
  }

  @AfterAll
  void close() {
    gaugeway.close();
  }

  @ParameterizedTest
  @CsvSource({"ambient, 24", "thermistor.type, beta", "afe.retry-s, 20", "gauge.type, bq20851"})
  void noChangeMakesASilentFrontEndGood(String key, String value) {
    Pack pack = gaugeway.add(GUARDED);
    pack.run("Rest for 5 s", "Inject afe-silent", "Rest for 10 s");

    pack.set(key, value);
    assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);
    assertThatThrownBy(() -> pack.set("cells.soc", "lots")).isInstanceOf(InputException.class);
    assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);

    pack.run("Clear afe-silent", "Rest for 2 s", "Expect quality good");
  }

  @Test
  void norDoesARestart(@TempDir Path folder) {
    PackDefinition definition =
        GUARDED.withStateIn(folder).withSteps(List.of("Inject afe-silent", "Rest for 1 hour"));
    try (Pack pack = gaugeway.add(definition)) {
      pack.start(RunOptions.atSpeed(RunOptions.MAX_SPEED).withLimit(Duration.ofSeconds(9))).join();
    }

    assertThat(gaugeway.add(definition).reading().quality()).isEqualTo(Quality.ABSENT);
  }

  @Test
  void realCellsAreMeasuredAgainAfterARestartOrASwap(@TempDir Path folder) {
    PackDefinition definition = ExamplePacks.laptop("afe=real").withStateIn(folder);
    realCellMv = 4000;
    gaugeway.add(definition).close();
    Pack swapped = gaugeway.add(ExamplePacks.laptop("id=swapped"));

    realCellMv = 3500;
    swapped.set("afe", "real");

    assertThat(gaugeway.add(definition).reading().cellsMv()).containsOnly(3500);
    assertThat(swapped.reading().cellsMv()).containsOnly(3500);
  }

  /** Two things that take as long share one test, so that the wait is paid once. */
  @Test
  void aCallerMayHoldTheBusForLongAndAnOldSampleIsNotGood() throws Exception {
    Pack neverStarted = gaugeway.add(ExamplePacks.laptop("id=idle", "afe=real"));
    assertThat(neverStarted.reading().quality()).isEqualTo(Quality.GOOD);
    Pack pack = gaugeway.add(ExamplePacks.laptop("transport=slow"));
    CompletableFuture<?> run = pack.start(RunOptions.atSpeed(100));
    whenSent.set(() -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100)));

    long end = System.nanoTime() + OVER_THE_HANG_LIMIT.toNanos();
    long heldAt =
        pack.useTransport(
            bus -> {
              while (System.nanoTime() < end) {
                assertThat(bus.parseTransfer("w1@0x0b 0x18 r2").orElseThrow().get())
                    .isEqualTo("0xa8 0x16");
              }
              whenSent.set(() -> {});
              return pack.timeSeconds();
            });

    assertThat(pack.status().state()).isEqualTo(PackStatus.State.RUNNING);
    Waiting.await("it goes on", () -> pack.timeSeconds() > heldAt);
    assertThat(run).isNotDone();
    assertThat(neverStarted.reading().quality()).isEqualTo(Quality.STALE);
  }

  @Test
  void aTransferThatNeverReturnsFailsThePackAndItsStateIsKept(@TempDir Path folder)
      throws Exception {
    PackDefinition definition = ExamplePacks.laptop("transport=slow").withStateIn(folder);
    Pack pack = gaugeway.add(definition);
    pack.run("Discharge at 2 A for 30 minutes");
    double remaining = Readings.value(pack, Field.REMAINING_MAH);
    var run = pack.start(RunOptions.atSpeed(1).withAtEnd(RunOptions.AtEnd.REST));
    Waiting.await("it runs", () -> pack.timeSeconds() > 1800);
    CompletableFuture<?> never = new CompletableFuture<>();
    whenSent.set(never::join);
    Thread caller =
        new Thread(
            () ->
                pack.useTransport(bus -> bus.parseTransfer("w1@0x0b 0x18 r2").orElseThrow().get()));
    caller.start();
    try {
      assertThat(run.get(30, TimeUnit.SECONDS).failure().orElseThrow())
          .hasMessageContainingAll("transport slow", "hangs");
      assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);
      pack.close();
      whenSent.set(() -> {});

      Pack resumed = gaugeway.add(definition);
      assertThat(resumed.timeSeconds()).isGreaterThanOrEqualTo(1800);
      assertThat(Readings.value(resumed, Field.REMAINING_MAH)).isBetween(remaining - 9, remaining);
    } finally {
      never.complete(null);
      caller.join();
    }
    assertThat(pack.status().parts()).as("closed once the part has returned").isEmpty();
  }

  /** The capacity is learned at 0:51:55, a few seconds before the part breaks. */
  @Test
  void aFailedPackKeepsWhatItHadLearned(@TempDir Path folder) {
    PackDefinition definition = ExamplePacks.laptop("thermistor=fragile").withStateIn(folder);
    Pack pack = gaugeway.add(definition);
    Recorder heard = Recorder.on(pack);
    whenMeasured.set(
        () -> (pack.timeSeconds() > 3120 ? FragileThermistor.BREAK : FragileThermistor.WORK).run());

    assertThat(pack.start(RunOptions.atSpeed(RunOptions.MAX_SPEED)).join().failure()).isPresent();
    assertThat(heard.readings.get(heard.readings.size() - 1).quality()).isEqualTo(Quality.STALE);
    assertThat(pack.readOut().reading().quality()).isEqualTo(Quality.STALE);
    assertThat(folder.resolve("laptop-4s.state")).as("saved before any close").exists();
    pack.close();
    whenMeasured.set(FragileThermistor.WORK);

    Pack resumed = gaugeway.add(definition);
    assertThat(resumed.timeSeconds()).isBetween(3115L, 3120L);
    assertThat(Readings.value(resumed, Field.FULL_MAH)).isBetween(5500.0, 5600.0);
  }

  @Test
  void theCureGetsTheLastSoundStateAndNeedsASampleOfItsOwn(@TempDir Path folder) {
    Pack pack = gaugeway.add(ExamplePacks.laptop("thermistor=fragile").withStateIn(folder));
    whenMeasured.set(FragileThermistor.BREAK);
    assertThatThrownBy(() -> pack.run("Discharge at 5 A for 1 minute"))
        .hasMessageContaining("broken lead");
    whenMeasured.set(FragileThermistor.WORK);

    // This thermistor refuses the state of one that broke while it was measured.
    registerThermistor();

    assertThat(pack.status().state()).isEqualTo(PackStatus.State.READY);
    assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);
    pack.run("Rest for 1 s", "Expect quality good");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reading", "event", "interval"})
  void aListenerThatThrowsAnErrorIsDroppedWithItsTraceLogged(String where) {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    Recorder heard = Recorder.on(pack);
    Error gone = new NoClassDefFoundError("com/example/Gone");
    pack.listen(
        new BatteryListener() {
          private void failIn(String method) {
            if (method.equals(where)) {
              throw gone;
            }
          }

          @Override
          public void onReading(Reading reading) {
            failIn("reading");
          }

          @Override
          public void onEvent(PackEvent event) {
            failIn("event");
          }

          @Override
          public Duration interval() {
            failIn("interval");
            return Duration.ofSeconds(1);
          }
        });
    List<Throwable> logged = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("io.gaugeway");
    logger.setFilter(entry -> !logged.add(entry.getThrown()));
    try {
      pack.run("Rest for 5 s", "Expect quality good");
    } finally {
      logger.setFilter(null);
    }

    assertThat(heard.messages(PackEvent.Type.PROBLEM))
        .singleElement()
        .asString()
        .contains("Dropped the listener", "com/example/Gone");
    assertThat(logged).containsExactly(gone);
  }

  @Test
  void nothingIsOpenedForAChangeThatIsRefused() {
    PackDefinition wrong = ExamplePacks.laptop("afe=real").withSteps(List.of("Dance"));
    assertThatThrownBy(() -> gaugeway.add(wrong)).hasMessageContaining("Dance");
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    assertThatThrownBy(() -> pack.update(wrong)).hasMessageContaining("Dance");
    assertThat(opened).isEmpty();

    pack.update(wrong.withSteps(List.of("Rest for 1 s")));
    assertThat(opened).containsExactly("afe");
  }

  @Test
  void aListenerMayCloseItsPackInTheMiddleOfAScenario() {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    pack.listen(
        new BatteryListener() {
          @Override
          public void onReading(Reading reading) {}

          @Override
          public void onEvent(PackEvent event) {
            pack.close();
          }
        });

    pack.run("Set afe to real", "Rest for 1 s");

    assertThat(opened).isEmpty();
    assertThat(pack.status()).isEqualTo(new PackStatus(PackStatus.State.CLOSED, List.of(), ""));
    assertThatThrownBy(() -> pack.transfer("w1@0x0b 0x18 r2")).isInstanceOf(RunException.class);
  }
}
