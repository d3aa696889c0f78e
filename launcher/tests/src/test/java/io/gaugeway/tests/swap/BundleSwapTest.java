package io.gaugeway.tests.swap;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Quality;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestParts;
import io.gaugeway.tests.Jars;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** Bundles that are updated and stopped by the container, under a running pack. */
class BundleSwapTest {
  private static final List<String> PARTS =
      List.of(
          "gauge.bq2084",
          "afe.bq29312sim",
          "thermistor.at103",
          "cell.lithiumion",
          "transport.virtual",
          "driver.sbs");
  private static final PackDefinition RESTLESS =
      ExamplePacks.laptop("cells.spread=3", "afe.sense-noise-uv=30");
  private static final RunOptions FULL_SPEED = RunOptions.atSpeed(RunOptions.MAX_SPEED);

  private final Gaugeway gaugeway = Gaugeway.start();

  @AfterEach
  void close() {
    gaugeway.close();
  }

  private ClassLoader update(String part) {
    Bundle bundle = TestParts.bundle(gaugeway.bundleContext(), part);
    ClassLoader old = bundle.adapt(BundleWiring.class).getClassLoader();
    Jars.update(bundle, Jars.of(part));
    return old;
  }

  /** The long series: {@code -Dgaugeway.updates=1000}. */
  @Test
  void updatesChangeNoReadingAndLeakNothing() throws Exception {
    int updates = Integer.getInteger("gaugeway.updates", 60);
    Recorder undisturbed;
    try (Pack pack = gaugeway.add(RESTLESS)) {
      undisturbed = Recorder.on(pack);
      pack.start(FULL_SPEED).join();
    }
    PARTS.forEach(this::update);
    long files = LocalMachine.openFiles();
    int threads = Thread.activeCount();

    Pack pack = gaugeway.add(RESTLESS);
    Recorder heard = Recorder.on(pack);
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int i = 0; i < updates; i++) {
      CompletableFuture<RunResult> stretch =
          pack.start(
              FULL_SPEED.withLimit(Duration.ofSeconds(undisturbed.readings.size() / updates - 1)));
      loaders.add(new WeakReference<>(update(PARTS.get(i % PARTS.size()))));
      assertThat(stretch.join().failure()).isEmpty();
    }
    pack.start(FULL_SPEED).join();

    assertThat(heard.messages(PackEvent.Type.SWAP))
        .hasSize(updates)
        .anyMatch(message -> message.contains("gauge bq2084 (io.gaugeway.gauge.bq2084 0.1.0"));
    assertThat(heard.good().stream().distinct().toList().equals(undisturbed.readings))
        .as("the same readings")
        .isTrue();
    await(
        "each old class loader is collected",
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.get() == null);
        });
    await(
        "the threads and files are back at their first count",
        () -> Thread.activeCount() <= threads && LocalMachine.openFiles() <= files);
  }

  @Test
  void timeStandsStillWhileAPartIsAwayAndOtherPacksGoOn() throws Exception {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    Pack other = gaugeway.add(ExamplePacks.laptop("id=other", "thermistor.type=beta"));
    Recorder heard = Recorder.on(pack);
    CompletableFuture<RunResult> run =
        pack.start(RunOptions.atSpeed(1000).withAtEnd(RunOptions.AtEnd.LOOP));
    await("it runs", () -> pack.timeSeconds() > 5);

    TestParts.bundle(gaugeway.bundleContext(), "thermistor.at103").stop();
    long stoppedAt = pack.timeSeconds();
    other.run("Rest for 1 day");

    assertThat(pack.timeSeconds()).isEqualTo(stoppedAt);
    assertThat(pack.reading().quality()).isEqualTo(Quality.STALE);
    assertThat(heard.messages(PackEvent.Type.WAITING))
        .singleElement()
        .asString()
        .contains("thermistor 103at");

    pack.set("thermistor.type", "table");
    await("it runs again", () -> pack.timeSeconds() > stoppedAt);
    pack.close();
    assertThat(run.join().failure()).isEmpty();
  }

  @Test
  void aFactoryThatThrowsLeavesTheOldPartRunning() {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    Recorder heard = Recorder.on(pack);

    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "103at",
        (settings, context) -> {
          throw new NoClassDefFoundError("com/example/Gone");
        });

    assertThat(heard.messages(PackEvent.Type.PROBLEM))
        .singleElement()
        .asString()
        .contains("thermistor 103at", "com/example/Gone");
    assertThat(pack.status().parts())
        .extracting(PartInfo::bundle)
        .contains("io.gaugeway.thermistor.at103");
    pack.run("Rest for 1 s", "Expect quality good");
  }

  private record Curve(DoubleUnaryOperator curve, int stateVersion) implements Thermistor {
    @Override
    public double ohms(double celsius) {
      return curve.applyAsDouble(celsius);
    }

    @Override
    public double celsius(double ohms) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void stateThatTheNewVersionCannotReadLeavesTheOldPartRunning() {
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "mine",
        (settings, context) -> new Curve(celsius -> 10_000, 2));
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    pack.set("thermistor.type", "mine");
    Recorder heard = Recorder.on(pack);

    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "mine",
        (settings, context) -> new Curve(celsius -> 5000, 1));

    assertThat(heard.messages(PackEvent.Type.PROBLEM))
        .singleElement()
        .asString()
        .contains("it has format 2");
    pack.run("Rest for 1 s", "Expect temperature_c between 25 and 26");
  }

  @Test
  void aPartThatThrowsFailsItsOwnPackUntilItIsReplaced() {
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "bad",
        (settings, context) ->
            new Curve(
                celsius -> {
                  throw new IllegalStateException("boom");
                },
                0));
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    Pack other = gaugeway.add(ExamplePacks.laptop("id=other"));

    assertThatThrownBy(() -> pack.run("Set thermistor.type to bad", "Rest for 1 s"))
        .hasMessageContainingAll("thermistor bad", "boom");
    assertThat(pack.status().state()).isEqualTo(PackStatus.State.FAILED);
    assertThat(other.run("Rest for 1 hour").failure()).isEmpty();

    pack.set("thermistor.type", "beta");
    pack.run("Rest for 1 s", "Expect quality good");
  }

  @Test
  void partsThatHangHoldUpNoOtherPackEvenIfTheyTakeAllThreads() throws Exception {
    CompletableFuture<Double> never = new CompletableFuture<>();
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.THERMISTOR,
        "stuck",
        (settings, context) -> new Curve(celsius -> never.join(), 0));
    List<Pack> stuck =
        IntStream.range(0, 9)
            .mapToObj(
                i ->
                    gaugeway.add(
                        ExamplePacks.laptop("id=p" + i)
                            .withSteps(List.of("Set thermistor.type to stuck", "Rest for 1 s"))))
            .toList();
    List<CompletableFuture<RunResult>> runs =
        stuck.stream().map(pack -> pack.start(FULL_SPEED)).toList();
    try {
      assertThat(gaugeway.add(ExamplePacks.laptop()).start(FULL_SPEED).join().failure()).isEmpty();
      for (CompletableFuture<RunResult> run : runs) {
        assertThat(run.get(60, TimeUnit.SECONDS).failure().orElseThrow())
            .hasMessageContainingAll("thermistor stuck", "hangs");
      }
      assertThat(stuck.get(0).status().state()).isEqualTo(PackStatus.State.FAILED);
      assertThat(stuck.get(0).reading().quality()).isNotEqualTo(Quality.GOOD);
      stuck.forEach(Pack::close);
    } finally {
      never.complete(10_000.0);
    }
  }
}
