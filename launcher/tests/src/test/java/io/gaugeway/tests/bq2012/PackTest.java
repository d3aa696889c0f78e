package io.gaugeway.tests.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Reading;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.part.Cells;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Recorder;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells, the driver, and the pack as a whole. */
class PackTest extends Bench {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cells=lithium-ion | gauges NiCd or NiMH cells",
        "driver=sbs | read over I2C",
        "gauge={type: bq2012} afe.sense-milliohm=1 | Raise afe.sense-milliohm",
        "gauge={type: bq2012} afe.sense-milliohm=400 | Lower afe.sense-milliohm",
        "gauge.prog4=high | no scale",
        "gauge=bq2084 | lithium-ion cells"
      })
  void aPackThatCannotWorkIsRefused(String changes, String reason) {
    assertThatThrownBy(() -> onCells(changes.split("(?<!:) ", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void whatTheChipCannotTellIsAbsentInEachOutput(@TempDir Path folder) {
    assertThat(Cli.run("read", Shared.DRILL, "--format", "jsonl").lines().get(0))
        .contains(
            "\"voltage_mv\":null,\"current_ma\":null,\"temperature_c\":25.0,\"soc_percent\":100,\"remaining_mah\":2112",
            "\"cycles\":null");
    assertThat(Cli.run("run", Shared.DRILL, "--format", "csv", "--for", "1s").lines().get(1))
        .contains("good,,,25.0");
    assertThat(Cli.run("run", Shared.DRILL, "--plot", folder.resolve("run.svg")).lines())
        .anyMatch(line -> line.contains("Capacity learned"));
    assertThat(folder.resolve("run.svg")).content().contains("does not tell");
    assertThat(Cli.run("bus", Shared.DRILL, "dq-write 0x04 0x2a", "dq-read 0x04").lines())
        .containsExactly("ack", "0x2a");
    assertThat(Cli.run("bus", Shared.DRILL, "w1@0x0b 9 r2").err()).contains("dq-read");
  }

  @Test
  void nacIsNeverTorn() {
    int[] nac = {0x8402};
    TestParts.register(
        context(),
        Kind.TRANSPORT,
        "ticking",
        (settings, parts) ->
            new DqLine() {
              @Override
              public int read(int register) {
                nac[0] -= register == 0x03 || register == 0x17 ? 1 : 0;
                return register == 0x03
                    ? nac[0] >> 8
                    : register == 0x17
                        ? nac[0] & 0xff
                        : register == 0x05 ? 0x90 : register == 0x07 ? 0x08 : 0;
              }

              @Override
              public void write(int register, int value) {}
            });
    onCells("transport=ticking");
    for (int start = 0x8400; start < 0x8408; start++) {
      nac[0] = start;
      assertThat(Shared.value(pack, Field.REMAINING_MAH)).isBetween(2111.0, 2113.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"nicd, 75", "nimh, 65"})
  void nickelCellsAreFlatAndLeakAndTurnAnOverchargeIntoHeat(String model, int percentAfterAMonth) {
    List<Cells> cells = new ArrayList<>();
    TestParts.register(
        context(),
        Kind.AFE,
        "probe",
        (settings, parts) -> {
          cells.add(parts.cells());
          return pins;
        });
    onCells("afe=probe", "cells.model=" + model);
    Cells stack = cells.get(cells.size() - 1);
    IntStream.range(0, 30 * 86_400).forEach(second -> stack.step(0, 25));
    assertThat(stack.socPercent()).isCloseTo(percentAfterAMonth, within(0.1));
    while (stack.socPercent() > 20) {
      stack.step(-0.44, 25);
      assertThat(stack.cellVolts(0)).isBetween(1.19, 1.26);
    }

    DoubleUnaryOperator accepted =
        ambient -> {
          IntStream.range(0, 7200).forEach(second -> stack.step(0, ambient));
          double before = stack.socPercent();
          IntStream.range(0, 360).forEach(second -> stack.step(2.2, ambient));
          return (stack.socPercent() - before) / 10;
        };
    assertThat(accepted.applyAsDouble(55)).isBetween(0.7, 0.85);
    assertThat(accepted.applyAsDouble(20)).isBetween(0.95, 1.0);

    double peak =
        IntStream.range(0, 3000)
            .mapToDouble(
                second -> {
                  stack.step(2.2, 25);
                  return stack.cellVolts(0);
                })
            .max()
            .orElseThrow();
    assertThat(peak).isBetween(1.45, 1.6);
    assertThat(peak - stack.cellVolts(0)).isGreaterThan(0.01);
    assertThat(stack.celsius()).isGreaterThan(45);
  }

  private List<Reading> play(boolean swapping) {
    Random random = new Random(1);
    onCells("cells.health=80");
    Recorder run = Recorder.on(pack);
    for (int i = 0; i < 80; i++) {
      String time = " for " + (1 + random.nextInt(random.nextBoolean() ? 2500 : 20)) + " s";
      pack.run(
          List.of(
                  "Discharge at " + (1 + random.nextInt(2800)) + " mA" + time,
                  "Charge" + time + " or until full",
                  "Charge at 1 A" + time,
                  "Rest" + time)
              .get(random.nextInt(4)));
      if (swapping) {
        pack.run(
            "Set gauge.start to " + (i % 2 == 0 ? "reset" : "in-use"),
            "Set cells.model to " + (i % 2 == 0 ? "NICD" : "nicd"),
            "Set driver.sense-milliohm to " + (i % 2 == 0 ? "100.0" : "100"));
      }
    }
    return run.good().stream().distinct().toList();
  }

  @Test
  void aSwapAtAnyMomentChangesNothing() {
    assertThat(play(true).equals(play(false))).isTrue();
  }

  @Test
  void aRestartChangesNothing(@TempDir Path folder) {
    Set<String> resumed = new LinkedHashSet<>();
    for (String stretch : List.of("1000s", "3h", "7000s", "1d")) {
      resumed.addAll(
          Cli.run("run", Shared.DRILL, "--format", "csv", "--state", folder, "--for", stretch)
              .lines());
    }
    assertThat(List.copyOf(resumed))
        .isEqualTo(Cli.run("run", Shared.DRILL, "--format", "csv").lines());
  }
}
