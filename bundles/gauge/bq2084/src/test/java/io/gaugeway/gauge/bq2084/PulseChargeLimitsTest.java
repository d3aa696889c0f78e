package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.gauge.sbscore.Pins;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The rules of SLUS732's Pulse Charge, as the charge FET shows them each 125 ms. */
class PulseChargeLimitsTest {
  @RegisterExtension static final TestKit kit = TestKit.start().withDriverDouble("sbs", Map.of());
  private static FrontEnd frontEnd;
  private Pack pack;

  /** Leaves the samples within a second to the test. */
  private static final class FrontEnd implements Afe {
    private final Pins pins = new Pins();
    private ChargeGate gate;

    @Override
    public double senseMilliohms() {
      return pins.senseMilliohms();
    }

    @Override
    public void measure(Sample sample) {
      pins.measure(sample);
    }

    @Override
    public void setChargeGate(ChargeGate gate) {
      this.gate = gate;
    }
  }

  @BeforeAll
  static void start() {
    kit.register(Kind.AFE, "pins", (settings, context) -> frontEnd);
  }

  @BeforeEach
  void addPack() {
    frontEnd = new FrontEnd();
    pack =
        kit.add(
            ExamplePacks.laptop(
                    "afe=pins",
                    "gauge.defaults=datasheet",
                    "gauge.flash={vmax-charge-voltage: 4280, voff-charge-voltage: 4250,"
                        + " von-charge-voltage: 4200, pulse-max-on-time: 0.5,"
                        + " pulse-min-off-time: 0.375}")
                .withSteps(List.of()));
    pack.run("Rest for 1 s");
  }

  /** Returns the FET after each of so many samples of the highest cell: # for on, - for off. */
  private static String fet(int cellMv, int samples) {
    StringBuilder states = new StringBuilder();
    for (int sample = 0; sample < samples; sample++) {
      states.append(frontEnd.gate.isOpen(cellMv) ? '#' : '-');
    }
    return states.toString();
  }

  @Test
  void aboveVmaxTheFetTurnsOffAtOnce() {
    assertThat(List.of(fet(4280, 1), fet(4281, 1))).containsExactly("#", "-");
  }

  @Test
  void aboveVoffTheFetTurnsOffAfterTheMaximumOnTime() {
    assertThat(List.of(fet(4250, 8), fet(4251, 6))).containsExactly("########", "####--");
  }

  @Test
  void theFetStaysOffForTheMinimumOffTime() {
    assertThat(fet(4281, 1) + fet(4199, 4)).isEqualTo("---##");
  }

  @Test
  void theFetTurnsOnOnlyBelowVon() {
    assertThat(fet(4281, 1) + fet(4200, 6) + fet(4199, 1)).isEqualTo("-------#");
  }
}
