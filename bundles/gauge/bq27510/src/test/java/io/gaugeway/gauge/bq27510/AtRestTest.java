package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.PackEvent;
import io.gaugeway.testkit.Recorder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the gauge does between loads: VOK, Qmax, AtRate() as the load, and hibernation. */
class AtRestTest extends Bq27510Fixture {
  private static final int VOK = 0x02;

  @ParameterizedTest
  @CsvSource({"3770, 10000", "3900, 27280", "3900, 4160"})
  void aReadingThatIsFlatOrAt0Or50DegreesClearsVok(int millivolts, int thermistorOhms) {
    onPins("");
    control(0x21);
    assertThat(control(0) & VOK).isEqualTo(VOK);

    pins.millivolts = millivolts;
    pins.thermistorOhms = thermistorOhms;
    flow(0, 3600);
    assertThat(control(0) & VOK).isZero();

    pins.millivolts = 3900;
    pins.thermistorOhms = 10_000;
    flow(0, 3600);
    assertThat(control(0) & VOK).isEqualTo(VOK);
  }

  @Test
  void itEnableSetsVokAlsoUnderLoad() {
    onPins("");
    flow(-500, 10);

    control(0x21);

    assertThat(control(0) & 3).isEqualTo(3);
  }

  @Test
  void withLoadSelect5TheCapacityFollowsAtRateAtRest() {
    onCell("gauge.flash={load-select: 6, user-rate-ma: -5000}");
    int at5Amps = word(0x12);
    onCell("gauge.flash={load-select: 5}");
    int unloaded = word(0x12);

    pack.run("w3@0x55 0x02 0x78 0xec");
    assertThat(word(0x12)).isEqualTo(at5Amps).isLessThan(unloaded - 100);

    pack.run("w3@0x55 0x02 0x88 0x13");
    assertThat(word(0x12)).as("+5000 mA is a charge").isEqualTo(unloaded);
  }

  /** The cell holds 60 % of 3006 mAh. Update Status 5 says that Qmax has been learned before. */
  @ParameterizedTest
  @CsvSource({"4, 2C, 3006, 3006", "4, C/5, 1780, 1830", "5, 2C, 1780, 1830"})
  void aWeakCellsFirstQmaxNeedsADeepDischarge(int status, String load, int least, int most) {
    onCell("gauge.flash={update-status-0: " + status + "}");
    pack.run(
        "Inject weak-cell", "Rest for 1 h", "Discharge at " + load + " until 3 V", "Rest for 5 h");

    assertThat(flashWord(82, 2)).isBetween(least, most);
  }

  @Test
  void hibernationAtALowVoltageIsToldOnceUntilTheCellRecovers() {
    onPins("");
    Recorder told = Recorder.ofEvents(pack);
    for (int millivolts : new int[] {2549, 2549, 2549, 3000, 2549, 2549}) {
      pins.millivolts = millivolts;
      flow(0, 1);
      word(0x08);
      pack.run("Rest for 2 min", "Expect power is " + (millivolts < 2550 ? "hibernate" : "sleep"));
    }

    assertThat(told.messages(PackEvent.Type.NOTICE))
        .filteredOn(message -> message.startsWith("The gauge hibernates"))
        .hasSize(2);
  }
}
