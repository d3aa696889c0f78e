package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Bq2084GaugingTest extends SbsGaugeFixture {
  private static final int MAX_ERROR = 0x0c;
  private static final int RM = 0x0f;
  private static final int FCC = 0x10;
  private static final int STATUS = 0x16;
  private static final int PACK_STATUS = 0x2f;

  /** No self-discharge, so that the sums are round. */
  private static final String PLAIN = "self-discharge-rate: 0, ";

  private boolean vdq() {
    return isSet(PACK_STATUS, 0x10);
  }

  /** At 3600 mA, a second is a milliampere-hour. */
  private void dischargeToEdv2(int mah) {
    cells(3800);
    flow(-3600, mah - 1);
    cells(3400);
    flow(-3600, 1);
  }

  private void recharge() {
    cells(3800);
    flow(3600, 8000);
  }

  @Test
  void dischargeCurrentIsSignedAndAveragedWithOnePole() {
    start(100, "");
    flow(-1010, 15);

    assertThat(pack.transfer("w1@0x0b 0x0a r2")).isEqualTo("0x0e 0xfc");
    assertThat((short) word(0x0b)).as("1010 (1 - exp(-15 / 14.5))").isEqualTo((short) -651);
  }

  @Test
  void theDeadbandHidesACurrentAndTheDigitalFilterItsCharge() {
    start(50, PLAIN);
    flow(-2, 18_000);
    assertThat(List.of(word(0x0a), word(RM))).containsExactly(0, 3590);

    flow(-0.49, 72_000);
    assertThat(word(RM)).as("9800 nV is below the filter's 9860").isEqualTo(3590);
    flow(-0.5, 72_000);
    assertThat(word(RM)).isEqualTo(3580);
  }

  @Test
  void eachGainScalesItsOwnResult() {
    start(50, PLAIN + "sense-resistor-gain: 30625, cc-delta: 70700");
    flow(-1800, 100);

    assertThat(List.of((int) (short) word(0x0a), word(RM))).containsExactly(-3600, 3575);
  }

  @ParameterizedTest
  @CsvSource({"27280, 2729", "10000, 2983", "3020, 3333", "0, 4012"})
  void theCubicTurnsA103AtIntoKelvin(double ohms, int decikelvin) {
    pins.thermistorOhms = ohms;
    start(50, "temperature-offset: -0.5");

    assertThat(word(0x08)).isEqualTo(decikelvin - 5);
  }

  @ParameterizedTest
  @CsvSource({"6500, 7006, 2", "7000, 7506, 2", "6000, 6944, 8", "7500, 7712, 8"})
  void aQualifiedDischargeTeachesTheCapacityWithinLimits(
      int dischargedMah, int learnedMah, int maxError) {
    start(0, PLAIN, "gauge.start=reset");
    recharge();
    dischargeToEdv2(dischargedMah);

    assertThat(word(FCC)).as("the count plus 7.03 percent of 7200").isEqualTo(learnedMah);
    assertThat(word(MAX_ERROR)).isEqualTo(maxError);
    assertThat(isSet(0x03, 0x80)).isFalse();
    assertThat(word(PACK_STATUS) & 0xff).isEqualTo(0xd0);
  }

  @ParameterizedTest
  @CsvSource({"98, 0x41, 7150", "98, 0x61, 7094", "97, 0x41, 7200"})
  void theCountStartsAtWhatIsMissingIfThatIsNearFull(
      double socPercent, String configuration, int learnedMah) {
    start(socPercent, PLAIN + "gauge-configuration: " + configuration);
    dischargeToEdv2(6500);

    assertThat(word(FCC)).isEqualTo(learnedMah);
  }

  @Test
  void onlyTenMilliampHoursWithoutABreakAreAValidCharge() {
    start(100, PLAIN);
    flow(-3600, 1000);
    flow(3600, 9);
    flow(0, 1);
    flow(3600, 9);
    assertThat(vdq()).isTrue();

    flow(3600, 2);
    assertThat(vdq()).isFalse();
  }

  @Test
  void coldSpoilsTheDischarge() {
    start(100, PLAIN);
    flow(-3600, 10);
    pins.thermistorOhms = 17_960;
    flow(-3600, 1);
    pins.thermistorOhms = 10_000;
    dischargeToEdv2(6500);

    assertThat(List.of(word(FCC), word(RM), word(MAX_ERROR))).containsExactly(7200, 506, 25);
  }

  @ParameterizedTest
  @CsvSource({
    "3144, 3600, true, true",
    "3143, 3600, false, true",
    "3400, 675, true, true",
    "3400, 674, false, true",
    "3400, 225, false, true",
    "3400, 224, false, false",
    "3400, 5000, true, true",
    "3400, 5001, false, false"
  })
  void theMomentOfEdv2MustQualify(int cellMv, int loadMa, boolean learns, boolean detected) {
    start(100, PLAIN);
    flow(-3600, 6500);
    cells(cellMv);
    flow(-loadMa, 1);

    assertThat(word(FCC) != 7200).isEqualTo(learns);
    assertThat(vdq()).isEqualTo(learns);
    assertThat(isSet(PACK_STATUS, 0x40)).isEqualTo(detected);
  }

  @Test
  void eachThresholdLowersTheCount() {
    start(50, PLAIN);
    pins.cellMv[2] = 3400;
    flow(-1000, 1);
    assertThat(word(RM)).isEqualTo(506);
    assertThat(isSet(STATUS, 0x0010)).isTrue();

    pins.cellMv[2] = 3250;
    flow(-1000, 1);
    assertThat(word(RM)).isEqualTo(216);
    assertThat(word(STATUS) & 0x0a00).isEqualTo(0x0200);

    pins.cellMv[2] = 3000;
    flow(-1000, 1);
    assertThat(word(RM)).isZero();
    assertThat(word(STATUS) & 0x0b00).isEqualTo(0x0b00);

    cells(3700);
    flow(3600, 1400);
    assertThat(word(STATUS)).isEqualTo(0x0090);
    assertThat(isSet(PACK_STATUS, 0x40)).isFalse();
    flow(3600, 10);
    assertThat(word(STATUS)).as("at 20 percent").isEqualTo(0x0080);
  }

  @Test
  void theCountWaitsForTheVoltageOnlyWhileLearning() {
    start(100, PLAIN);
    flow(-3600, 7100);
    assertThat(word(RM)).isEqualTo(506);

    start(50, PLAIN);
    flow(-3600, 3500);
    assertThat(word(RM)).isEqualTo(100);
  }

  @Test
  void edvvComparesThePackVoltage() {
    start(50, PLAIN + "gauge-configuration: 0x49, edv2: 13600, edv1: 13000, edv0: 12000");
    pins.cellMv[0] = 2400;
    flow(-1000, 1);
    assertThat(isSet(PACK_STATUS, 0x40)).isFalse();

    cells(3400);
    flow(-1000, 1);
    assertThat(word(RM)).isEqualTo(506);
  }

  @Test
  void cyclesWithoutLearningRaiseMaxErrorAndThenAskForIt() {
    start(50, PLAIN + "cycle-count-threshold: 100");
    flow(-3600, 399);
    assertThat(List.of(word(0x17), word(MAX_ERROR))).containsExactly(3, 2);

    flow(-3600, 1600);
    assertThat(List.of(word(0x17), word(MAX_ERROR), word(0x03))).containsExactly(19, 6, 0);
    flow(-3600, 2);
    assertThat(List.of(word(0x17), word(MAX_ERROR), word(0x03))).containsExactly(20, 7, 0x80);
  }

  /** AverageCurrent passes 100 mA in the eleventh second of 200 mA. */
  private void taper(int seconds) {
    cells(4190);
    flow(200, 10 + seconds);
  }

  @Test
  void aTaperedCurrentEndsTheCharge() {
    start(90, PLAIN + "maintenance-charging-current: 20");
    taper(39);
    assertThat(List.of(word(STATUS), word(0x14))).containsExactly(0x0080, 2500);

    flow(200, 1);
    assertThat(List.of(word(STATUS), word(0x14), word(RM))).containsExactly(0x40a0, 0, 7200);
    assertThat(pins.chargeFet).isFalse();
    assertThat(block(0x46)).startsWith("00 0a 00 00 00 12 0f 17 17");

    flow(0, 1);
    assertThat(List.of(word(STATUS), word(0x14))).containsExactly(0x00e0, 20);
    flow(-151, 1);
    assertThat(pins.chargeFet).isTrue();
    flow(-3600, 395);
    assertThat(isSet(STATUS, 0x20)).isTrue();
    flow(-3600, 2);
    assertThat(isSet(STATUS, 0x20)).as("below 95 percent").isFalse();
  }

  @ParameterizedTest
  @CsvSource({"4125, 200", "4190, 240", "4190, 100"})
  void aTaperNeedsItsVoltageAndItsCurrent(int cellMv, int milliamps) {
    start(99, PLAIN);
    flow(milliamps, 200);
    cells(cellMv);
    flow(milliamps, 200);

    assertThat(isSet(STATUS, 0x20)).isFalse();
  }

  @Test
  void optionsChangeWhatTerminationDoes() {
    start(
        96,
        PLAIN
            + "gauge-configuration: 0x01, misc-configuration: 0x0b08, misc-configuration-2: 0x02");
    taper(40);

    assertThat(word(0x0d)).as("CSYNC clear").isEqualTo(96);
    assertThat(pins.chargeFet).as("CHGFET").isTrue();
    assertThat(word(0x15)).as("CVFC").isZero();
  }

  @Test
  void soclHoldsNinetyNineAndCcdsgAsksForNothingAtRest() {
    start(100, PLAIN + "misc-configuration-2: 0x0c");
    assertThat(List.of(word(0x0d), word(0x0e), word(0x14))).containsExactly(99, 99, 0);

    taper(40);
    assertThat(List.of(word(0x0d), word(0x0e))).containsExactly(100, 100);
  }

  @Test
  void theCountStaysWithinItsBoundsWhateverThePinsDo() {
    Random random = new Random(1);
    start(50, "design-capacity: 900, full-charge-capacity: 900");
    for (int i = 0; i < 500; i++) {
      cells(2900 + random.nextInt(1300));
      flow(random.nextGaussian() * 3000, 1 + random.nextInt(400));

      assertThat(word(RM)).isBetween(0, word(FCC));
    }
  }
}
