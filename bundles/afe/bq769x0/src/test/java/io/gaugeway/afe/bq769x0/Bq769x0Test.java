package io.gaugeway.afe.bq769x0;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.testkit.FetGuardContract;
import io.gaugeway.testkit.HardwareAfeKit;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The driver on its chip's simulated registers. */
class Bq769x0Test {
  @RegisterExtension static final TestKit KIT = HardwareAfeKit.start();

  private static final PackDefinition PACK =
      HardwareAfeKit.pack("afe={type: bq769x0, device: simulated, sense-milliohm: 5}");

  @TestFactory
  Stream<DynamicTest> keepsTheFetGuardsContract() {
    return FetGuardContract.tests(KIT, PACK);
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContractOfEachPart() {
    return KIT.contract(Kind.AFE, PACK);
  }

  @Test
  void anOvercurrentTripsTheChipAndTheDriverTriesAgainLater() {
    Pack pack =
        KIT.add(
            PACK.with("afe.overcurrent-a=10")
                .with("afe.short-circuit-a=29")
                .with("afe.retry-s=20"));
    Recorder heard = Recorder.on(pack);

    assertThat(pack.run("Discharge at 12 A for 10 s", "Expect discharge_fet is off").chargeOutMah())
        .isLessThan(1);
    pack.run("Rest for 20 s", "Discharge at 2 A for 5 s", "Expect current_ma below -1990");
    assertThat(heard.messages(PackEvent.Type.NOTICE))
        .anyMatch(notice -> notice.startsWith("The AFE has tripped: over"))
        .contains("The AFE's trip is over");
  }

  @Test
  void aSilentChipGivesNoReadingAndComesBack() {
    Pack pack = KIT.add(PACK);
    pack.reading();
    pack.run(
        "Inject afe-silent",
        "Rest for 1 s",
        "Expect quality stale",
        "Clear afe-silent",
        "Rest for 2 s",
        "Discharge at 2 A for 3 s");

    assertThat(Readings.value(pack, Field.CURRENT_MA)).isCloseTo(-2000, within(5.0));
  }

  /** The CRCs are worked out from the datasheet's polynomial, over 10 05 43 and 11 43. */
  @Test
  void theSimulatedBq769x0SpeaksItsDatasheetsBytes() {
    Pack pack = HostedChip.add(KIT, "variant: '00', sense-milliohm: 5");
    assertThat(pack.transfer("w1@0x08 0x09 r2")).isEqualTo("0xac 0x97");
    assertThat(pack.run("Discharge at 1 A for 10 s").chargeOutMah()).isZero();

    pack.run("w3@0x08 0x04 0x18 0x43", "Discharge at 844 mA for 2 s");
    assertThat(pack.transfer("w1@0x08 0x32 r2")).as("-500 times 8.44 µV").isEqualTo("0xfe 0x0c");
    assertThat(pack.transfer("w1@0x08 0x00 r1")).isEqualTo("0x80");

    pack.set("afe.variant", "03");
    assertThat(pack.transfer("w3@0x08 0x05 0x43 0x00")).isEqualTo("nack");
    assertThat(pack.transfer("w3@0x08 0x05 0x43 0x2d")).isEqualTo("ack");
    assertThat(pack.transfer("w1@0x08 0x05 r2")).isEqualTo("0x43 0x8c");
  }
}
