package io.gaugeway.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints each kind of work beside its floor, as a table. It is started in the checkout's top
 * folder.
 */
public final class Benchmarks {
  static final String LAPTOP = "launcher/packs/laptop-4s.yaml";
  private static final double YEAR_STEPS = 365 * 86_400;

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Predicate<String> wanted = name -> args.length == 0 || List.of(args).contains(name);
    System.out.println("| Work | Gaugeway | Floor | Ratio |\n|---|---|---|---|");
    if (wanted.test("start")) {
      start();
    }
    if (wanted.test("step") || wanted.test("year")) {
      double floorNanos = step();
      if (wanted.test("year")) {
        years(floorNanos);
      }
    }
    if (wanted.test("estimator")) {
      estimator();
    }
    if (wanted.test("replay")) {
      replay();
    }
    if (wanted.test("bus")) {
      double[] micros = BusRoundTrip.microseconds();
      row("A transfer over the socket of `--bus`", micros[0], micros[1], "µs");
    }
    if (wanted.test("packs")) {
      for (int packs : List.of(10_000, 100_000)) {
        System.out.println(
            Child.output(
                Child.onOneCore(
                    Child.java(ManyPacks.class, "*", "-XX:+UseSerialGC", "-Xmx12g"), packs)));
      }
    }
    if (wanted.test("http")) {
      System.out.println(ManyClients.measure());
    }
    if (List.of(args).contains("soak")) {
      new Soak().run();
    }
  }

  private static void row(String work, double ours, double floor, String unit) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g %s | %.3g %s | %.1f |%n",
        work,
        ours,
        unit,
        floor,
        unit,
        ours / floor);
  }

  private static void start() throws Exception {
    List<String> ours = Child.gaugeway("run", LAPTOP, "--for", "1s");
    List<String> floor = Child.java(BareFelix.class, "org.apache.felix.framework.jar");
    double[] seconds = Child.medianSeconds(11, ours, floor);
    row("`run --for 1s`", seconds[0], seconds[1], "s");
    row("Its peak resident memory", Child.peakMib(ours), Child.peakMib(floor), "MiB");
  }

  /** Returns the result of each of a class's JMH benchmarks, by its name. */
  private static Map<String, org.openjdk.jmh.results.RunResult> jmh(Class<?> benchmarks)
      throws RunnerException {
    Map<String, org.openjdk.jmh.results.RunResult> results = new HashMap<>();
    new Runner(
            new OptionsBuilder()
                .include(benchmarks.getName())
                .addProfiler("gc")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run()
        .forEach(result -> results.put(result.getPrimaryResult().getLabel(), result));
    return results;
  }

  /** Prints a step of the 16-cell pack beside its limits, and fails if it misses one. */
  private static void estimator() throws RunnerException {
    double micros =
        requireNonNull(jmh(EstimatorStep.class).get("step")).getPrimaryResult().getScore();
    long bytes = EstimatorAllocation.bytes(EstimatorStep.definition());
    System.out.printf(
        Locale.ROOT,
        "| A step of 16 cells and the estimator | %.2f µs | At most %d µs | |%n",
        micros,
        EstimatorStep.MOST_MICROSECONDS);
    System.out.printf(
        Locale.ROOT,
        "| Allocation by its parts in %d steps | %d bytes | None | |%n",
        EstimatorStep.STEPS,
        bytes);
    if (micros > EstimatorStep.MOST_MICROSECONDS || bytes > 0) {
      throw new IllegalStateException("The estimator's step is over its limit.");
    }
  }

  /** Returns the floor's nanoseconds. */
  private static double step() throws RunnerException {
    var results = jmh(Step.class);
    var pack = requireNonNull(results.get("pack"));
    double floorNanos = requireNonNull(results.get("floor")).getPrimaryResult().getScore();
    row("A step, warm", pack.getPrimaryResult().getScore(), floorNanos, "ns");
    System.out.printf(
        Locale.ROOT,
        "| Allocation in a step | %.2f bytes | | |%n",
        requireNonNull(pack.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
    return floorNanos;
  }

  private static void years(double floorNanos) throws Exception {
    IntFunction<List<String>> run =
        days -> Child.gaugeway("run", LAPTOP, "--loop", "--for", days + "d", "--every", "30d");
    row(
        "A year, `--loop --for 365d --every 30d`",
        Child.medianSeconds(3, run.apply(365))[0],
        floorNanos * YEAR_STEPS / 1e9,
        "s");
    for (int days : List.of(36, 360)) {
      long start = System.nanoTime();
      double mib = Child.peakMib(run.apply(days));
      System.out.printf(
          Locale.ROOT,
          "| %d days | %.2f s, %.0f MiB | | |%n",
          days,
          (double) (System.nanoTime() - start) / 1e9,
          mib);
    }
  }

  private static void replay() throws Exception {
    for (int rowsASecond : List.of(10, 1)) {
      Path log = Files.createTempFile("gaugeway-benchmark", ".csv");
      try {
        CsvFloor.writeLog(log, 3_000_000, rowsASecond);
        List<String> floor = new ArrayList<>(Child.java(CsvFloor.class, "fastcsv.jar"));
        floor.add(log.toString());
        double[] seconds =
            Child.medianSeconds(3, Child.gaugeway("replay", LAPTOP, log.toString()), floor);
        row(
            "`replay` of 3 million rows, " + rowsASecond + " a second",
            seconds[0],
            seconds[1],
            "s");
      } finally {
        Files.delete(log);
      }
    }
  }
}
