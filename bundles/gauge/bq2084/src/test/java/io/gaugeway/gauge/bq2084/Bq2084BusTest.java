package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Bq2084BusTest extends SbsGaugeFixture {
  @Test
  void theDatasheetsPecExample() {
    start(100, "full-charge-capacity: 1001");

    assertThat(pack.transfer("w1@0x0b 0x0f r4")).isEqualTo("0xe9 0x03 0xe8 0xff");
  }

  @Test
  void pecVectorsFromRealTraces() {
    pins.cellMv[0] = 893;
    start(100, "remaining-capacity-alarm: 475");

    assertThat(pack.transfer("w1@0x0b 0x01 r3")).isEqualTo("0xdb 0x01 0xf1");
    assertThat(pack.transfer("w1@0x0b 0x09 r3")).isEqualTo("0x05 0x30 0xba");
    assertThat(pack.transfer("w4@0x0b 0x03 0x00 0x80 0x27")).isEqualTo("ack");
    assertThat(word(0x03)).isEqualTo(0x8000);
  }

  @Test
  void answersAsARealDellPackDid() {
    cells(3900);
    start(
        100,
        "design-capacity: 6600, full-charge-capacity: 5545, pack-configuration: 0x86, misc-configuration: 0x3b30, digital-filter: 73950, self-discharge-rate: 0.3, battery-low: 6.64, edv2: 3300, manufacturer-data-length: 13");
    flow(-104, 15_225);
    flow(-105, 2);

    assertThat(List.of(word(0x0f), word(0x0a), word(0x0b)))
        .containsExactly(5102, 0x10000 - 105, 0x10000 - 104);
    assertThat(List.of(word(0x0d), word(0x0e))).containsExactly(92, 77);
    assertThat(List.of(word(0x11), word(0x12), word(0x13))).containsExactly(2915, 2943, 65535);
    write(0x04, 100);
    assertThat(word(0x05)).isEqualTo(265);
    write(0x04, -100);
    assertThat(List.of(word(0x06), word(0x07))).containsExactly(3061, 1);
    assertThat(word(0x16)).isEqualTo(0x00c0);
    assertThat(word(0x2f)).isEqualTo(0x8690);
    assertThat(block(0x23)).isEqualTo("86 41 3b 30 ff 1e 00 11 00 c8 00 ac 26");
  }

  @ParameterizedTest
  @CsvSource({
    "0x01, 360",
    "0x02, 10",
    "0x04, 0",
    "0x05, 65535",
    "0x06, 65535",
    "0x07, 1",
    "0x09, 15200",
    "0x0c, 100",
    "0x03, 0x0080",
    "0x0f, 0",
    "0x10, 7200",
    "0x14, 2500",
    "0x15, 16800",
    "0x17, 0",
    "0x18, 7200",
    "0x19, 14400",
    "0x1a, 0x0031",
    "0x1b, 11809",
    "0x1c, 1",
    "0x2f, 0xc380",
    "0x45, 15200"
  })
  void wordsAfterAReset(int command, int expected) {
    start(100, "", "gauge.start=reset");

    assertThat(word(command)).isEqualTo(expected);
  }

  @Test
  void stringsComeFromFlashAndSstringExtendsThem() {
    start(100, "aux-device-name: -V143");
    assertThat(List.of(text(0x20), text(0x21), text(0x22)))
        .containsExactly("Texas Inst.", "bq2084", "LION");
    assertThat(block(0x23)).isEqualTo("c3 41 0b 00 22 14 00 12 00");

    pack.set("gauge.flash.misc-configuration-2", "0x20");
    assertThat(text(0x21)).isEqualTo("bq2084-V143");
  }

  @Test
  void manufacturerAccessTellsTheIdentity() {
    start(100, "");

    write(0x00, 0x0001);
    assertThat(word(0x00)).isEqualTo(0x0824);
    write(0x00, 0x0002);
    assertThat(word(0x00)).isEqualTo(0x0143);
    write(0x00, 0x0003);
    assertThat(word(0x00)).isEqualTo(4 * 3400);
  }

  @Test
  void nvcellMovesTheCellVoltages() {
    pins.cellMv[0] = 3701;
    pins.cellMv[3] = 3704;
    start(100, "");
    assertThat(List.of(word(0x3f), word(0x3c))).containsExactly(3701, 3704);
    assertThat(pack.transfer("w1@0x0b 0x3b r2")).isEqualTo("nack");

    pack.set("gauge.flash.misc-configuration-2", "0x10");
    assertThat(List.of(word(0x3b), word(0x38))).containsExactly(3701, 3704);
    assertThat(pack.transfer("w1@0x0b 0x3f r2")).isEqualTo("nack");
  }

  @ParameterizedTest
  @CsvSource({
    "w1@0x0b 0x1d r2, nack, 2",
    "w3@0x0b 0x09 0 0, nack, 4",
    "w2@0x0b 0x01 5, ack, 6",
    "w5@0x0b 0x03 0x00 0x80 0x27 0, nack, 6",
    "w4@0x0b 0x03 0x00 0x80 0x28, nack, 7"
  })
  void aRefusedCommandLeavesItsErrorCodeAndNoTrace(String transfer, String answer, int code) {
    start(100, "");

    assertThat(pack.transfer(transfer)).isEqualTo(answer);
    assertThat(word(0x16) & 0xf).isEqualTo(code);
    assertThat(word(0x16) & 0xf).isZero();
    assertThat(List.of(word(0x01), word(0x03))).containsExactly(360, 0);
  }

  @Test
  void capacityModeTurnsChargeIntoEnergy() {
    cells(4000);
    start(50, "");
    flow(-1000, 1);
    write(0x03, 0x8000);
    write(0x04, -2592);

    assertThat(List.of(word(0x18), word(0x10), word(0x0f))).containsExactly(10368, 10368, 5184);
    assertThat(word(0x06)).isEqualTo(120);
    assertThat(word(0x11)).as("51.84 Wh at 16 W").isEqualTo(194);
    assertThat(word(0x0a)).isEqualTo(0x10000 - 1000);
  }

  @Test
  void anEnergyThatOverflowsIsFlagged() {
    start(100, "design-capacity: 60000");
    write(0x03, 0x8000);

    assertThat(List.of(word(0x18), word(0x16) & 0xf)).containsExactly(65535, 5);
  }

  @Test
  void batteryModeKeepsThreeBitsAndAlarmModeForAMinute() {
    start(100, "");
    write(0x03, 0xffff);
    flow(0, 59);
    assertThat(word(0x03)).isEqualTo(0xe000);

    flow(0, 1);
    assertThat(word(0x03)).isEqualTo(0xc000);
  }

  @Test
  void atRateOkNeedsTenSecondsOfCharge() {
    start(100, "full-charge-capacity: 10");

    write(0x04, -3600);
    assertThat(word(0x07)).isEqualTo(1);
    write(0x04, -3601);
    assertThat(word(0x07)).isZero();
  }
}
