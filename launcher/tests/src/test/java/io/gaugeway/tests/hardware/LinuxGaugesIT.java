package io.gaugeway.tests.hardware;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Readings;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Program;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linux's own drivers and tools, and ours through i2c-dev, read the simulated gauges. */
class LinuxGaugesIT extends LinuxGuest {
  private static String uevent(Reading reading, Map<String, Field> fields) {
    return fields.entrySet().stream()
        .map(
            field ->
                "POWER_SUPPLY_"
                    + field.getKey()
                    + "="
                    + Math.round(
                        reading.get(field.getValue()).orElseThrow()
                            * switch (field.getValue()) {
                              case TEMPERATURE_C -> 10;
                              case SOC_PERCENT, SOC_ERROR_PERCENT, CYCLES -> 1;
                              default -> 1000;
                            }))
        .collect(joining("\n"));
  }

  @ParameterizedTest
  @CsvSource({
    ExamplePacks.LAPTOP + ", diolan, sbs-battery, 0b, i2cget -y $I2C_BUS 0x0b 0x18 wp, 0x16a8",
    ExamplePacks.NOTEBOOK + ", tiny-usb, sbs-battery, 0b, i2cget -y $I2C_BUS 0x0b 0x18 wp, 0x16a8",
    ExamplePacks.HANDHELD
        + ", tiny-usb, bq27510g2, 55, i2ctransfer -y $I2C_BUS w1@0x55 0x3c r2, 0x54 0x0b"
  })
  void theKernelsOwnDriverAndToolsReadTheGauge(
      String file, String adapter, String driver, String address, String tool, String answer)
      throws Exception {
    Map<String, Field> fields =
        new HashMap<>(
            Map.of(
                "VOLTAGE_NOW",
                Field.VOLTAGE_MV,
                "CURRENT_NOW",
                Field.CURRENT_MA,
                "CAPACITY",
                Field.SOC_PERCENT,
                "TEMP",
                Field.TEMPERATURE_C,
                "CHARGE_FULL",
                Field.FULL_MAH,
                "CYCLE_COUNT",
                Field.CYCLES));
    if (driver.equals("sbs-battery")) {
      fields.put("CHARGE_NOW", Field.REMAINING_MAH);
    }
    Pack pack = gaugeway.add(ExamplePacks.pack(file));
    pack.run("Discharge at 1 A for 10 minutes");
    String first = uevent(pack.reading(), fields);

    try (Program guest =
        guest(
            adapter,
            "i2cdetect -y $I2C_BUS; "
                + tool
                + "; echo "
                + driver
                + " 0x"
                + address
                + """
         > /sys/bus/i2c/devices/i2c-$I2C_BUS/new_device
        sleep 1; cd /sys/class/power_supply/*; cat uevent; was=$(cat capacity); echo DISCHARGE
        while [ $(cat capacity) = $was ]; do sleep 0.5; done; sleep 6; cat uevent
        """)) {
      awaitLine(guest, "DISCHARGE\n");
      pack.run("Discharge at 2 A for 30 minutes");

      assertThat(guest.status()).as(guest.err()).isZero();
      String[] halves = guest.out().split("DISCHARGE\n", -1);
      assertThat(halves[0]).contains(" " + address + " ", "\n" + answer + "\n");
      assertThat(halves[0].lines()).containsAll(first.lines().toList());
      assertThat(halves[1].lines())
          .containsAll(uevent(pack.reading(), fields).lines().toList())
          .contains("POWER_SUPPLY_STATUS=Discharging");
    }
  }

  /** The pack starts with an IPScale of 1, which Linux ignores, and goes on with none. */
  @Test
  void theKernelsDriverReadsTheEstimatorAndIgnoresItsScaleFactors() throws Exception {
    Pack pack = gaugeway.add(ExamplePacks.pack(ExamplePacks.CELL, "gauge.peak-amps=300"));
    pack.run("Discharge at 1 A for 10 minutes", "Expect current_ma is -1000");

    try (Program guest =
        guest(
            "diolan",
            """
        echo sbs-battery 0x0b > /sys/bus/i2c/devices/i2c-$I2C_BUS/new_device
        sleep 1; cd /sys/class/power_supply/*; cat uevent; was=$(cat capacity); echo DISCHARGE
        while [ $(cat capacity) = $was ]; do sleep 0.5; done; sleep 6; cat uevent
        """)) {
      awaitLine(guest, "DISCHARGE\n");
      pack.run("Set gauge.peak-amps to 30", "Discharge at 2 A for 30 minutes");

      assertThat(guest.status()).as(guest.err()).isZero();
      String[] halves = guest.out().split("DISCHARGE\n", -1);
      assertThat(halves[0].lines())
          .contains("POWER_SUPPLY_CURRENT_NOW=-100000", "POWER_SUPPLY_CHARGE_FULL_DESIGN=290000");
      Map<String, Field> fields =
          Map.of(
              "VOLTAGE_NOW",
              Field.VOLTAGE_MV,
              "CURRENT_NOW",
              Field.CURRENT_MA,
              "CAPACITY",
              Field.SOC_PERCENT,
              "CAPACITY_ERROR_MARGIN",
              Field.SOC_ERROR_PERCENT,
              "TEMP",
              Field.TEMPERATURE_C,
              "CHARGE_NOW",
              Field.REMAINING_MAH,
              "CHARGE_FULL",
              Field.FULL_MAH);
      assertThat(halves[1].lines())
          .containsAll(uevent(pack.reading(), fields).lines().toList())
          .contains(
              "POWER_SUPPLY_STATUS=Discharging",
              "POWER_SUPPLY_CHARGE_FULL_DESIGN=2900000",
              "POWER_SUPPLY_MODEL_NAME=estimator");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiny-usb", "diolan"})
  void gaugewayReadsAndWritesAPackThroughI2cDev(String adapter) throws Exception {
    Pack pack = gaugeway.add(ExamplePacks.laptop("gauge.access=sealed"));
    pack.run("Discharge at 1 A for 10 minutes");

    try (Program guest =
        guest(
            adapter,
            """
        pack="launcher/packs/hardware-sbs.yaml --set transport.device=/dev/i2c-$I2C_BUS"
        ./gaugeway read $pack --format jsonl
        ./gaugeway flash set $pack design-capacity=4660 --backup /tmp/backup.yaml --yes
        grep ' design-capacity:' /tmp/backup.yaml
        """)) {
      assertThat(guest.status()).as(guest.err()).isZero();
      assertThat(Cli.json(guest.out().lines().findFirst().orElseThrow()))
          .containsAllEntriesOf(
              Map.of(
                  "source",
                  "hardware",
                  "device_name",
                  "GW-4S",
                  "sealed",
                  "true",
                  "current_ma",
                  "-1000",
                  "voltage_mv",
                  "" + Math.round(Readings.value(pack, Field.VOLTAGE_MV))));
      assertThat(guest.out()).contains("design-capacity: 5800 mAh");
    }
    pack.run("Expect access is sealed");
    assertThat(pack.transfer("w1@0x0b 0x18 r2")).isEqualTo("0x34 0x12");
  }
}
