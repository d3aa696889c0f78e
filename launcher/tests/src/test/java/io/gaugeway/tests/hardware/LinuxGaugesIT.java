package io.gaugeway.tests.hardware;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Reading;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Readings;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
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

  /** The dump is of our own making. Linux's driver is the independent reader of its bytes. */
  @Test
  void scanFindsABq27541AndOurDriverAgreesWithTheKernels() throws Exception {
    Path dump =
        Files.writeString(
            folder.resolve("bq27541.dump"),
            """
            address 0x55
            pec no
            0x00: 0x00 0x00
            0x06: 0xa6 0x0b
            0x08: 0xd8 0x0e
            0x0a: 0x01 0x00
            0x0c: 0x1a 0x04
            0x10: 0xe8 0x03
            0x12: 0xd0 0x07
            0x14: 0x0c 0xfe
            0x16: 0x78 0x00
            0x24: 0x94 0xf8
            0x28: 0xb0 0x0b
            0x2a: 0x07 0x00
            0x2c: 0x32 0x00
            0x2e: 0x5b 0x00
            0x3c: 0x98 0x08
            0x00 0x01 0x00 > 0x00: 0x41 0x05
            """);
    gaugeway.add(
        PackDefinition.ofYaml(
            "id: dump\ntransport: {type: dump, file: '" + dump + "'}\ndriver: {type: bq27xxx}"));

    try (Program guest =
        guest(
            "tiny-usb",
            """
        gaugeway="sh launcher/cli/target/gaugeway/bin/gaugeway"
        $gaugeway scan /dev/i2c-$I2C_BUS
        $gaugeway read /dev/i2c-$I2C_BUS --format jsonl
        echo bq27541 0x55 > /sys/bus/i2c/devices/i2c-$I2C_BUS/new_device
        sleep 1; $gaugeway read /sys/class/power_supply/bq27541* --format jsonl
        """)) {
      assertThat(guest.status()).as(guest.out() + guest.err()).isZero();
      assertThat(guest.out()).contains("# bq27541 at 0x55", "driver: {type: bq27xxx}");
      List<Map<String, String>> oursThenTheKernels =
          guest.out().lines().filter(line -> line.startsWith("{")).map(Cli::json).toList();
      Map<String, String> expected =
          Map.of(
              "source", "hardware",
              "voltage_mv", "3800",
              "current_ma", "-500",
              "temperature_c", "25.1",
              "soc_percent", "50",
              "full_mah", "2000",
              "design_mah", "2200",
              "cycles", "7");
      assertThat(oursThenTheKernels)
          .hasSize(2)
          .allSatisfy(readOut -> assertThat(readOut).containsAllEntriesOf(expected));
      // Linux gives NominalAvailableCapacity, which is not compensated for the load.
      assertThat(oursThenTheKernels)
          .extracting(readOut -> readOut.get("remaining_mah"))
          .containsExactly("1000", "1050");
    }
  }
}
