package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands, data flash and access, in bytes. */
class BusTest extends Bq27510Fixture {
  @Test
  void standardCommandsTellWhatThePinsSee() {
    onPins("");
    flow(-1010, 2);

    assertThat(pack.transfer("w1@0x55 0x06 r4")).isEqualTo("0xa5 0x0b 0x3c 0x0f");
    assertThat(pack.transfer("w1@0x55 0x14 r2")).isEqualTo("0x0e 0xfc");
    assertThat(List.of(signed(0x24), word(0x3c), word(0x28), word(0x2a), word(0x18)))
        .containsExactly(-3939, 1000, 0, 0, 65_535);
    assertThat(word(0x16)).isEqualTo(60 * word(0x10) / 1010);
    assertThat(word(0x26)).isEqualTo(60 * word(0x22) / 3939);
    assertThat(word(0x2c)).isEqualTo((int) Math.round(100.0 * word(0x10) / word(0x12)));
    assertThat(List.of(word(0x10), word(0x0c), word(0x12), word(0x0e)))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(word(0x22)).isBetween(3 * word(0x10), 4 * word(0x10));
  }

  @Test
  void thePointerMovesOnAndRefusesWhatItMust() {
    onPins("");

    assertThat(
            Stream.of(
                    "w1@0x55 0x08 r1",
                    "r1@0x55",
                    "w1@0x55 0x62 r9",
                    "w1@0x55 0x6b r2",
                    "w1@0x55 0x6c",
                    "w2@0x55 0x08 1",
                    "w2@0x55 0x3c 1",
                    "w1@0x56 0")
                .map(pack::transfer))
        .containsExactly(
            "0x3c",
            "0x0f",
            "0x07 0x62 0x71 0x32 0x37 0x35 0x31 0x30 0x00",
            "0x00 0xff",
            "nack",
            "nack",
            "nack",
            "nack");
  }

  @Test
  void atRatePredictsForALoad() {
    onPins("");
    assertThat(word(0x04)).isEqualTo(65_535);

    pack.run("w2@0x55 0x02 0x9c", "w2@0x55 0x03 0xff");

    assertThat(signed(0x02)).isEqualTo(-100);
    assertThat(word(0x04)).isBetween(290, 300);
  }

  @Test
  void controlAnswersItsQuestions() {
    onPins("");

    assertThat(IntStream.of(1, 2, 3, 8, 7, 5, 0).map(this::control))
        .containsExactly(0x0510, 0x0123, 0x00b6, 0x0100, 8, 0, 0x4004);
    int checksum = control(4);
    assertThat(control(0)).isEqualTo(0x5004);
    block(58, 0);
    writeWindow(0, "05");
    assertThat(control(4)).isEqualTo(checksum + 5);
    assertThat(control(0x22)).isNotEqualTo(control(0));
  }

  @Test
  void itEnableSetsQenVokAndUpdateStatus() {
    onPins("");

    control(0x21);

    assertThat(control(0) & 7).isEqualTo(3);
    assertThat(block(82, 0)).startsWith("010003e8000004");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 02260201f40258020226",
    "32, 0, 000001c20032",
    "34, 0, 000010680032ffce0226",
    "36, 0, 00640019006428645f6462",
    "48, 0, 00000000f6fe0c03840003e80762713237353130",
    "49, 0, 96af4b64",
    "64, 0, 097900c0000000",
    "68, 0, 0af0000000000a00000000000000000809f6",
    "80, 0, 01000000000000000000000000000000000000000000000320",
    "80, 1, 0000000000000000000000000bb80000c80000000000000000000000002c",
    "81, 0, 003c004b0028003c3c0180800190",
    "82, 0, 000003e800000003e800000000000000fed4fb5000000000006403e8",
    "104, 0, 7f7120",
    "107, 0, 0005",
    "112, 0, 36720414ffffffff"
  })
  void theDefaultsLieAtTheirOffsets(int subclass, int block, String hex) {
    onPins("");

    assertThat(block(subclass, block)).startsWith(hex);
  }

  @Test
  void aRealChipsCalibrationBlockHasItsChecksum() {
    onPins("cc-gain: 0.4768, cc-delta: 567744.5, cc-offset: -1454");

    assertThat(block(104, 0)).startsWith("7f741f21940a9c08fa5200");
    assertThat(pack.transfer("w1@0x55 0x60 r1")).isEqualTo("0x3e");
  }

  @Test
  void aBlockIsWrittenOnlyWithItsChecksumAndEnoughVoltage() {
    onPins("");
    block(48, 0);
    pack.run("w3@0x55 0x4a 0x0b 0xb8", "w2@0x55 0x60 0");
    assertThat(word(0x3c)).isEqualTo(1000);

    pins.millivolts = 2799;
    flow(0, 1);
    writeWindow(10, "0bb8");
    assertThat(word(0x3c)).isEqualTo(1000);

    pins.millivolts = 2800;
    flow(0, 1);
    writeWindow(10, "0bb8");
    assertThat(word(0x3c)).isEqualTo(3000);
  }

  @Test
  void terminateVoltageIsInTheSecondBlock() {
    onPins("");
    int before = word(0x12);
    block(80, 1);

    writeWindow(12, "0dac");

    assertThat(flashWord(80, 44)).isEqualTo(3500);
    assertThat(word(0x12)).isLessThan(before - 20);
  }

  @Test
  void sealedOnlyBlockBCanBeWritten() {
    onPins("block-a: 0a0b");
    block(112, 0);
    control(0x20);

    assertThat(window()).matches("0+");
    assertThat(Stream.of("w2@0x55 0x3e 48", "w2@0x55 0x61 0").map(pack::transfer))
        .containsOnly("nack");
    for (int block : List.of(1, 2)) {
      pack.run("w2@0x55 0x3f " + block);
      writeWindow(1, "77");
    }
    pack.run("w2@0x55 0x3f 1");
    assertThat(window()).startsWith("0a0b00");
    pack.run("w2@0x55 0x3f 2");
    assertThat(window()).startsWith("007700");
  }

  @Test
  void keysOpenItStepByStep() {
    onPins("", "gauge.access=sealed");
    IntStream.of(0x41, 0x21, 0x0414, 0, 0x3672, 0xffff, 0xffff).forEach(this::control);
    assertThat(control(0) & 0x6001).isEqualTo(0x6000);

    IntStream.of(0x0414, 0x3672).forEach(this::control);
    assertThat(List.of(control(0) & 0x6000, control(5))).containsExactly(0x4000, 0);
    block(112, 0);
    writeWindow(0, "12345678");
    assertThat(block(112, 0)).startsWith("36720414");

    IntStream.of(0xffff, 0xffff).forEach(this::control);
    assertThat(control(0) & 0x6000).isZero();
    writeWindow(0, "12345678");
    IntStream.of(0x20, 0x5678, 0x1234).forEach(this::control);
    assertThat(control(0) & 0x6000).isEqualTo(0x4000);
  }

  @Test
  void resetsAreCountedAndAFullOneReadsTheVoltageAnew() {
    onPins("");
    pins.millivolts = 4010;
    pack.run("Inject partial-reset for 1 s", "Rest for 2 s");
    assertThat(List.of(control(5), word(0x2c))).containsExactly(0x0100, 49);

    control(0x41);

    assertThat(List.of(control(5), word(0x2c))).containsExactly(0x0101, 80);
  }

  @Test
  void randomTrafficBreaksNothingAndLeavesASealedFlashAlone() {
    Random random = new Random(1);
    for (String access : List.of("sealed", "full-access")) {
      onCell("gauge.access=" + access, "cells.soc=60");
      for (int i = 0; i < 3000; i++) {
        int command = random.nextBoolean() ? random.nextInt(0x70) : 0x3e + random.nextInt(2);
        pack.transfer(
            "w2@0x55 "
                + command
                + " "
                + (command == 0x3e
                    ? List.of(36, 48, 64, 68, 80, 81, 82, 87, 91, 104).get(random.nextInt(10))
                    : random.nextInt(command == 0x3f ? 2 : 256)));
        if (i % 10 == 0) {
          pack.run(
              "w2@0x55 0x61 0",
              "w2@0x55 0x60 " + pack.transfer("w1@0x55 0x60 r1"),
              (i % 40 == 0 ? "Charge" : "Discharge")
                  + " at "
                  + (1 + random.nextInt(3000))
                  + " mA for 9 s");
          assertThat(word(0x10)).isBetween(0, word(0x12));
          assertThat(pack.transfer("w1@0x55 0 r108")).hasSize(5 * 108 - 1);
        }
      }
      assertThat(word(0x3c) == 2900).isEqualTo(access.equals("sealed"));
    }
  }
}
