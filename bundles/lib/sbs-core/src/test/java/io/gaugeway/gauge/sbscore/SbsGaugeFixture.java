package io.gaugeway.gauge.sbscore;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Led;
import io.gaugeway.api.Pack;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestKit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A gauge with its datasheet's flash, pins that the test drives, and bytes on its bus. */
public abstract class SbsGaugeFixture {
  /** What the driver double reads, where the real driver is not on the class path. */
  private static final Map<Field, String> READS =
      Map.of(
          Field.VOLTAGE_MV,
          "w1@0x0b 0x09 r2",
          Field.CURRENT_MA,
          "w1@0x0b 0x0a r2",
          Field.SOC_PERCENT,
          "w1@0x0b 0x0d r2",
          Field.REMAINING_MAH,
          "w1@0x0b 0x0f r2",
          Field.FULL_MAH,
          "w1@0x0b 0x10 r2");

  protected static TestKit kit;
  protected static Pins pins;
  protected Pack pack;
  protected Recorder heard;

  /** The example pack that {@link #start} and {@link #startOnCells} use. */
  protected String example = ExamplePacks.LAPTOP;

  @BeforeAll
  protected static void start() {
    kit = TestKit.start().withDriverDouble("sbs", READS);
    kit.register(Kind.AFE, "pins", (settings, context) -> pins);
  }

  @AfterAll
  protected static void stop() {
    kit.close();
  }

  @BeforeEach
  protected void freshPins() {
    pins = new Pins();
  }

  @AfterEach
  protected void closePacks() {
    kit.closePacks();
  }

  /** Starts the gauge in use at a state of charge, with some flash values changed. */
  protected void start(double socPercent, String flash, String... changes) {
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
  protected void startOnCells(String... changes) {
    closePacks();
    pack = kit.add(ExamplePacks.pack(example, changes).withSteps(List.of()));
    heard = Recorder.ofEvents(pack);
  }

  /** Sets the thermistor so that the gauge reads this very temperature. */
  protected void celsius(double celsius) {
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

  protected String fets() {
    return (pins.chargeFet ? "C" : "-") + (pins.dischargeFet ? "D" : "-");
  }

  protected int flashByte(int address) {
    return Integer.parseInt(block(0x60 + address / 16).split(" ", -1)[address % 16], 16);
  }

  protected String leds() {
    return pack.leds().stream().map(Led::key).collect(joining(" "));
  }

  protected void press() {
    pack.run("Inject display-button for 1 s");
    flow(pins.milliamps, 1);
  }

  /** Returns what the gauge has sent as bus master, each after its time. */
  protected List<String> broadcasts() {
    return heard.events.stream()
        .filter(event -> event.message().startsWith("Broadcast"))
        .map(
            event ->
                event.timeSeconds() + event.message().replace("Broadcast", "").replace("0x", ""))
        .toList();
  }

  protected void flow(double milliamps, int seconds) {
    pins.milliamps = milliamps;
    pack.run("Rest for " + seconds + " s");
  }

  protected void cells(double millivolts) {
    Arrays.fill(pins.cellMv, millivolts);
  }

  protected int word(int command) {
    String[] bytes = pack.transfer("w1@0x0b " + command + " r2").split(" ", -1);
    return Integer.decode(bytes[0]) | (Integer.decode(bytes[1]) << 8);
  }

  protected void write(int command, int word) {
    assertThat(
            pack.transfer("w3@0x0b " + command + " " + (word & 0xff) + " " + ((word >> 8) & 0xff)))
        .isEqualTo("ack");
  }

  protected String block(int command) {
    int length = Integer.decode(pack.transfer("w1@0x0b " + command + " r1"));
    return pack.transfer("w1@0x0b " + command + " r" + (length + 1))
        .substring(4)
        .replace(" 0x", " ")
        .strip();
  }

  protected String text(int command) {
    return new String(HexFormat.ofDelimiter(" ").parseHex(block(command)), US_ASCII);
  }

  protected boolean isSet(int command, int mask) {
    return (word(command) & mask) != 0;
  }
}
