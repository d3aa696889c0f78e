package io.gaugeway.benchmarks;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.RunResult;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One second of the laptop pack's cycle, beside a bare loop over four two-RC cells and one thermal
 * mass.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Step.STEPS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class Step {
  static final int STEPS = 500_000;
  private static final double[] OCV = {
    2.5, 3.3, 3.45, 3.55, 3.6, 3.67, 3.77, 3.86, 3.95, 4.06, 4.17, 4.2
  };

  /** The pack, in a real framework. */
  @State(Scope.Benchmark)
  public static class Running {
    final Gaugeway gaugeway = Gaugeway.start();
    final Pack pack =
        gaugeway.add(
            PackDefinition.ofFile(Path.of(Benchmarks.LAPTOP))
                .with("cells.fade=0")
                .with("cells.calendar-fade=0"));

    @TearDown
    public void close() {
      gaugeway.close();
    }
  }

  @Benchmark
  public RunResult pack(Running running) {
    return loop(running.pack, STEPS);
  }

  /** Repeats a pack's scenario for so many steps. */
  static RunResult loop(Pack pack, int steps) {
    RunResult result =
        pack.start(
                RunOptions.atSpeed(RunOptions.MAX_SPEED)
                    .withAtEnd(RunOptions.AtEnd.LOOP)
                    .withLimit(Duration.ofSeconds(steps)))
            .join();
    result
        .failure()
        .ifPresent(
            failure -> {
              throw failure;
            });
    return result;
  }

  @Benchmark
  public double floor() {
    double[] soc = {0.99, 0.98, 0.97, 0.96};
    double[] fast = new double[soc.length];
    double[] slow = new double[soc.length];
    double amps = -2.9;
    double celsius = 25;
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      double watts = 0;
      for (int cell = 0; cell < soc.length; cell++) {
        soc[cell] += amps / 10_440;
        fast[cell] = fast[cell] * 0.9 + amps * 0.001;
        slow[cell] = slow[cell] * 0.995 + amps * 0.0001;
        int point = (int) (soc[cell] * 10);
        double drop = amps * 0.03 + fast[cell] + slow[cell];
        sum += OCV[point] + (soc[cell] * 10 - point) * (OCV[point + 1] - OCV[point]) + drop;
        watts += amps * drop;
      }
      celsius += (watts - 0.4 * (celsius - 25)) / 180;
      amps = soc[3] < 0.02 ? 1.45 : soc[0] > 0.99 ? -2.9 : amps;
    }
    return sum + celsius;
  }
}
