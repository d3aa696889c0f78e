package io.gaugeway.afe.bq29312;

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
class Bq29312Test {
  @RegisterExtension static final TestKit KIT = HardwareAfeKit.start();

  private static final PackDefinition PACK =
      HardwareAfeKit.pack("afe={type: bq29312, device: simulated, sense-milliohm: 20}");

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
            PACK.with("afe.overcurrent-a=8").with("afe.short-circuit-a=20").with("afe.retry-s=20"));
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
}
