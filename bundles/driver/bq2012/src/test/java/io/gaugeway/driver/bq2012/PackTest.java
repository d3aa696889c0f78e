package io.gaugeway.driver.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Field;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Reading;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.gauge.bq2012.Bq2012Fixture;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.Recorder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver, and the pack as a whole. */
class PackTest extends Bq2012Fixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cells=lithium-ion | gauges NiCd or NiMH cells",
        "gauge={type: bq2012} afe.sense-milliohm=1 | cannot count so small a signal",
        "gauge={type: bq2012} afe.sense-milliohm=400 | Lower afe.sense-milliohm",
        "gauge.prog4=high | no scale"
      })
  void aPackThatCannotWorkIsRefused(String changes, String reason) {
    assertThatThrownBy(() -> onCells(changes.split("(?<!:) ", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void nacIsNeverTorn() {
    int[] nac = {0x8402};
    kit.register(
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
      assertThat(Readings.value(pack, Field.REMAINING_MAH)).isBetween(2111.0, 2113.0);
    }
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
}
