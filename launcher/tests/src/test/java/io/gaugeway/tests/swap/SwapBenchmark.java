package io.gaugeway.tests.swap;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunOptions;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestParts;
import io.gaugeway.testkit.Waiting;
import io.gaugeway.tests.Jars;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;

/**
 * How long a swap holds a pack, beside a bare {@code Bundle.update} of the same jar with no pack.
 * Not a test; docs/reference/hot-swap.md has its command.
 */
class SwapBenchmark {
  private static final int ROUNDS = 40;

  /** Notes the longest real time between two good readings of a pack at full speed. */
  private static final class Gaps implements BatteryListener {
    private long lastNanos;
    private long longestNanos;

    @Override
    public synchronized void onReading(Reading reading) {
      if (reading.quality() == Quality.GOOD) {
        long now = System.nanoTime();
        longestNanos = Math.max(longestNanos, now - lastNanos);
        lastNanos = now;
      }
    }

    synchronized double takeMillis() {
      double millis = (double) longestNanos / 1e6;
      longestNanos = 0;
      return millis;
    }
  }

  private static double median(Callable<Double> round) throws Exception {
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < ROUNDS; i++) {
      millis.add(round.call());
    }
    return millis.stream().skip(ROUNDS / 2).sorted().toList().get(ROUNDS / 4);
  }

  private static Gaps start(Pack pack) {
    Gaps gaps = new Gaps();
    pack.listen(gaps);
    assertThat(pack.start(RunOptions.atSpeed(10_000).withAtEnd(RunOptions.AtEnd.REST))).isNotDone();
    return gaps;
  }

  private static double longestGap(Pack pack, Gaps gaps, Callable<?> swap) throws Exception {
    gaps.takeMillis();
    swap.call();
    long after = pack.timeSeconds() + 2;
    Waiting.await("the pack goes on", () -> pack.timeSeconds() > after);
    return gaps.takeMillis();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gauge.bq2084", "afe.bq29312sim", "thermistor.at103", "cell.lithiumion"})
  void measure(String part, @TempDir Path folder) throws Exception {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      Bundle bundle = TestParts.bundle(gaugeway.bundleContext(), part);
      Callable<Double> update =
          () -> {
            long start = System.nanoTime();
            Jars.update(bundle, Jars.of(part));
            return (double) (System.nanoTime() - start) / 1e6;
          };
      for (int warmUp = 0; warmUp < 3; warmUp++) {
        median(update);
      }
      double bare = median(update);
      Pack pack = gaugeway.add(ExamplePacks.laptop().withSteps(List.of()));
      Gaps gaps = start(pack);
      double updated = median(() -> longestGap(pack, gaps, update));
      BlockingQueue<String> deployed = new LinkedBlockingQueue<>();
      gaugeway.deploy(folder, deployed::add);
      double byFolder =
          median(
              () ->
                  longestGap(
                      pack,
                      gaps,
                      () -> {
                        Jars.put(Jars.of(part), folder.resolve("part.jar"));
                        return deployed.take();
                      }));
      System.out.printf(
          "%-18s bare update %5.1f ms; held by an update %5.1f ms (%.1fx), by a deployed jar %5.1f ms (%.1fx)%n",
          part, bare, updated, updated / bare, byFolder, byFolder / bare);
      if (part.startsWith("thermistor")) {
        Pack other =
            gaugeway.add(
                ExamplePacks.laptop("id=other", "thermistor.type=beta").withSteps(List.of()));
        Gaps otherGaps = start(other);
        Jars.update(bundle, Jars.of(part));
        System.out.printf(
            "another pack's longest gap: %.1f ms with a swap, %.1f ms without%n",
            median(
                () ->
                    longestGap(
                        other,
                        otherGaps,
                        () -> {
                          Jars.put(Jars.of(part), folder.resolve("part.jar"));
                          return deployed.take();
                        })),
            median(
                () ->
                    longestGap(other, otherGaps, () -> deployed.poll(200, TimeUnit.MILLISECONDS))));
      }
    }
  }
}
