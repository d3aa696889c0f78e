package io.gaugeway.benchmarks;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunResult;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;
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

/** One second of the solar pack's day: 16 unequal cells, the estimator, and its charger. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(EstimatorStep.STEPS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class EstimatorStep {
  static final int STEPS = 2 * 86_400;
  static final int MOST_MICROSECONDS = 20;

  static PackDefinition definition() {
    return PackDefinition.ofFile(Path.of("launcher/packs/solar-16s.yaml")).with("cells.spread=2");
  }

  /** The pack, in a real framework. */
  @State(Scope.Benchmark)
  public static class Running {
    final Gaugeway gaugeway = Gaugeway.start();
    final Pack pack = gaugeway.add(definition());

    @TearDown
    public void close() {
      gaugeway.close();
    }
  }

  @Benchmark
  public RunResult step(Running running) {
    return Step.loop(running.pack, STEPS);
  }
}
