package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.PackEvent;
import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables 7 to 13 of SLUS732. */
class Bq2084StatesTest extends SbsGaugeFixture {
  private static final String NR = "misc-configuration: 0x0b10, ";
  private static final String ROOMY = "overload-current: 30000, ";

  /** Returns the manufacturer status word's high byte, ChargingCurrent and ChargingVoltage. */
  private String state() {
    write(0x00, 0x0004);
    assertThat(word(0x00) & 0xff).isEqualTo(0x0a);
    return "%02x %d %d".formatted(word(0x00) >> 8, word(0x14), word(0x15));
  }

  private void removeAndInsert() {
    pack.run("Inject system-absent for 1 s");
    flow(0, 2);
  }

  @Test
  void normalStatesRemovalAndWakeup() {
    start(50, "");
    assertThat(state()).isEqualTo("01 2500 16800");
    flow(1000, 1);
    assertThat(state()).isEqualTo("05 2500 16800");

    pack.run("Inject system-absent");
    flow(0, 1);
    assertThat(List.of(state(), fets(), word(0x2f) & 0x80))
        .containsExactly("8f 2500 16800", "--", 0);
    pack.run("Clear system-absent", "Inject full-reset for 1 s", "Rest for 2 s");
    assertThat(state()).isEqualTo("40 0 0");
    flow(0, 1);
    assertThat(state()).isEqualTo("01 2500 16800");
  }

  @Test
  void sleepTurnsTheFetsOffButANonremovablePacksDischargeFet() {
    start(50, NR);
    pack.run("Inject bus-off", "Rest for 2 s", "Clear bus-off");
    assertThat(List.of(state(), fets())).containsExactly("4d 0 0", "-D");

    start(50, "");
    pack.run(
        "Inject bus-off",
        "Rest for 9 s",
        "Expect power is awake",
        "Inject system-absent",
        "Rest for 1 s",
        "Clear bus-off");
    assertThat(state()).isEqualTo("8d 0 0");
  }

  @ParameterizedTest
  @CsvSource({
    "-0.1, 41 0 0",
    "0, 43 100 16800",
    "9.5, 43 100 16800",
    "9.6, 01 2500 16800",
    "50, 01 2500 16800",
    "50.1, 41 0 0"
  })
  void temperatureInhibitsOrSlowsTheStartOfACharge(double celsius, String state) {
    celsius(celsius);
    start(50, "");
    assertThat(state()).isEqualTo(state);

    celsius(12.5);
    flow(0, 1);
    assertThat(word(0x14)).isEqualTo(celsius < 9.6 ? 100 : 2500);
    celsius(12.6);
    flow(0, 1);
    assertThat(word(0x14)).isEqualTo(2500);
  }

  @Test
  void aLowCellOrEdv0AsksForPrecharge() {
    pins.cellMv[1] = 2499;
    start(50, "edv0: 2400");
    assertThat(state()).isEqualTo("43 100 16800");
    pins.cellMv[1] = 2501;
    flow(0, 1);
    assertThat(word(0x14)).isEqualTo(2500);
    pack.set("gauge.flash.edv0", "3000");
    flow(100, 5);
    assertThat(word(0x14)).as("below EDV0, although it charges").isEqualTo(100);

    flow(-1000, 1);
    pins.cellMv[1] = 3001;
    flow(10, 1);
    assertThat(word(0x14)).isEqualTo(100);
    flow(11, 1);
    assertThat(word(0x14)).isEqualTo(2500);
  }

  @ParameterizedTest
  @CsvSource({"0x0b00, 02, 1000, 1000", "0x0b20, 0e, 1000, 1000", "0x0b40, 1a, 30, 60"})
  void pfetChoosesThePrechargePath(
      String configuration, String outputControl, int leastMa, int mostMa) {
    startOnCells("cells.soc=50", "ambient=5", "gauge.flash.misc-configuration=" + configuration);
    pack.run("Charge at 1 A for 2 s");

    assertThat(block(0x46)).startsWith("00 " + outputControl);
    assertThat(word(0x0a)).isBetween(leastMa, mostMa);
  }

  @ParameterizedTest
  @CsvSource({"4350, 4000, 4350", "4375, 4375, 4400"})
  void overvoltageSetsCvovAfterASecondLook(int oneMv, int othersMv, int cellLimitMv) {
    start(50, "cell-over-voltage: " + cellLimitMv);
    cells(othersMv);
    pins.cellMv[0] = oneMv;
    flow(1000, 1);
    assertThat(isSet(0x2f, 0x02)).isFalse();
    flow(1000, 1);
    assertThat(List.of(state(), word(0x2f) & 0x03, word(0x16) & 0xf000))
        .containsExactly("4e 0 0", 0x02, 0x4000);

    cells(4150);
    flow(-151, 1);
    assertThat(List.of(fets(), word(0x2f) & 0x03)).containsExactly("CD", 0x02);
    cells(4149);
    flow(0, 1);
    assertThat(List.of(state(), word(0x2f) & 0x03)).containsExactly("01 2500 16800", 0);
  }

  @ParameterizedTest
  @CsvSource({"0x00, 8e", "0x01, ce"})
  void undervoltageDepletesThePack(String depfet, String withCharger) {
    start(50, "misc-configuration: 0x0a00, misc-configuration-2: " + depfet);
    pins.cellMv[3] = 2300;
    flow(0, 1);
    assertThat(List.of(state(), fets(), word(0x2f) & 0x03, word(0x16) & 0x0800))
        .containsExactly("8e 100 16800", "--", 0x01, 0x0800);

    pins.cellMv[3] = 3000;
    flow(49, 1);
    assertThat(List.of(state(), fets())).containsExactly(withCharger + " 100 16800", "C-");
    flow(50, 1);
    assertThat(fets()).isEqualTo("CD");
    pins.cellMv[3] = 3001;
    flow(0, 1);
    assertThat(List.of(state(), word(0x2f) & 0x03)).containsExactly("01 2500 16800", 0);
  }

  @Test
  void anAverageOverloadSetsCvuv() {
    start(50, "");
    flow(-6000, 25);
    assertThat(isSet(0x2f, 0x01)).isFalse();
    flow(-6000, 3);
    assertThat(List.of(fets(), word(0x2f) & 0x03)).containsExactly("C-", 0x01);

    flow(0, 40);
    assertThat(fets()).isEqualTo("C-");
    flow(0, 5);
    assertThat(List.of(fets(), word(0x2f) & 0x03)).containsExactly("CD", 0);
  }

  @ParameterizedTest
  @CsvSource({"4001, 7, 8a 0 0, 4a 0 0, -151", "-10971, 10, 8a 2500 16800, ca 2500 16800, 101"})
  void overcurrentLastsUntilRemovalOrItsNonremovableRecovery(
      int milliamps, int seconds, String removable, String fixed, int oppositeMa) {
    start(50, ROOMY);
    flow(milliamps, seconds - 1);
    assertThat(fets()).isEqualTo("CD");
    flow(milliamps, 1);
    flow(0, 600);
    assertThat(state()).isEqualTo(removable);
    removeAndInsert();
    assertThat(fets()).isEqualTo("CD");

    start(50, ROOMY + NR);
    flow(milliamps, seconds);
    flow(0, 50);
    assertThat(state()).isEqualTo(fixed);
    flow(0, 35);
    assertThat(fets()).isEqualTo("CD");
    flow(milliamps, seconds);
    flow(oppositeMa, 1);
    flow(0, 1);
    assertThat(state()).isEqualTo("01 2500 16800");
  }

  @ParameterizedTest
  @CsvSource({
    "Discharge at 15 A, 04, 8c 2900 16800, cc 2900 16800, 465",
    "Discharge at 28 A, 01, 8c 2900 16800, cc 2900 16800, 0",
    "Charge at 28 A, 02, 8c 0 0, 4c 0 0, 0"
  })
  void theAfeTripsWithinTheSecond(
      String load, String status, String removable, String fixed, int meanMa) {
    startOnCells("cells.soc=50", "gauge.flash.afe-recovery=0");
    pack.run(load + " for 1 s");
    assertThat(Math.abs((short) word(0x0a))).isEqualTo(meanMa);
    pack.run("Rest for 10 minutes");
    assertThat(List.of(state(), block(0x46).substring(0, 2), block(0x23).substring(30, 32)))
        .containsExactly(removable, status, status);
    pack.run(
        "Inject pack-removed for 1 s", "Discharge at 1 A for 3 s", "Expect current_ma is -1000");

    startOnCells("cells.soc=50", "gauge.flash={afe-recovery: 0, misc-configuration: 0x0b10}");
    pack.run(load + " for 1 s", "Rest for 29 s");
    assertThat(state()).isEqualTo(fixed);
    pack.run("Rest for 1 s");
    assertThat(List.of(state(), block(0x46).substring(0, 5)))
        .containsExactly("01 2900 16800", "00 0e");
  }

  @Test
  void anAfeTripIsRetriedAfterItsRecoveryTimeAndThenHeldOff() {
    startOnCells();
    pack.run("Inject short-circuit for 40 s", "Rest for 80 s");

    assertThat(heard.events)
        .filteredOn(event -> event.message().startsWith("AFE trip"))
        .map(PackEvent::timeSeconds)
        .containsExactly(1L, 4L, 5L, 34L, 35L, 64L);
  }

  @Test
  void functionControlTurnsTheAfesProtectionsOff() {
    startOnCells("gauge.flash.afe-function-control=0x14");

    pack.run("Discharge at 20 A for 2 s", "Expect current_ma is -20000");
  }

  @ParameterizedTest
  @CsvSource({
    "0x0b00, 1000, 60, 55, 8e",
    "0x0b01, 1000, 60, 55, 4e",
    "0x0300, 1000, 60, 55, 0e",
    "0x0b00, -100, 70, 59.9, 8e",
    "0x0300, -100, 70, 59.9, 0e"
  })
  void overheatingActsOnTheFetsAsOtAndDsgotSay(
      String configuration, int milliamps, double limit, double reset, String state) {
    start(50, "misc-configuration: " + configuration);
    pins.chargerMv = milliamps > 0 ? 1000 : 0;
    celsius(limit - 0.1);
    flow(milliamps, 1);
    assertThat(isSet(0x16, 0x1000)).isFalse();
    celsius(limit);
    flow(milliamps, 1);
    celsius(reset + 0.1);
    flow(0, 1);
    assertThat(List.of(state(), word(0x16) & 0x1000, word(0x2f) & 0x02))
        .containsExactly(state + " 2500 16800", 0x1000, 0x02);

    celsius(reset);
    flow(0, 1);
    assertThat(List.of(word(0x16) & 0x1000, word(0x2f) & 0x02)).containsExactly(0, 0);
  }

  @Test
  void takingTheChargerAwayEndsOverheatingInCharge() {
    start(50, "");
    celsius(60);
    flow(1000, 1);
    assertThat(isSet(0x16, 0x1000)).isTrue();
    flow(0, 1);
    assertThat(isSet(0x16, 0x1000)).isFalse();
  }

  @Test
  void coldSuspendsARunningCharge() {
    start(50, "charge-suspend-temp-low: 5");
    celsius(4.9);
    flow(100, 1);
    celsius(5);
    flow(0, 1);
    assertThat(List.of(state(), word(0x16) & 0x0800)).containsExactly("4e 0 0", 0x0800);

    celsius(5.1);
    flow(0, 1);
    assertThat(List.of(state(), word(0x16) & 0x0800)).containsExactly("43 100 16800", 0);
  }

  @Test
  void overchargeLastsUntilTwoMilliampHoursOfDischarge() {
    start(100, "");
    flow(3600, 299);
    assertThat(isSet(0x16, 0x8000)).isFalse();
    flow(3600, 2);
    assertThat(List.of(state(), word(0x16))).containsExactly("4e 0 0", 0xc0a0);

    flow(-3000, 2);
    assertThat(isSet(0x16, 0x8000)).isTrue();
    flow(-3000, 1);
    flow(0, 1);
    assertThat(List.of(state(), word(0x16))).containsExactly("47 0 16800", 0x00e0);
    pins.chargerMv = 500;
    flow(0, 1);
    assertThat(word(0x16)).as("a charger tries again").isEqualTo(0x40e0);
  }

  @ParameterizedTest
  @CsvSource({"100, 0x00, 48 0 0", "100, 0x80, 01 2500 16800", "0, 0x00, 01 2500 16800"})
  void theChargeTimerRunsThroughAPauseUnlessToldNotTo(
      int limit, String configuration, String state) {
    start(50, "max-charge-time: " + limit + ", misc-configuration-2: " + configuration);
    flow(1000, 99);
    assertThat(fets()).isEqualTo("CD");
    flow(0, 1);
    assertThat(state()).isEqualTo(state);

    flow(-151, 1);
    assertThat(state()).isEqualTo("01 2500 16800");
  }

  @Test
  void pulsesTameAChargerThatDoesNotRegulate() {
    startOnCells(
        "cells.soc=90",
        "gauge.flash={vmax-charge-voltage: 4280, voff-charge-voltage: 4250, pulse-max-on-time: 2.25, pulse-min-off-time: 0.5}");
    Set<String> states = new HashSet<>();
    Set<Integer> currents = new HashSet<>();
    for (int second = 0; second < 1500; second++) {
      pack.run("Charge at 2 A for 1 s");
      states.add(state());
      currents.add(word(0x0a));
      assertThat(word(0x3f)).isLessThan(4285);
    }

    assertThat(states).contains("05 2900 16800", "44 2900 16800");
    assertThat(currents)
        .contains(0, 2000)
        .hasSizeGreaterThan(2)
        .allMatch(milliamps -> milliamps % 250 == 0);
  }

  private void provoke(String cause, int seconds) {
    switch (cause) {
      case "SOV" -> pins.cellMv[0] = 5001;
      case "SOTC", "SOTD" -> celsius(75.1);
      case "CIM" -> pins.cellMv[0] = 4301;
      case "PFIN" -> pack.run("Inject secondary-protector");
      default -> pack.run("Inject system-absent", "Rest for 1 s");
    }
    flow(Map.of("SOTC", 100, "CIM", 159, "FETF", 21, "FETF-", -21).getOrDefault(cause, 0), seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "SOV, 2, 0x01, a9",
    "SOTC, 11, 0x02, 89",
    "SOTD, 11, 0x04, 89",
    "CIM, 20, 0x10, 99",
    "FETF, 20, 0x20, b9",
    "FETF-, 20, 0x20, b9",
    "PFIN, 5, 0x40, 89"
  })
  void eachPermanentFailureIsRecordedFlaggedAndClearedByKey(
      String cause, int seconds, int bit, String state) {
    start(50, "gauge-configuration: 0x45, pfin-time: 5, pf-config: " + (0x7f - bit));
    provoke(cause, seconds - 1);
    assertThat(flashByte(0x11d)).isZero();
    flow(pins.milliamps, 1);
    assertThat(List.of(flashByte(0x11d), flashByte(0x11e), pins.safe))
        .containsExactly(bit, 0, false);

    pack.run("Set gauge.flash.pf-config to " + bit, "Rest for 1 s");
    assertThat(List.of(state(), flashByte(0x11e), word(0x2f) & 0x04, pins.safe))
        .containsExactly(state + " 0 0", 0x66, 0x04, true);

    cells(3800);
    celsius(25);
    pack.run("Clear secondary-protector", "Clear system-absent", "Inject full-reset for 1 s");
    flow(0, 3);
    List.of(0x062b, 0x2673, 0x1712, 0x2083, 0x7a43).forEach(word -> write(0x00, word));
    assertThat(isSet(0x2f, 0x04)).as("a reset, and the key while sealed, clear nothing").isTrue();
    List.of(0x2673, 0x1712).forEach(word -> write(0x00, word));
    assertThat(List.of(state(), flashByte(0x11d), flashByte(0x11e)))
        .containsExactly("01 2500 16800", 0, 0);
  }

  @Test
  void aStuckFetBlowsTheFuseAndWithoutOneSetsPff() {
    startOnCells("gauge.flash.pf-config=0x20");
    pack.run(
        "Inject stuck-discharge-fet",
        "Inject system-absent",
        "Discharge at 1 A for 30 s",
        "Expect fuse is blown",
        "Expect current_ma is 0");
    assertThat(flashByte(0x11d)).isEqualTo(0x20);

    pack.run("Set afe.fuse to none", "Discharge at 1 A for 1 s");
    assertThat(flashByte(0x11d)).isEqualTo(0xa0);
  }

  @ParameterizedTest
  @CsvSource({"afe-corrupt, 0x2b00, 0x04", "afe-silent, 0x2b00, 0x0c", "afe-silent, 0x0b00, 0x00"})
  void theIntegrityCheckCountsToItsLimit(String fault, String configuration, int packStatus) {
    startOnCells(
        "gauge.flash={afe-check-time: 5, pf-config: 0x08, misc-configuration: "
            + configuration
            + "}");
    pack.run("Rest for 20 s", "Inject " + fault, "Rest for 9 s");
    assertThat(flashByte(0x11d)).isZero();

    pack.run("Rest for 1 s");
    assertThat(List.of(flashByte(0x11d), word(0x2f) & 0x0c)).containsExactly(0x08, packStatus);
  }

  @Test
  void theWatchdogOpensTheFetsWhileTheClockIsAway() {
    startOnCells();
    pack.run("Inject afe-clock-stopped", "Discharge at 1 A for 5 s", "Expect current_ma is 0");
    assertThat(List.of(state(), block(0x46).substring(0, 2))).containsExactly("8c 0 0", "08");
    pack.run("Clear afe-clock-stopped", "Discharge at 1 A for 2 s", "Expect current_ma is -1000");

    pack.run(
        "Inject clock-upset for 3 s", "Discharge at 1 A for 9 s", "Expect current_ma is -1000");
    pack.run("Inject clock-upset for 1 s", "Discharge at 1 A for 99 s", "Expect current_ma is 0");
    pack.run("Inject full-reset for 1 s", "Discharge at 1 A for 5 s", "Expect current_ma is -1000");
  }

  @Test
  void shipWaitsForALowPackPinAndForTheShutdownTimer() {
    startOnCells("cells.soc=50");
    write(0x00, 0x0005);
    pack.run(
        "Rest for 1 minute",
        "Expect power is awake",
        "Set gauge.flash.vpack-threshold to 15500",
        "Rest for 3 s",
        "Expect power is off",
        "Expect discharge_fet is off");

    pack.run("Charge at 1 A for 1 s");
    write(0x00, 0x0005);
    pack.run("Rest for 20 s", "Expect power is awake", "Rest for 2 s", "Expect power is off");
  }

  @ParameterizedTest
  @CsvSource({
    "0x83, 19, 1, 5",
    "0x83, 20, 2, 5",
    "0xe3, 40, 3, 5",
    "0xe3, 60, 4, 5",
    "0xe3, 79, 4, 5",
    "0xe3, 80, 5, 5",
    "0xc3, 24, 1, 4",
    "0xc3, 25, 2, 4",
    "0xc3, 50, 3, 4",
    "0xc3, 100, 4, 4",
    "0xa3, 33, 1, 3",
    "0xa3, 34, 2, 3",
    "0xa3, 66, 2, 3",
    "0xa3, 67, 3, 3",
    "0x43, 98, 2, 4"
  })
  void theButtonLightsTheBarForFourSeconds(String configuration, int percent, int lit, int count) {
    start(percent, "design-capacity: 14400, pack-configuration: " + configuration);
    assertThat(leds()).doesNotContain("on");
    press();
    flow(0, 2);
    press();
    assertThat(leds()).isEqualTo(("on ".repeat(lit) + "off ".repeat(count - lit)).strip());

    flow(0, 1);
    assertThat(leds()).doesNotContain("on");
  }

  @Test
  void theBarBlinksOnAlarmShowsAChargeAndIsDarkAtEdv0() {
    start(30, "remaining-capacity-alarm: 3000, misc-configuration: 0x0f00");
    flow(1000, 1);
    assertThat(leds()).isEqualTo("blink blink off off");
    write(0x50, 0x802b);
    assertThat(leds()).isEqualTo("off off off off");

    start(30, "remaining-capacity-alarm: 0");
    cells(3000);
    flow(-1000, 1);
    press();
    assertThat(leds()).isEqualTo("off off off off");
  }
}
