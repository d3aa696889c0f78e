package io.gaugeway.gauge.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A bq27510 with its datasheet's flash on pins that the test drives, or on its example's cell. */
public abstract class Bq27510Fixture {

  /** What the driver double reads, where the real driver is not on the class path. */
  private static final Map<Field, String> READS =
      Map.of(
          Field.VOLTAGE_MV,
          "w1@0x55 0x08 r2",
          Field.REMAINING_MAH,
          "w1@0x55 0x10 r2",
          Field.FULL_MAH,
          "w1@0x55 0x12 r2",
          Field.CURRENT_MA,
          "w1@0x55 0x14 r2",
          Field.SOC_PERCENT,
          "w1@0x55 0x2c r2");

  protected static TestKit kit;
  protected static Pins pins;
  protected Pack pack;

  /** The datasheet's CC Gain is for 10.124 mΩ. */
  public static final class Pins implements Afe {
    public double millivolts = 3900;
    public double milliamps;
    public double offsetMicrovolts;
    public double thermistorOhms = 10_000;
    public double dieCelsius = 40;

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
  protected static void open() {
    kit = TestKit.start().withDriverDouble("bq27510", READS);
    kit.register(Kind.AFE, "pins", (settings, context) -> pins);
  }

  @AfterAll
  protected static void close() {
    kit.close();
  }

  @BeforeEach
  protected void freshPins() {
    pins = new Pins();
  }

  protected void onPins(String flash, String... changes) {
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

  protected void onCell(String... changes) {
    kit.closePacks();
    pack = kit.add(ExamplePacks.pack(ExamplePacks.HANDHELD, changes).withSteps(List.of()));
  }

  /** Lets time pass with no reading, which would be bus traffic. */
  protected void flow(double milliamps, int seconds) {
    pins.milliamps = milliamps;
    pack.run("Rest for " + seconds + " s");
  }

  protected int word(int command) {
    String[] bytes = pack.transfer("w1@0x55 " + command + " r2").split(" ", -1);
    return Integer.decode(bytes[0]) | (Integer.decode(bytes[1]) << 8);
  }

  protected int signed(int command) {
    return (short) word(command);
  }

  protected int flags(int mask) {
    return word(0x0a) & mask;
  }

  protected int control(int subcommand) {
    assertThat(pack.transfer("w3@0x55 0 " + (subcommand & 0xff) + " " + (subcommand >> 8)))
        .isEqualTo("ack");
    return word(0);
  }

  protected String block(int subclass, int block) {
    pack.run("w2@0x55 0x61 0", "w2@0x55 0x3e " + subclass, "w2@0x55 0x3f " + block);
    return window();
  }

  protected String window() {
    return pack.transfer("w1@0x55 0x40 r32").replace("0x", "").replace(" ", "");
  }

  /** Writes bytes into the selected block, and then the checksum that the datasheet asks for. */
  protected void writeWindow(int offset, String hex) {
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

  protected int flashWord(int subclass, int offset) {
    return (short)
        Integer.parseInt(
            block(subclass, offset / 32).substring(2 * (offset % 32), 2 * (offset % 32) + 4), 16);
  }

  /** Reads a table as flash encodes it: a base, a gain, and signed steps. */
  protected int[] ra(int subclass) {
    byte[] bytes = HexFormat.of().parseHex(block(subclass, 0));
    int[] table = new int[15];
    table[0] = ((bytes[2] & 0xff) << 8) | (bytes[3] & 0xff);
    IntStream.range(1, 15)
        .forEach(point -> table[point] = table[point - 1] + bytes[4 + point] * (1 << bytes[4]));
    return table;
  }

  protected int[] raInUse() {
    return ra(block(91, 0).startsWith("55", 2) ? 91 : 93);
  }
}
