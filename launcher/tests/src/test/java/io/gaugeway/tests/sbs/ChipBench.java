package io.gaugeway.tests.sbs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A gauge with its datasheet's flash, pins that the test drives, and bytes on its bus. */
abstract class ChipBench {
  private static Gaugeway gaugeway;
  static Pins pins;
  Pack pack;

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

  /** Starts a bq2084 in use at a state of charge, with some flash values changed. */
  void start(double socPercent, String flash, String... changes) {
    closePacks();
    PackDefinition definition =
        Shared.laptop(changes)
            .withSteps(List.of())
            .with("afe", "pins")
            .with("cells.soc", "" + socPercent)
            .with("gauge.defaults", "datasheet")
            .with("gauge.flash", "{" + flash + "}");
    pack = gaugeway.add(definition);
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
