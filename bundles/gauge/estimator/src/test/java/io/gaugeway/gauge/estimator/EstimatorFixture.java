package io.gaugeway.gauge.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestKit;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** The gauge on simulated cells or on pins that the test drives, and bytes on its bus. */
abstract class EstimatorFixture {
  private static final String PACK =
      """
      id: test
      cells: {type: lithium-ion, series: 2, soc: 80}
      afe: {type: direct, sense-milliohm: 1}
      thermistor: 103at
      gauge: estimator
      """;

  private static final Map<Field, String> READS =
      Map.of(
          Field.CURRENT_MA, "w1@0x0b 0x0a r2",
          Field.SOC_ERROR_PERCENT, "w1@0x0b 0x0c r2",
          Field.SOC_PERCENT, "w1@0x0b 0x0d r2",
          Field.REMAINING_MAH, "w1@0x0b 0x0f r2",
          Field.FULL_MAH, "w1@0x0b 0x10 r2");

  static TestKit kit;
  static Pins pins;
  Pack pack;
  Recorder heard;

  /** What the front ends {@code simulated}, {@code replayed} and {@code hardware} measure. */
  static final class Pins {
    final double[] cellMv = new double[16];
    double amps;
    double offsetMicrovolts;
    double thermistorOhms = 10_000;

    /** A second thermistor, if there is one. */
    Double colderOhms;

    /** What the gauge last asked of the FETs, such as "CD" or "-D". */
    String fets;

    boolean dischargeWasOpened;

    boolean powered = true;
    String missing;
  }

  private record PinsAfe(Source source) implements Afe {
    @Override
    public double senseMilliohms() {
      return 2;
    }

    @Override
    public void setFets(boolean charge, boolean discharge) {
      pins.fets = charge ? (discharge ? "CD" : "C-") : (discharge ? "-D" : "--");
      pins.dischargeWasOpened |= !discharge;
    }

    @Override
    public void measure(Sample sample) {
      for (int cell = 0; cell < 16; cell++) {
        sample.setCellMv(cell, pins.cellMv[cell]);
      }
      sample.setSenseMicrovolts(pins.amps * 2000 + pins.offsetMicrovolts);
      sample.setSenseOffsetMicrovolts(pins.offsetMicrovolts);
      sample.setThermistorOhms(
          pins.thermistorOhms, pins.colderOhms == null ? pins.thermistorOhms : pins.colderOhms);
      sample.setPowered(pins.powered);
      sample.setMissing(pins.missing);
    }
  }

  @BeforeAll
  static void startKit() {
    kit = TestKit.start().withDriverDouble("sbs", READS);
    for (Source source : Source.values()) {
      kit.register(Kind.AFE, source.key(), (settings, context) -> new PinsAfe(source));
    }
  }

  @AfterAll
  static void closeKit() {
    kit.close();
  }

  @BeforeEach
  void freshPins() {
    pins = new Pins();
    cells(3950);
  }

  @AfterEach
  void closePacks() {
    kit.closePacks();
  }

  static PackDefinition definition(String... changes) {
    PackDefinition definition = PackDefinition.ofYaml(PACK);
    for (String change : changes) {
      definition = definition.with(change);
    }
    return definition;
  }

  void start(String... changes) {
    start(definition(changes));
  }

  void start(PackDefinition definition) {
    kit.closePacks();
    pack = kit.add(definition);
    heard = Recorder.ofEvents(pack);
  }

  static void cells(double millivolts) {
    Arrays.fill(pins.cellMv, millivolts);
  }

  void flow(double amps, int seconds) {
    pins.amps = amps;
    pack.run("Rest for " + seconds + " s");
  }

  int word(int command) {
    String[] bytes = pack.transfer("w1@0x0b " + command + " r2").split(" ", -1);
    return Integer.decode(bytes[0]) | (Integer.decode(bytes[1]) << 8);
  }

  void write(int command, int word) {
    assertThat(
            pack.transfer("w3@0x0b " + command + " " + (word & 0xff) + " " + ((word >> 8) & 0xff)))
        .isEqualTo("ack");
  }
}
