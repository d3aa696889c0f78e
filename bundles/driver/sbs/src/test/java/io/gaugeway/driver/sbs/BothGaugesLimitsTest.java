package io.gaugeway.driver.sbs;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.ExamplePacks.NOTEBOOK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.gauge.sbscore.SbsGaugeFixture;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The thresholds that the two datasheets share, at their very values and just beyond. */
class BothGaugesLimitsTest extends SbsGaugeFixture {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, NOTEBOOK})
  @interface OnBoth {}

  private static final String SAME = "design-capacity: 4000, full-charge-capacity: 4000, ";
  private static final String PLAIN = SAME + "self-discharge-rate: 0, ";

  private int vdq() {
    return word(0x2f) & 0x10;
  }

  /** Takes the pack out for the two seconds after which it sleeps, and then for some more. */
  private void sleep(int seconds, double cellMv) {
    pack.run("Inject pack-removed", "Rest for 2 s", "Expect power is asleep");
    cells(cellMv);
    pack.run("Rest for " + seconds + " s", "Expect power is asleep", "Clear pack-removed");
  }

  @OnBoth
  void aDischargeQualifiesFromNearFullOn(String chip) {
    example = chip;
    for (double[] row : new double[][] {{3800, 0x10}, {3799, 0}}) {
      start(row[0] / 40, PLAIN);
      flow(-1000, 1);
      assertThat(vdq()).as("from %s mAh", row[0]).isEqualTo((int) row[1]);
    }
  }

  @OnBoth
  void aDischargeStaysQualifiedDownToLearningLowTemp(String chip) {
    example = chip;
    start(100, PLAIN);
    celsius(11.9);
    flow(-1000, 2);
    assertThat(vdq()).isEqualTo(0x10);

    celsius(11.8);
    flow(-1000, 1);
    assertThat(vdq()).isZero();
  }

  @OnBoth
  void selfDischargeIsPartOfTheLearnedCapacity(String chip) {
    example = chip;
    celsius(45);
    start(100, SAME + "self-discharge-rate: 2.5, gauge-configuration: 0x40");
    flow(-3600, 1);
    flow(0, 7200);
    flow(-3600, 3598);
    int gone = 4000 - word(0x0f);
    assertThat(gone).isGreaterThan(3630);

    cells(3400);
    flow(-3600, 1);
    assertThat(word(0x10)).as("with Battery Low, 281 mAh").isCloseTo(gone + 1 + 281, within(1));
  }

  @OnBoth
  void edv2CorrectsTheCountAlsoToABatteryLowOfZero(String chip) {
    example = chip;
    start(50, PLAIN + "battery-low: 0");
    cells(3400);
    flow(-1000, 1);

    assertThat(word(0x0f)).isZero();
  }

  @OnBoth
  void aMidrangeCorrectionIsMadeFrom19DegreesOn(String chip) {
    example = chip;
    cells(4100);
    celsius(18.9);
    start(50, PLAIN + "gauge-configuration: 0x42");
    flow(0, 60);
    assertThat(word(0x0d)).isEqualTo(50);

    celsius(19);
    flow(0, 40);
    assertThat(word(0x0d)).isEqualTo(75);
  }

  @OnBoth
  void balancingNeedsTheThresholdAndTheMinimumExceededButNotTheWindow(String chip) {
    example = chip;
    int[][] othersOneBled = {
      {3900, 3941, 0b10},
      {3901, 3942, 0},
      {3880, 4000, 0b10},
      {3880, 4001, 0},
      {3880, 3921, 0b10},
      {3880, 3920, 0},
      {3800, 3901, 0b10},
      {3800, 3900, 0}
    };
    for (int[] row : othersOneBled) {
      cells(row[0]);
      pins.cellMv[1] = row[1];
      start(50, "");
      flow(1000, 20);
      assertThat(pins.bled).as("%d mV among %d", row[1], row[0]).isEqualTo(row[2]);
    }
  }

  @OnBoth
  void theTimeAlarmIsSetWhenLessTimeIsLeft(String chip) {
    example = chip;
    start(50, PLAIN);
    flow(-1000, 200);
    write(0x02, 116);
    assertThat(List.of(word(0x12), word(0x16) & 0x0100)).containsExactly(116, 0);

    write(0x02, 117);
    assertThat(word(0x16) & 0x0100).isEqualTo(0x0100);
  }

  @OnBoth
  void atRateIsOkIfItCanBeDrawnForTenSeconds(String chip) {
    example = chip;
    start(0.25, PLAIN);
    write(0x04, -3600);
    assertThat(List.of(word(0x0f), word(0x07))).containsExactly(10, 1);

    write(0x04, -3601);
    assertThat(word(0x07)).isZero();
  }

  @OnBoth
  void twoMilliampHoursOfDischargeEndAnOverchargeAlsoWithARestBetween(String chip) {
    example = chip;
    start(100, PLAIN);
    flow(1800, 610);
    flow(-360, 19);
    flow(0, 5);
    assertThat(isSet(0x16, 0x8000)).isTrue();

    flow(-360, 2);
    assertThat(isSet(0x16, 0x8000)).isFalse();
  }

  @OnBoth
  void inSleepTheVoltageIsMonitoredEachSleepTime(String chip) {
    example = chip;
    start(50, "sleep-time: 30");
    sleep(29, 4400);
    assertThat(List.of(word(0x3f), word(0x2f) & 0x02)).containsExactly(3800, 0);

    cells(3800);
    start(50, "sleep-time: 30");
    sleep(30, 4400);
    assertThat(List.of(word(0x3f), word(0x2f) & 0x02)).containsExactly(4400, 0x02);
  }

  @OnBoth
  void selfDischargeGoesOnInSleep(String chip) {
    example = chip;
    celsius(45);
    start(100, SAME + "self-discharge-rate: 2.5");
    sleep(21_600, 3800);

    assertThat(word(0x0f)).as("10 % a day for 6 hours").isEqualTo(3901);
  }
}
