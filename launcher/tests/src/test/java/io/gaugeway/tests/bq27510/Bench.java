package io.gaugeway.tests.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A bq27510 with its datasheet's flash on pins that the test drives, or on its example's cell. */
abstract class Bench {

  private static Gaugeway gaugeway;
  static Pins pins;
  Pack pack;

  /** The datasheet's CC Gain is for 10.124 mΩ. */
  static final class Pins implements Afe {
    double millivolts = 3900;
    double milliamps;
    double offsetMicrovolts;
    double thermistorOhms = 10_000;
    double dieCelsius = 40;

    @Override
    public double senseMilliohms() {
      return 4.768 / 0.47095;
    }

    @Override
    public void measure(Sample sample) {
      sample.setCellMv(0, millivolts);
      sample.setSenseMicrovolts(milliamps * senseMilliohms() + offsetMicrovolts);
      sample.setSenseOffsetMicrovolts(offsetMicrovolts);
      sample.setThermistorOhms(thermistorOhms);
      sample.setDieCelsius(dieCelsius);
    }
  }

  @BeforeAll
  static void open() {
    gaugeway = Gaugeway.start();
    TestParts.register(gaugeway.bundleContext(), Kind.AFE, "pins", (settings, context) -> pins);
  }

  @AfterAll
  static void close() {
    gaugeway.close();
  }

  @BeforeEach
  void freshPins() {
    pins = new Pins();
  }

  void onPins(String flash, String... changes) {
    onCell(
        Stream.concat(
                Stream.of(
                    "afe=pins",
                    "cells.soc=50",
                    "gauge.defaults=datasheet",
                    "gauge.flash={" + flash + "}"),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  void onCell(String... changes) {
    gaugeway.packs().all().forEach(Pack::close);
    pack = gaugeway.add(Shared.pack(Shared.HANDHELD, changes).withSteps(List.of()));
  }

  /** Lets time pass with no reading, which would be bus traffic. */
  void flow(double milliamps, int seconds) {
    pins.milliamps = milliamps;
    pack.run("Rest for " + seconds + " s");
  }

  int word(int command) {
    String[] bytes = pack.transfer("w1@0x55 " + command + " r2").split(" ", -1);
    return Integer.decode(bytes[0]) | (Integer.decode(bytes[1]) << 8);
  }

  int signed(int command) {
    return (short) word(command);
  }

  int flags(int mask) {
    return word(0x0a) & mask;
  }

  int control(int subcommand) {
    assertThat(pack.transfer("w3@0x55 0 " + (subcommand & 0xff) + " " + (subcommand >> 8)))
        .isEqualTo("ack");
    return word(0);
  }

  String block(int subclass, int block) {
    pack.run("w2@0x55 0x61 0", "w2@0x55 0x3e " + subclass, "w2@0x55 0x3f " + block);
    return window();
  }

  String window() {
    return pack.transfer("w1@0x55 0x40 r32").replace("0x", "").replace(" ", "");
  }

  /** Writes bytes into the selected block, and then the checksum that the datasheet asks for. */
  void writeWindow(int offset, String hex) {
    pack.run(
        "w" + (1 + hex.length() / 2) + "@0x55 " + (0x40 + offset) + hex.replaceAll("..", " 0x$0"));
    int sum =
        Pattern.compile("..")
            .matcher(window())
            .results()
            .mapToInt(pair -> Integer.parseInt(pair.group(), 16))
            .sum();
    pack.run("w2@0x55 0x60 " + (255 - sum % 256));
  }

  int flashWord(int subclass, int offset) {
    return (short)
        Integer.parseInt(
            block(subclass, offset / 32).substring(2 * (offset % 32), 2 * (offset % 32) + 4), 16);
  }
}
