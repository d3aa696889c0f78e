package io.gaugeway.tests.hardware;

import static io.gaugeway.testkit.Waiting.await;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunOptions;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.Readings;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real Linux kernel, with a pack's virtual bus as its USB I2C adapter. */
class LinuxGuestIT {
  private static final int BOOT_SECONDS = 200;

  @TempDir Path folder;
  private final Gaugeway gaugeway = Gaugeway.start();

  @AfterEach
  void close() {
    gaugeway.close();
  }

  private Program guest(String adapter, String script) throws IOException {
    Prerequisites.program("qemu-system-x86_64");
    Prerequisites.require(
        Files.isDirectory(
            Path.of(
                System.getenv().getOrDefault("XDG_CACHE_HOME", System.getenv("HOME") + "/.cache"),
                "linux-guest")),
        "the guest has not been built: run launcher/tests/guest/linux-guest --prepare");
    Output usbip = gaugeway.serve("usbip", Map.of("port", "0", "adapter", adapter), message -> {});
    // Only the quick compiler: under emulation the other costs more than it gains.
    return Program.start(
        folder,
        Map.of(),
        "launcher/tests/guest/linux-guest",
        "--usbip-port",
        LocalMachine.port(usbip),
        "--timeout",
        380,
        "--",
        "set -e; export JAVA_HOME='"
            + System.getProperty("java.home")
            + "' GAUGEWAY_JAVA_OPTS=-XX:TieredStopAtLevel=1\n"
            + script);
  }

  private static void awaitLine(Program guest, String line) throws Exception {
    await(
        "the guest prints " + line,
        BOOT_SECONDS,
        () -> guest.out().contains(line) || !guest.process().isAlive());
    assertThat(guest.out()).as(guest.err()).contains(line);
  }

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
                              case SOC_PERCENT, CYCLES -> 1;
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

  @Test
  void eachObstacleHasItsOwnMessageAndIioReadsAKernelDriver() throws Exception {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    for (String name : List.of("silent", "held")) {
      Files.writeString(
          folder.resolve(name + ".yaml"),
          "{transport: {type: linux-i2c, device: /tmp/bus}, driver: {type: sbs, address: %s}}"
              .formatted(name.equals("silent") ? "0x0c" : "0x0b"));
    }
    Files.writeString(
        folder.resolve("iio.yaml"),
        Files.readString(Path.of(ExamplePacks.LAPTOP))
            .replaceFirst(
                "afe:.*",
                "afe: {type: iio, voltages: /tmp/ina/in_voltage1_raw, current: /tmp/ina/in_voltage0_raw}"));

    // An INA226 counts 1.25 mV on its bus and 2.5 µV on its shunt, and sends the high byte first.
    try (Program guest =
        guest(
            "tiny-usb",
            """
        ln -s /dev/i2c-$I2C_BUS /tmp/bus; stub=$(i2cdetect -l | awk '/stub/ {print $1}')
        ./gaugeway flash set %1$s/held.yaml design-capacity=1 2>&1 || true
        i2cset -y ${stub#i2c-} 0x40 2 0xe02e w; i2cset -y ${stub#i2c-} 0x40 1 0x60f0 w
        echo ina226 0x40 > /sys/bus/i2c/devices/$stub/new_device; ln -s /sys/bus/iio/devices/iio:device0 /tmp/ina
        echo sbs-battery 0x0b > /sys/bus/i2c/devices/i2c-$I2C_BUS/new_device
        ./gaugeway run %1$s/{silent,held,iio}.yaml --for 2s --format jsonl 2>&1
        setpriv --reuid 65534 launcher/cli/target/gaugeway/bin/gaugeway read launcher/packs/hardware-sbs.yaml --set transport.device=/tmp/bus 2>&1 || true
        """
                .formatted(folder))) {
      assertThat(guest.status()).as(guest.err() + guest.out()).isZero();
      assertThat(guest.out())
          .contains(
              "needs a yes",
              "nothing answers at address 0x0c",
              "a kernel driver holds address 0x0b",
              "no permission to use",
              "\"source\":\"hardware\",\"quality\":\"good\",\"voltage_mv\":15000,\"current_ma\":-1000");
    }
    assertThat(pack.transfer("w1@0x0b 0x18 r2")).isEqualTo("0xa8 0x16");
  }

  @Test
  void oneSavedLineTurnsAPackToHardwareAndSigtermTurnsItsFetsOff() throws Exception {
    Pack board =
        gaugeway.add(
            ExamplePacks.laptop("afe={type: bq769x0-sim}", "cells.soc=60").withSteps(List.of()));
    var unused = board.start(RunOptions.atSpeed(1).withAtEnd(RunOptions.AtEnd.REST));

    try (Program guest =
        guest(
            "tiny-usb",
            """
        cp launcher/packs/laptop-4s.yaml /tmp/pack.yaml
        ./gaugeway run /tmp/pack.yaml --set cells.soc=70 --set gauge.flash.cycle-count=7 --speed 1 --format jsonl --every 1s >/tmp/out & run=$!
        until grep -q '"time_s":5,' /tmp/out; do sleep 0.5; done
        sed -i "s|^afe:.*|afe: {type: bq769x0, device: /dev/i2c-$I2C_BUS, sense-milliohm: 10}|" /tmp/pack.yaml
        until grep -q hardware /tmp/out; do sleep 0.5; done; echo SWITCHED
        until grep -q 'hardware.*"current_ma":-100' /tmp/out; do sleep 0.5; done
        kill $run; wait $run || cat /tmp/out
        """)) {
      awaitLine(guest, "SWITCHED\n");
      board.steer("Discharge at 1 A for 1 hour");

      assertThat(guest.status()).as(guest.err()).isZero();
      assertThat(guest.err()).contains("Swapped in afe bq769x0");
      List<Map<String, String>> readings = guest.out().lines().skip(1).map(Cli::json).toList();
      int switched =
          readings.stream().map(reading -> reading.get("source")).toList().indexOf("hardware");
      assertThat(readings.get(switched).get("cycles")).isEqualTo("7");
      assertThat(Integer.valueOf(readings.get(switched).get("remaining_mah")))
          .isLessThan(4060)
          .isCloseTo(Integer.valueOf(readings.get(switched - 1).get("remaining_mah")), within(3));
    }
    assertThat(Integer.decode(board.transfer("w1@0x08 0x05 r1"))).isEqualTo(0x40);
  }
}
