package io.gaugeway.gauge.bq2012;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where two of the datasheet's rules meet. */
class CornersTest extends Bq2012Fixture {
  private void reachEdv1() {
    pins.cellMv = 1000;
    flow(-90, 1);
    pins.cellMv = 1300;
  }

  @Test
  void aMeasuredDischargeWaitsForItsValidCharge() {
    onPins(100);
    flow(-90, 5000);
    reachEdv1();
    bursts(150);
    assertThat(List.of(nac(), flags(0x0a))).containsExactly(33_792, 0x0a);

    flow(90, 100);

    assertThat(List.of(read(0x05), nac())).as("20004 counts").containsExactly(0x4e, 0x4e00);
  }

  @Test
  void noMeasurementBeginsWhileEdv1IsLatched() {
    onPins(50);
    reachEdv1();
    pack.run("dq-write 0x03 0x84");
    flow(-90, 1000);
    assertThat(flags(0x08)).isZero();

    flow(90, 100);

    assertThat(read(0x05)).isEqualTo(0x84);
  }

  @Test
  void aFalseEmptyAtFullIsUnlearnedInOneCycle() {
    onPins(100);
    reachEdv1();
    flow(90, 100);
    assertThat(read(0x05)).isOne();

    flow(-90, 5000);
    reachEdv1();
    flow(90, 100);

    assertThat(read(0x05)).isEqualTo(0x4e);
  }

  @ParameterizedTest
  @CsvSource({"0x84, 14, false", "0x84, 15, true", "0x50, 14, false", "0x50, 15, true"})
  void selfDischargeEarnsATopOffToo(int lmd, int days, boolean topOff) {
    onPins(100, "gauge.prog5=float");
    pack.run("dq-write 0x05 " + lmd, "dq-write 0x03 " + lmd);
    flow(0, days * 86_400);
    flow(90, 2000);

    assertThat(
            IntStream.range(0, 16)
                .filter(
                    second -> {
                      flow(90, 1);
                      return flags(0x04) == 0;
                    })
                .count())
        .as("1/64 a day leaves 80 percent after 14.3 days")
        .isEqualTo(topOff ? 2 : 0);
  }

  @Test
  void aLoadBeyondTheSenseRangeCountsShort() {
    onPins(100);

    assertThat(counted(-400, 225)).isCloseTo(-3000 * 1.05, within(1.0));
  }

  /** Charge Control: CHG is inactive below 0.95 V. EDV1 and EDVF stay until a valid charge. */
  @ParameterizedTest
  @CsvSource({"nicd, 3 min", "nicd, 1 day", "nimh, 3 min"})
  void exhaustedCellsRecoverSoThatChgAllowsACharge(String model, String rest) {
    onCells("cells.model=" + model, "cells.soc=10");
    pack.run("Discharge at 1 A for 1 hour");
    assertThat(flags(0x07)).as("CHG inactive, EDV1, EDVF").isEqualTo(0x07);

    pack.run("Rest for " + rest);
    assertThat(flags(0x07)).as("CHG asserted, EDV1, EDVF").isEqualTo(0x03);

    pack.run("Charge at 1 A for 2 min");
    assertThat(flags(0x07)).isZero();
  }

  @Test
  void cellsThatStartEmptyMayBeCharged() {
    onCells("cells.soc=0");
    pack.run("Rest for 1 s");

    assertThat(flags(0x04)).isZero();
  }
}
