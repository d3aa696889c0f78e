package io.gaugeway.log;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/**
 * Adds decoy columns to simulated runs, and shuffles and renames them. Some names say whose value a
 * column holds, and some are words that the reader does not know.
 */
class DecoysTest {
  enum Outcome {
    RIGHT,
    REFUSED
  }

  private record Column(String name, IntFunction<String> fields) {}

  /** A battery under a steady load, steps, pulses or a drive cycle, as its meters see it. */
  private static final class Run {
    final double[] amps;
    final double[] volts;
    final double[] ampHours;
    final int cells;

    Run(Random random, int rows, int interval) {
      amps = new double[rows];
      volts = new double[rows];
      ampHours = new double[rows];
      cells = 1 + random.nextInt(6);
      double peak = 0.5 + 20 * random.nextDouble();
      double ohms = (0.03 + 0.2 * random.nextDouble()) / peak;
      double noise = any(random, 0.0, 0.0005, 0.003);
      double resolution = any(random, 0.001, 0.001, 0.01, cells > 2 ? 0.1 : 0.01);
      int load = random.nextInt(4);
      int rest = random.nextInt(3) == 0 ? rows / 3 : 0;
      int period = 4 + random.nextInt(rows / 4);
      double level = 1;
      double slope = any(random, 0.1, 0.7);
      for (int row = 0; row < rows; row++) {
        level =
            switch (load) {
              case 0 -> 1;
              case 1 -> row % period == 0 ? 1.3 * random.nextDouble() - 0.3 : level;
              case 2 -> row / period % 2 == 0 ? 1 : 0;
              default -> 0.7 * level + 0.3 * random.nextDouble() * random.nextInt(3);
            };
        level = row < rows / 2 && load == 1 ? Math.max(0.3, level) : level;
        amps[row] = row < rest ? 0 : -peak * level * (1 + noise * random.nextGaussian());
        ampHours[row] = row == 0 ? 0 : ampHours[row - 1] + amps[row] * interval / 3600;
        double used = -ampHours[row] / (peak * rows * interval / 3600);
        double cell = 4.1 - slope * used + ohms * amps[row] + noise * random.nextGaussian();
        volts[row] = Math.rint(cells * cell / resolution) * resolution;
      }
    }
  }

  @SafeVarargs
  private static <T> T any(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Names and writes the columns of one log. */
  private static final class Table {
    final List<Column> columns = new ArrayList<>();
    final Random random;
    final String pattern;

    Table(Random random) {
      this.random = random;
      pattern = any(random, "%s %s (%s)", "%s_%s_%s", "%2$s %1$s [%3$s]", "%s %s/%s");
    }

    String add(String owner, String what, String unit, IntToDoubleFunction values) {
      boolean milli = List.of("V", "A", "Ah").contains(unit) && random.nextInt(3) == 0;
      String name = pattern.formatted(owner, what, (milli ? "m" : "") + unit).strip();
      columns.add(
          new Column(
              name,
              row ->
                  Double.toString(
                      Math.rint(1000 * values.applyAsDouble(row)) / (milli ? 1 : 1000))));
      return name;
    }

    String voltage(String owner, IntToDoubleFunction values) {
      return add(owner, any(random, "voltage", "Voltage", "U", "Spannung"), "V", values);
    }

    String current(String owner, IntToDoubleFunction values) {
      return add(owner, any(random, "current", "Current", "I", "Strom"), "A", values);
    }

    void maybe(Runnable columns) {
      if (random.nextInt(5) < 2) {
        columns.run();
      }
    }

    void addDecoys(Run run, int rows, int interval) {
      maybe(
          () -> {
            Run second = new Run(random, rows, interval);
            String owner = any(random, "aux", "starter", "tx", "backup", "bravo", "rear");
            voltage(owner, row -> second.volts[row]);
            maybe(() -> current(owner, row -> second.amps[row]));
            maybe(() -> add(owner, "power", "W", row -> second.volts[row] * second.amps[row]));
            maybe(() -> add(owner, "capacity", "Ah", row -> second.ampHours[row]));
          });
      maybe(
          () -> {
            String owner = any(random, "solar", "PV", "panel", "roof");
            double[] sun =
                IntStream.range(0, rows)
                    .mapToDouble(row -> Math.sin(4.5 * row / rows) * (3 + random.nextDouble()) / 4)
                    .map(light -> Math.max(0, light))
                    .toArray();
            IntToDoubleFunction volts = row -> sun[row] == 0 ? 0.4 : 17 + 3 * sun[row];
            voltage(owner, volts);
            current(owner, row -> 5 * sun[row]);
            maybe(() -> add(owner, "power", "W", row -> 5 * sun[row] * volts.applyAsDouble(row)));
          });
      maybe(
          () -> {
            String owner = any(random, "limit", "max", "set", "allowed");
            voltage(owner, row -> 4.2 * run.cells);
            current(owner, row -> 25);
          });
      maybe(
          () -> {
            int length = 3 + random.nextInt(rows / 2);
            add(any(random, "step", "lap", ""), "time", "s", row -> row % length * interval);
          });
      maybe(() -> add(any(random, "", "battery"), "temp", "°C", row -> 0));
    }

    void addWitnesses(Run run, int interval) {
      maybe(() -> add("", "power", "W", row -> run.volts[row] * run.amps[row]));
      maybe(() -> add("", "capacity", "Ah", row -> -run.ampHours[row]));
      maybe(
          () -> {
            LocalDateTime start = LocalDateTime.of(2024, 2, 28, 23, 50, 1);
            columns.add(new Column("Date", row -> start.plusSeconds(row * (long) interval) + ""));
          });
      maybe(
          () ->
              IntStream.rangeClosed(1, run.cells > 1 ? run.cells : 0)
                  .forEach(
                      cell ->
                          columns.add(
                              new Column(
                                  "Cell " + cell,
                                  row -> Math.round(1000 * run.volts[row] / run.cells) + ""))));
    }
  }

  @Property(seed = "3", tries = 150, shrinking = ShrinkingMode.OFF)
  void theResultIsRightOrARefusal(@ForAll long seed) throws IOException {
    Statistics.collect(outcome(seed));
    Statistics.coverage(seen -> seen.check(Outcome.REFUSED).percentage(share -> share < 10));
  }

  /** Here a decoy has a small lead by chance, and neither name is plain. */
  @Example
  void aMatchByChanceIsRefused() throws IOException {
    assertThat(outcome(13_896)).isEqualTo(Outcome.REFUSED);
  }

  static Outcome outcome(long seed) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    int rows = random.nextInt(50) == 0 ? 9000 : 40 + random.nextInt(300);
    int interval = any(random, 1, 10, 60);
    Run run = new Run(random, rows, interval);
    Table table = new Table(random);
    int sign = any(random, 1, -1);
    String owner = any(random, "", "battery", "pack", "house", "alpha");
    table.add(any(random, "total", "test", "log"), "time", "s", row -> row * interval);
    String voltage = table.voltage(owner, row -> run.volts[row]);
    String current = table.current(owner, row -> sign * run.amps[row]);
    String probe = table.add("probe 2", "temperature", "°C", row -> 20 + 5.0 * row / rows);
    table.addWitnesses(run, interval);
    table.addDecoys(run, rows, interval);
    Collections.shuffle(table.columns, random);
    String text =
        IntStream.range(-1, rows)
            .mapToObj(
                row ->
                    table.columns.stream()
                        .map(column -> row < 0 ? column.name() : column.fields().apply(row))
                        .collect(joining(",", "", "\n")))
            .collect(joining());

    Path file = Files.writeString(Files.createTempFile("decoys", ".csv"), text);
    try {
      LogFile log = LogFile.read(file, LogOptions.NONE);
      String about =
          String.format(
              Locale.ROOT,
              "seed %d: %s%n%s%n%s",
              seed,
              text.lines().findFirst().orElseThrow(),
              log.evidence(),
              log.notes());
      assertThat(log.columns().stream().map(LogFile.Column::name))
          .as(about)
          .contains(voltage, current, probe);
      assertThat(log.seconds()).as(about).isEqualTo((rows - 1.0) * interval);
      double movedMah = log.chargeInMah() + log.chargeOutMah();
      assertThat(log.chargeInMah() - log.chargeOutMah())
          .as(about)
          .isCloseTo(1000 * run.ampHours[rows - 1], within(movedMah / 10));
      return Outcome.RIGHT;
    } catch (InputException refusal) {
      assertThat(refusal).as("seed %d", seed).hasMessageContaining("Choose with --column");
      return Outcome.REFUSED;
    } finally {
      Files.delete(file);
    }
  }
}
