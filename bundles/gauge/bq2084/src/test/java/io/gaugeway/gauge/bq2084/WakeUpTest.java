package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way out of shutdown, a reset and sleep, on the simulated bq29312 (SLUS732, Table 13). */
class WakeUpTest extends SbsGaugeFixture {
  /** Returns the manufacturer status word and the AFE's STATUS. */
  private String status() {
    write(0x00, 0x0004);
    return "%04x %s".formatted(word(0x00), block(0x46).substring(0, 2));
  }

  private void assertNoWatchdogFaultWasTold() {
    assertThat(heard.events).isNotEmpty().noneMatch(event -> event.message().contains("watchdog"));
  }

  @ParameterizedTest
  @CsvSource({"0x0005, 8800", "0x0000, 15400"})
  void aChargerWakesItFromShipModeAndFromShutdown(int command, int shutdownMv) {
    startOnCells(
        "cells.soc=50",
        "gauge.flash={vpack-threshold: 15500, shutdown-voltage: " + shutdownMv + "}");
    write(0x00, command);
    pack.run("Rest for 4 s");
    assertThat(pack.transfer("w1@0x0b 0x09 r2")).isEqualTo("nack");

    pack.run("Charge at 1 A for 1 s");
    assertThat(List.of(status(), word(0x14), word(0x15))).containsExactly("400a 00", 0, 0);
    assertThat(word(0x0a)).as("through the zero-volt charge FET").isEqualTo(1000);
    pack.run("Charge at 1 A for 1 s");
    assertThat(status()).isEqualTo("050a 00");
    assertNoWatchdogFaultWasTold();
  }

  @ParameterizedTest
  @CsvSource({"full-reset, 400a 00", "partial-reset, 010a 00"})
  void aResetLeavesNoWatchdogFault(String reset, String status) {
    startOnCells("cells.soc=50");
    pack.run("Inject " + reset, "Rest for 3 s", "Clear " + reset, "Rest for 1 s");
    assertThat(status()).isEqualTo(status);

    pack.run("Discharge at 1 A for 1 s");
    assertThat(List.of(status(), (int) (short) word(0x0a))).containsExactly("010a 00", -1000);
    assertNoWatchdogFaultWasTold();
  }

  @Test
  void aClockThatStaysAwayIsStillAFaultAfterAReset() {
    startOnCells("cells.soc=50");
    pack.run("Inject afe-clock-stopped", "Inject full-reset", "Rest for 3 s", "Clear full-reset");
    for (int second = 0; second < 2; second++) {
      pack.run("Discharge at 1 A for 1 s");
      assertThat(word(0x0a)).isZero();
    }

    assertThat(status()).isEqualTo("8c0a 08");
  }

  @ParameterizedTest
  @CsvSource({"0x0b00, awake, 010a 00", "0x0b10, asleep, 4d0a 00"})
  void insertionEndsSleepUnlessThePackIsNonremovable(String misc, String power, String status) {
    startOnCells("cells.soc=50", "gauge.flash.misc-configuration=" + misc);
    pack.run("Inject bus-off", "Inject system-absent", "Rest for 5 s", "Expect power is asleep");
    pack.run("Clear system-absent", "Rest for 1 s", "Expect power is " + power, "Clear bus-off");

    assertThat(status()).isEqualTo(status);
  }
}
