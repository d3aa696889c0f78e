package io.gaugeway.gauge.bq20851;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Led;
import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bq20851's own rules, and its Tables 2 and 6 to 8. */
class Bq20851Test extends SbsGaugeFixture {
  private static final String PLAIN = "self-discharge-rate: 0, ";

  Bq20851Test() {
    example = ExamplePacks.NOTEBOOK;
  }

  /** Returns the charging alarms, CVOV and CVUV, ChargingCurrent and the FETs. */
  private String state() {
    return "%x %d %d %s".formatted(word(0x16) >> 12, word(0x2f) & 0x03, word(0x14), fets());
  }

  @Test
  void itsIdentityAndItsCommands() {
    start(50, "");
    write(0x00, 0x0001);

    assertThat(List.of(word(0x00), word(0x18), word(0x19), word(0x1b), word(0x2f), word(0x3c)))
        .containsExactly(0x5173, 3600, 10_800, 11_343, 0xc200, 0);
    assertThat(List.of(text(0x21), block(0x23)))
        .containsExactly("bq20851", "c2 40 01 22 14 00 12 00 c8 00 d8 27");
    assertThat(List.of(pack.transfer("w1@0x0b 0x45 r2"), word(0x16) & 0xf))
        .containsExactly("nack", 2);
  }

  @Test
  void averageCurrentIsCurrentForAMinuteAndThenTheMinutesMean() {
    start(50, "");
    flow(-1200, 30);
    flow(-600, 29);
    assertThat((short) word(0x0b)).isEqualTo((short) -600);

    flow(-600, 16);
    assertThat((short) word(0x0b)).isEqualTo((short) -750);
  }

  @Test
  void edv1IsEmptyAndEdv0RaisesTheAlarm() {
    start(50, PLAIN + "battery-low: 5.1");
    assertThat(List.of(flashByte(0x2e), flashByte(0xe3))).containsExactly(0x0d, 0x0e);
    flow(-3600, 1750);
    assertThat(word(0x0f)).as("it waits for EDV2 although it is not learning").isEqualTo(184);

    cells(3400);
    flow(-50, 1);
    assertThat(List.of(word(0x2f) & 0x40, word(0x16) & 0x0810)).containsExactly(0x40, 0);
    cells(3250);
    flow(-50, 1);
    assertThat(List.of(word(0x0f), word(0x16) & 0x0810)).containsExactly(0, 0x0010);
    cells(3000);
    flow(-50, 1);
    cells(3300);
    flow(0, 1);
    assertThat(List.of(word(0x16) & 0x0810, word(0x14))).containsExactly(0x0810, 100);

    flow(100, 1);
    assertThat(List.of(word(0x16) & 0x0810, word(0x14))).containsExactly(0x0010, 2500);
    flow(1800, 1440);
    assertThat(isSet(0x16, 0x0010)).isFalse();
  }

  @Test
  void terminateVoltageAndTheTwoLowAlarms() {
    start(10, PLAIN + "terminate-voltage: 11000");
    assertThat(word(0x16) & 0x0b00).isZero();
    cells(3666);
    flow(-2400, 2);
    assertThat(word(0x16) & 0x0b00).isEqualTo(0x0b00);

    cells(3800);
    flow(0, 1);
    assertThat(word(0x16) & 0x0b00).isEqualTo(0x0a00);
    flow(2400, 2);
    assertThat(word(0x16) & 0x0b00).isZero();
  }

  @Test
  void selfDischargeGoesOnBelowBatteryLow() {
    start(8, "self-discharge-rate: 2.5, battery-low: 7");
    flow(0, 20 * 86_400);
    assertThat(word(0x0d)).isEqualTo(5);
  }

  @Test
  void theCapacityAlarmEndsWhenAChargeBegins() {
    start(2, PLAIN);
    assertThat(isSet(0x16, 0x0200)).isTrue();
    flow(100, 1);
    assertThat(isSet(0x16, 0x0200)).isFalse();
  }

  @Test
  void theAverageCurrentDiesAwayInSleep() {
    start(50, PLAIN);
    flow(-3000, 100);
    pins.milliamps = 0;
    pack.run("Inject bus-off for 1 hour", "Rest for 1 hour", "Rest for 1 s");
    assertThat(word(0x0b)).isZero();
  }

  @Test
  void aCompensatedEdv1HasItsFloor() {
    start(50, "gauge-configuration: 0x50, emf: 3850, edv-c0-factor: 235, edv-r0-factor: 1783");
    cells(3200);
    flow(-3000, 1);
    write(0x00, 0x0003);

    assertThat(word(0x00)).isEqualTo(3 * 3100);
  }

  @Test
  void itLearnsUnlessTenMilliampHoursComeInEvenByPieces() {
    start(100, PLAIN);
    flow(-3600, 3199);
    cells(3400);
    flow(-3600, 1);
    assertThat(List.of(word(0x10), flashByte(0x35), flashByte(0x36)))
        .containsExactly(3453, 0x0d, 0x7d);

    start(100, PLAIN);
    cells(3800);
    flow(-3600, 100);
    flow(1800, 12);
    flow(-3600, 1);
    assertThat(isSet(0x2f, 0x10)).isTrue();
    flow(1800, 12);
    assertThat(isSet(0x2f, 0x10)).isFalse();
  }

  @Test
  void aTaperOfEightySecondsEndsTheChargeAndLeavesTheFetOn() {
    start(90, PLAIN + "maintenance-charging-current: 20");
    cells(4167);
    flow(22, 100);
    flow(240, 100);
    flow(23, 79);
    assertThat(isSet(0x16, 0x20)).isFalse();
    flow(239, 1);
    assertThat(List.of(state(), word(0x16) & 0x20, word(0x0d)))
        .containsExactly("4 0 20 CD", 0x20, 100);

    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 20 CD");
    flow(-3600, 200);
    assertThat(List.of(state(), word(0x16) & 0x20)).containsExactly("0 0 2500 CD", 0);
  }

  @Test
  void overcurrentAsksForNothingAndIfProlongedOpensTheFet() {
    start(10, "");
    flow(0, 60);
    flow(2999, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
    flow(3000, 1);
    flow(500, 1);
    assertThat(state()).isEqualTo("4 0 0 CD");
    flow(499, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");

    flow(3000, 61);
    flow(0, 54);
    assertThat(state()).isEqualTo("4 2 0 -D");
    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @Test
  void anOverloadOpensTheDischargeFet() {
    start(90, "");
    flow(0, 60);
    flow(-5000, 60);
    assertThat(state()).isEqualTo("0 0 2500 CD");
    flow(-5000, 1);
    flow(0, 55);
    assertThat(state()).isEqualTo("0 1 2500 C-");
    assertThat(isSet(0x16, 0x0800)).as("an overload is no empty pack").isFalse();
    flow(50, 1);
    assertThat(state()).isEqualTo("0 1 2500 CD");
    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @ParameterizedTest
  @CsvSource({"4350, 4000", "4270, 4269"})
  void overvoltageAlarmsWhileCurrentFlows(int oneMv, int othersMv) {
    start(50, "");
    cells(othersMv);
    pins.cellMv[0] = oneMv;
    flow(400, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
    flow(400, 1);
    assertThat(state()).isEqualTo("4 2 0 -D");

    cells(4151);
    flow(-50, 1);
    assertThat(state()).isEqualTo("0 2 0 CD");
    cells(4150);
    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @Test
  void undervoltageOpensTheDischargeFetAndALowPackAsksForPrecharge() {
    start(50, "misc-configuration: 0");
    cells(2700);
    pins.cellMv[0] = 2300;
    flow(0, 1);
    assertThat(List.of(state(), word(0x16) & 0x0800)).containsExactly("0 1 100 C-", 0x0800);

    cells(3001);
    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @ParameterizedTest
  @CsvSource({"0x00, 5, 49.6, -D", "0x08, 20, 43, --"})
  void overtemperatureEndsByItsHysteresisOrAt43Degrees(
      String configuration, int hysteresis, double cool, String fets) {
    start(50, "misc-configuration: " + configuration + ", temperature-hysteresis: " + hysteresis);
    celsius(54.6);
    flow(0, 1);
    celsius(cool + 0.1);
    flow(0, 1);
    assertThat(state()).isEqualTo("5 2 0 " + fets);

    celsius(cool);
    flow(0, 1);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @Test
  void overchargeAsksForNothingUntilFullyChargedClears() {
    start(100, "maintenance-charging-current: 20");
    flow(360, 3010);
    assertThat(List.of(state(), word(0x16) & 0x20)).containsExactly("c 0 0 CD", 0x20);
    flow(0, 1);
    assertThat(state()).isEqualTo("8 0 0 CD");
    flow(-3600, 3);
    assertThat(state()).isEqualTo("0 0 0 CD");
    flow(-3600, 200);
    assertThat(state()).isEqualTo("0 0 2500 CD");
  }

  @Test
  void coldAsksForNothingAndThenForPrecharge() {
    start(50, "");
    for (double[] row :
        new double[][] {{-0.1, 0}, {0, 100}, {12.5, 100}, {12.6, 2500}, {9.6, 2500}, {9.5, 100}}) {
      celsius(row[0]);
      flow(0, 1);
      assertThat(word(0x14)).as("at %s", row[0]).isEqualTo((int) row[1]);
    }
  }

  @Test
  void phgSendsAPrechargeThroughItsOwnFet() {
    startOnCells("cells.soc=50", "ambient=5", "gauge.flash.misc-configuration=0x03");

    pack.run(
        "Charge at 1 A for 2 s",
        "Expect charge_fet is off",
        "Expect precharge_fet is on",
        "Expect current_ma between 20 and 50");
  }

  @ParameterizedTest
  @CsvSource({
    "Discharge at 15 A, 04",
    "Charge at 15 A, 08",
    "Discharge at 28 A, 01",
    "Charge at 28 A, 02"
  })
  void anAfeTripEndsWhenTheAverageCurrentIsZero(String load, String status) {
    startOnCells("cells.soc=50");
    pack.run(
        "Discharge at 1 A for 2 minutes",
        load + " for 1 s",
        "Discharge at 1 A for 58 s",
        "Expect current_ma is 0");
    assertThat(block(0x23).substring(27, 29)).isEqualTo(status);

    pack.run("Discharge at 1 A for 4 s", "Expect current_ma is -1000");
    assertThat(block(0x23).substring(27, 29)).isEqualTo("00");
  }

  @ParameterizedTest
  @CsvSource({
    "0x20, 0x40, 4400, 25, 4",
    "0x20, 0x44, 4351, 25, 4",
    "0x20, 0x40, 4351, 25, 0",
    "0x20, 0x40, 3800, 70.1, 4",
    "0x00, 0x40, 4400, 70.1, 0"
  })
  void safeFollowsCvovByASecondAndLastsUntilAReset(
      String misc, String gauge, int cellMv, double celsius, int sov) {
    start(
        50,
        "safety-over-voltage: 11999, misc-configuration: "
            + misc
            + ", gauge-configuration: "
            + gauge);
    pins.cellMv[0] = cellMv;
    celsius(celsius);
    flow(0, 1);
    assertThat(word(0x2f) & 0x06).isEqualTo(0x02);
    flow(0, 1);
    cells(3800);
    celsius(25);
    flow(0, 100);
    assertThat(List.of(word(0x2f) & 0x06, pins.safe)).containsExactly(sov, sov != 0);

    pack.run("Inject full-reset for 1 s", "Rest for 2 s");
    assertThat(isSet(0x2f, 0x04)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0x01, 0x80, whole", "0x21, 0x84, blown"})
  void theIntegrityCheckSetsAfeAndWithAcBlowsTheFuse(
      String configuration, int packStatus, String fuse) {
    startOnCells("gauge.flash={afe-check-time: 5, misc-configuration: " + configuration + "}");
    pack.run("Rest for 20 s", "Inject afe-corrupt", "Rest for 9 s");
    assertThat(word(0x2f) & 0xff).isZero();

    pack.run("Rest for 1 s", "Expect fuse is " + fuse);
    assertThat(word(0x2f) & 0xff).isEqualTo(packStatus);
  }

  @ParameterizedTest
  @CsvSource({
    "0, off off off off off, blink off off off off",
    "10, blink off off off off, blink off off off off",
    "11, on off off off off, blink off off off off",
    "31, on on off off off, on blink off off off",
    "70, on on on off off, on on blink off off",
    "71, on on on on off, on on on blink off",
    "89, on on on on on, on on on on blink",
    "100, on on on on on, off off off off off"
  })
  void theDisplayOnAPressAndInACharge(int percent, String pressed, String charging) {
    start(percent, "misc-configuration: 0x05, remaining-capacity-alarm: 0");
    press();
    flow(0, 4);
    assertThat(leds()).isEqualTo(pressed);
    flow(0, 1);
    assertThat(leds()).isEqualTo("off off off off off");

    flow(100, 1);
    assertThat(leds()).isEqualTo(charging);
  }

  @Test
  void theDisplaysTimesComeFromFlash() {
    start(95, "led-delay: 500");
    press();
    assertThat(leds()).isEqualTo("on on on off off");

    start(5, "");
    press();
    assertThat(pack.leds().get(0)).isEqualTo(new Led(true, 47));
    pack.set("gauge.flash.led-no-display", "200");
    assertThat(leds()).doesNotContain("blink");
    start(20, "remaining-capacity-alarm: 1000");
    press();
    assertThat(pack.leds().get(0)).isEqualTo(new Led(true, 750));
  }
}
