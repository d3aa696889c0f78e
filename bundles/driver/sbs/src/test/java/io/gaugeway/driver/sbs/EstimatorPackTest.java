package io.gaugeway.driver.sbs;

import static io.gaugeway.testkit.Readings.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Counter;
import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.gauge.estimator.protection.Alarm;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver and its charger, with Gaugeway's own gauge. */
class EstimatorPackTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final String SOLAR =
      """
      id: test
      cells: {type: lithium-ion, model: a123-26650, capacity-mah: 280000, series: 16, soc: 60}
      afe: {type: direct, sense-milliohm: 0.25}
      thermistor: 103at
      gauge: estimator
      """;

  private Pack pack;

  private void start(String... changes) {
    PackDefinition definition = PackDefinition.ofYaml(SOLAR);
    for (String change : changes) {
      definition = definition.with(change);
    }
    pack = kit.add(definition);
  }

  private Object detail(String key) {
    return pack.readOut().details().stream()
        .filter(detail -> detail.key().equals(key))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void readsALargePack() {
    start();
    pack.run("Discharge at 200 A for 1 minute");
    assertThat(value(pack, Field.CURRENT_MA)).isCloseTo(-200_000, within(500.0));
    assertThat(value(pack, Field.VOLTAGE_MV)).isBetween(50_000.0, 54_000.0);
    assertThat(value(pack, Field.FULL_MAH)).isBetween(250_000.0, 310_000.0);
    assertThat(value(pack, Field.SOC_ERROR_PERCENT)).isBetween(1.0, 20.0);
    assertThat(value(pack, Field.HEALTH_PERCENT)).isBetween(90.0, 110.0);
    assertThat(pack.reading().cellsMv()).hasSize(16);
    assertThat(detail("design_mah")).isEqualTo(280_000L);
    assertThat(detail("charging_current_ma")).isEqualTo(140_000L);
    assertThat(pack.readOut().warnings()).isEmpty();
    assertThat(pack.count(Counter.BUS_NACKS)).isZero();
  }

  /** The first needs more current than a broadcast can ask for, and the second more voltage. */
  @ParameterizedTest
  @CsvSource({
    "a123-26650, 280000, 16",
    "panasonic-18650pf, 2900, 16",
    "panasonic-18650pf, 2900, 1"
  })
  void chargesUntilFullInAboutTheTimeThatItPredicts(String model, int mah, int series) {
    start("cells.model=" + model, "cells.capacity-mah=" + mah, "cells.series=" + series);
    pack.run("Charge at 0.5C for 5 minutes");
    long from = pack.reading().timeSeconds();
    long predicted = (Long) detail("time_to_full_s");
    pack.run("Charge until full");
    assertThat(pack.reading().flags()).contains("FULLY_CHARGED");
    assertThat(value(pack, Field.SOC_PERCENT)).isEqualTo(100);
    assertThat(value(pack, Field.TRUE_SOC_PERCENT)).isGreaterThan(97);
    assertThat(pack.reading().timeSeconds() - from).isCloseTo(predicted, within(predicted / 5));
  }

  @Test
  void namesAndExplainsAnAlarm() {
    start();
    pack.run("Inject open-thermistor", "Rest for 5 s");
    assertThat(pack.reading().flags()).contains("THERMISTOR", "TERMINATE_CHARGE_ALARM");
    assertThat(pack.reading().get(Field.TEMPERATURE_C)).isEmpty();
    assertThat(pack.readOut().warnings()).contains("The thermistor is open or shorted.");
  }

  @Test
  void knowsEachOfTheGaugesAlarmsByItsBit() {
    assertThat(Arrays.stream(EstimatorAlarm.values()).map(Enum::name))
        .containsExactlyElementsOf(Arrays.stream(Alarm.values()).map(Enum::name).toList());
  }

  @Test
  void takesNoChipForTheEstimator() {
    pack = kit.add(ExamplePacks.pack(ExamplePacks.LAPTOP));
    assertThat(pack.reading().get(Field.SOC_ERROR_PERCENT)).isEmpty();
    assertThat(pack.reading().get(Field.HEALTH_PERCENT)).isEmpty();
    pack.set("gauge", "estimator");
    assertThat(pack.reading().get(Field.SOC_ERROR_PERCENT)).isPresent();
  }
}
