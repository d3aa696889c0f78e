package io.gaugeway.transport.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.testkit.TestKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualBusTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK = TestKit.pack("transport=virtual");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.TRANSPORT, PACK);
  }

  @ParameterizedTest
  @CsvSource({
    "bus-nack, nack",
    "bus-data-nack, nack",
    "bus-timeout, timeout",
    "bus-stretch, timeout",
    "bus-stuck, 0x00 0x00",
    "bus-bit-flip, 0x13 0x34"
  })
  void aFaultThatComesOnceCanBeInjectedAgainAndOutlastsASwap(String fault, String answer) {
    Pack pack = kit.add(PACK);
    pack.transfer("w3@0x50 0x80 0x12 0x34");
    for (int round = 0; round < 2; round++) {
      pack.run("Inject " + fault + "-once");
      pack.run("Set transport.seed to 1" + round);
      assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo(answer);

      pack.run("Set transport.seed to 2" + round);
      assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo("0x12 0x34");
    }
  }

  @ParameterizedTest
  @CsvSource({"bus-stretch, 0x56", "bus-timeout, 0x12", "bus-stuck, 0x12", "bus-data-nack, 0x12"})
  void onlyAStretchedWriteReachesTheChip(String fault, String kept) {
    Pack pack = kit.add(PACK);
    pack.transfer("w2@0x50 0x80 0x12");
    pack.run("Inject " + fault + "-once");
    pack.transfer("w2@0x50 0x80 0x56");

    assertThat(pack.transfer("w1@0x50 0x80 r1")).isEqualTo(kept);
  }

  @Test
  void aHostOnTheWiresMeetsAFaultOnce() {
    Pack pack = kit.add(PACK);
    pack.run("Inject bus-nack-once");
    List<Boolean> acks = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      acks.add(
          pack.useTransport(
              bus -> {
                I2cTarget wires = ((I2cBus) bus).wires().orElseThrow();
                boolean ack = wires.start(0x50, false);
                wires.stop();
                return ack;
              }));
    }
    assertThat(acks).containsExactly(false, true);
  }

  @Test
  void aSeedChoosesTheTransfersThatFailAndASwapChangesNothing() {
    List<String> answers = answersAtOneFifth(7, false);

    // 200 are expected, with a standard deviation of 13.
    assertThat(Collections.frequency(answers, "nack")).isBetween(150, 250);
    assertThat(answersAtOneFifth(7, true)).isEqualTo(answers);
    assertThat(answersAtOneFifth(8, false)).isNotEqualTo(answers);
  }

  private static List<String> answersAtOneFifth(int seed, boolean swaps) {
    try (Pack pack = kit.add(PACK)) {
      pack.run("Set transport.fault-percent to 20");
      pack.run("Set transport.seed to " + seed);
      pack.run("Inject bus-nack");
      List<String> answers = new ArrayList<>();
      for (int i = 0; i < 1000; i++) {
        if (swaps && i == 500) {
          pack.run("Set transport.broadcasts to shown");
        }
        answers.add(pack.transfer("w1@0x50 0x80"));
      }
      return answers;
    }
  }

  @Test
  void bytesReachOnlyTheAddressedChip() {
    Pack pack = kit.add(PACK);

    assertThat(pack.transfer("w3@0x50 0x80 0x12 0x34")).isEqualTo("ack");
    assertThat(pack.transfer("w3@0x51 0x80 0x56 0x78")).isEqualTo("nack");
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo("0x12 0x34");
  }

  @ParameterizedTest
  @CsvSource({
    "bus-nack, nack",
    "bus-off, nack",
    "pack-removed, nack",
    "bus-timeout, timeout",
    "bus-data-nack, nack",
    "bus-stretch, timeout",
    "bus-stuck, 0x00 0x00",
    "bus-bit-flip, 0x13 0x34"
  })
  void aFaultShowsUntilItIsCleared(String fault, String answer) {
    Pack pack = kit.add(PACK);
    pack.run("w3@0x50 0x80 0x12 0x34", "Inject " + fault);
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo(answer);

    pack.run("Clear " + fault);
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo("0x12 0x34");
  }
}
