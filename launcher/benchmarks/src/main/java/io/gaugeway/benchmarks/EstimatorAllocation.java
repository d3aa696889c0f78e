package io.gaugeway.benchmarks;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.launcher.Gaugeway;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/**
 * Counts the bytes that the solar pack's cells, front end and gauge allocate in partial cycles. It
 * steps them itself, since the scheduler's slices allocate, and reaches them through a thermistor
 * that keeps its context.
 */
final class EstimatorAllocation implements PartFactory {
  private static final double CYCLE_AMPS = 56;
  private static final int HALF_CYCLE_SECONDS = 3600;
  private static final int WARM_UP_ROUNDS = 3;

  private final Sample sample = new Sample();
  private @Nullable PartContext context;

  private EstimatorAllocation() {}

  /** Returns the bytes of {@link EstimatorStep#STEPS} warm steps together. */
  static long bytes(PackDefinition pack) {
    EstimatorAllocation parts = new EstimatorAllocation();
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    try (Gaugeway gaugeway = Gaugeway.start()) {
      gaugeway
          .bundleContext()
          .registerService(
              PartFactory.class,
              parts,
              FrameworkUtil.asDictionary(Map.of(KIND, "thermistor", TYPE, "benchmark")));
      gaugeway.add(pack.with("thermistor=benchmark"));
      long bytes = 0;
      for (int round = 0; round <= WARM_UP_ROUNDS; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        parts.cycle();
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      return bytes;
    }
  }

  private void cycle() {
    PartContext pack = requireNonNull(context);
    sample.setSeconds(1);
    for (int step = 0; step < EstimatorStep.STEPS; step++) {
      double amps = step / HALF_CYCLE_SECONDS % 2 == 0 ? -CYCLE_AMPS : CYCLE_AMPS;
      pack.cells().step(pack.afe().conduct(amps), pack.ambientCelsius());
      pack.afe().measure(sample);
      pack.gauge().step(sample, pack.afe());
      pack.gauge().drive(pack.afe());
    }
  }

  @Override
  public String description() {
    return "A 10 kΩ thermistor";
  }

  @Override
  public Part create(Settings settings, PartContext partContext) {
    context = partContext;
    return Thermistor.through(new double[] {0, 25}, new double[] {27_280, 10_000});
  }
}
