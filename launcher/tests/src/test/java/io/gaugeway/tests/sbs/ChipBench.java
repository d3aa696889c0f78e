package io.gaugeway.tests.sbs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Led;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Recorder;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A gauge with its datasheet's flash, pins that the test drives, and bytes on its bus. */
abstract class ChipBench {
  private static Gaugeway gaugeway;
  static Pins pins;
  Pack pack;
  Recorder heard;

  /** The example pack that {@link #start} and {@link #startOnCells} use. */
  String example = Shared.LAPTOP;

  @BeforeAll
  static void start() {
    gaugeway = Gaugeway.start();
    TestParts.register(gaugeway.bundleContext(), Kind.AFE, "pins", (settings, context) -> pins);
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  @BeforeEach
  void freshPins() {
    pins = new Pins();
  }

  @AfterEach
  void closePacks() {
    gaugeway.packs().all().forEach(Pack::close);
  }

  /** Starts the gauge in use at a state of charge, with some flash values changed. */
  void start(double socPercent, String flash, String... changes) {
    startOnCells(
        Stream.concat(
                Stream.of(
                    "afe=pins",
                    "cells.soc=" + socPercent,
                    "gauge.defaults=datasheet",
                    "gauge.flash={" + flash + "}"),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  /** Starts the example pack as it is, on its simulated cells and front end. */
  void startOnCells(String... changes) {
    closePacks();
    PackDefinition definition = PackDefinition.ofFile(Path.of(example)).withSteps(List.of());
    for (String change : changes) {
      definition = definition.with(change);
    }
    pack = gaugeway.add(definition);
    heard = Recorder.ofEvents(pack);
  }

  /** Sets the thermistor so that the gauge reads this very temperature. */
  void celsius(double celsius) {
    double low = 100;
    double high = 1e6;
    for (int i = 0; i < 40; i++) {
      pins.thermistorOhms = Math.sqrt(low * high);
      double x = 0.5 / (1 + 8450 / pins.thermistorOhms + 8450 / 61_900.0);
      boolean tooWarm = ((-28_285 * x + 20_848) * x - 7537) * x + 4012 > 2731 + 10 * celsius;
      low = tooWarm ? pins.thermistorOhms : low;
      high = tooWarm ? high : pins.thermistorOhms;
    }
  }

  String fets() {
    return (pins.chargeFet ? "C" : "-") + (pins.dischargeFet ? "D" : "-");
  }

  int flashByte(int address) {
    return Integer.parseInt(block(0x60 + address / 16).split(" ", -1)[address % 16], 16);
  }

  String leds() {
    return pack.leds().stream().map(Led::key).collect(joining(" "));
  }

  void press() {
    pack.run("Inject display-button for 1 s");
    flow(pins.milliamps, 1);
  }

  /** Returns what the gauge has sent as bus master, each after its time. */
  List<String> broadcasts() {
    return heard.events.stream()
        .filter(event -> event.message().startsWith("Broadcast"))
        .map(
            event ->
                event.timeSeconds() + event.message().replace("Broadcast", "").replace("0x", ""))
        .toList();
  }

  void flow(double milliamps, int seconds) {
    pins.milliamps = milliamps;
    pack.run("Rest for " + seconds + " s");
  }

  void cells(double millivolts) {
    Arrays.fill(pins.cellMv, millivolts);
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

  String block(int command) {
    int length = Integer.decode(pack.transfer("w1@0x0b " + command + " r1"));
    return pack.transfer("w1@0x0b " + command + " r" + (length + 1))
        .substring(4)
        .replace(" 0x", " ")
        .strip();
  }

  String text(int command) {
    return new String(HexFormat.ofDelimiter(" ").parseHex(block(command)), US_ASCII);
  }

  boolean isSet(int command, int mask) {
    return (word(command) & mask) != 0;
  }
}
