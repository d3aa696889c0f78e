package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Source;
import io.gaugeway.junit.GaugewayExtension;
import io.gaugeway.tests.Recorder;
import io.gaugeway.tests.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The AFE drivers on their chips' registers, and those registers on the bus. */
class SimulatedChipsTest {
  @RegisterExtension final GaugewayExtension packs = new GaugewayExtension();

  private Pack add(String afe, String... changes) {
    return packs.add(
        Shared.laptop(changes)
            .with("afe", "{device: simulated, sense-milliohm: 5, type: " + afe + "}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bq29312",
        "bq769x0, variant: '00'",
        "bq769x0, variant: '01'",
        "bq769x0, variant: '06'",
        "bq769x0, variant: '07'"
      })
  void aGaugeReadsThroughTheDriverWhatItReadsThroughItsOwnFrontEnd(String afe) {
    Pack own = packs.add(Shared.laptop("cells.spread=5"));
    Pack driven = add(afe, "cells.spread=5");
    Stream.of(own, driven).forEach(pack -> pack.run("Discharge at 4 A for 30 minutes"));

    Map.of(
            Field.CURRENT_MA,
            5.0,
            Field.VOLTAGE_MV,
            8.0,
            Field.TEMPERATURE_C,
            0.3,
            Field.REMAINING_MAH,
            5.0)
        .forEach(
            (field, tolerance) ->
                assertThat(Shared.value(driven, field))
                    .as("%s", field)
                    .isCloseTo(Shared.value(own, field), within(tolerance)));
    for (int cell = 0; cell < 4; cell++) {
      assertThat(driven.reading().cellsMv().get(cell))
          .isCloseTo(own.reading().cellsMv().get(cell), within(3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bq29312", "bq769x0"})
  void anOvercurrentTripsTheChipAndTheDriverTriesAgainLater(String afe) {
    Pack pack = add(afe + ", overcurrent-a: 10, retry-s: 20");
    Recorder heard = Recorder.on(pack);

    assertThat(pack.run("Discharge at 12 A for 10 s", "Expect discharge_fet is off").chargeOutMah())
        .isLessThan(1);
    pack.run("Rest for 20 s", "Discharge at 2 A for 5 s", "Expect current_ma below -1990");
    assertThat(heard.messages(PackEvent.Type.NOTICE))
        .anyMatch(notice -> notice.startsWith("The AFE has tripped: over"))
        .contains("The AFE's trip is over");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bq29312", "bq769x0"})
  void aSilentChipGivesNoReadingAndComesBack(String afe) {
    Pack pack = add(afe);
    pack.reading();
    pack.run(
        "Inject afe-silent",
        "Rest for 1 s",
        "Expect quality stale",
        "Clear afe-silent",
        "Rest for 2 s",
        "Discharge at 2 A for 3 s");

    assertThat(Shared.value(pack, Field.CURRENT_MA)).isCloseTo(-2000, within(5.0));
  }

  @Test
  void theBq769x0StopsAnOverchargeBeforeTheGaugeDoes() {
    Pack pack = add("bq769x0, overvoltage-mv: 4100", "cells.soc=80");

    pack.run(
        "Charge at 3 A for 1 hour", "Expect afe_trips is overvoltage", "Expect charge_fet is off");
    assertThat(Shared.value(pack, Field.TRUE_SOC_PERCENT)).isLessThan(95);
  }

  /** The CRCs are worked out from the datasheet's polynomial, over 10 05 43 and 11 43. */
  @Test
  void theSimulatedBq769x0SpeaksItsDatasheetsBytes() {
    Pack pack =
        packs.add(Shared.laptop("afe={type: bq769x0-sim, variant: '00', sense-milliohm: 5}"));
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

  @Test
  void theIioDriverScalesEachChannelAndSaysWhenOneIsGone(@TempDir Path sysfs) throws IOException {
    for (String file :
        List.of(
            "in_voltage0_raw 1000",
            "in_voltage1_raw 2010",
            "in_voltage_scale 2",
            "curr1_input 1500",
            "temp1_input 31000")) {
      Files.writeString(sysfs.resolve(file.split(" ", -1)[0]), file.split(" ", -1)[1] + "\n");
    }
    Path file =
        Files.writeString(
            sysfs.resolve("pack.yaml"),
            """
        cells: {type: lithium-ion, series: 2}
        afe: {type: iio, voltages: [in_voltage0_raw, in_voltage1_raw], voltage-gains: [2, 2], current: curr1_input, current-gain: -1, temperature: temp1_input}
        thermistor: 103at
        gauge: bq2084
        """);
    Pack pack = packs.add(PackDefinition.ofFile(file));
    pack.run(
        "Rest for 1 s",
        "Expect current_ma between -1502 and -1498",
        "Expect temperature_c between 30.5 and 31.5");
    assertThat(pack.reading().cellsMv()).containsExactly(4000, 4040);
    assertThat(pack.reading().source()).isEqualTo(Source.HARDWARE);

    Files.delete(sysfs.resolve("curr1_input"));
    pack.run("Rest for 1 s", "Expect quality stale");
    assertThat(pack.readOut().warnings())
        .singleElement()
        .asString()
        .contains("curr1_input cannot be read");
  }
}
