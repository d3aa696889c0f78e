package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/**
 * The datasheet's example pack, on pins that the test drives or on its cells. One mV for 22.5 s is
 * one count.
 */
public abstract class Bq2012Fixture {
  protected static final int FLGS1 = 0x01;
  protected static final int TMPGG = 0x02;

  /**
   * The driver double takes NACH for the charge, where the real driver is not on the class path.
   */
  private static final Map<Field, String> READS = Map.of(Field.REMAINING_MAH, "dq-read 0x03");

  protected static TestKit kit;
  protected static Pins pins;
  protected Pack pack;

  public static final class Pins implements Afe {
    public double cellMv = 1250;
    public double senseMv;
    public double celsius = 25;

    @Override
    public double senseMilliohms() {
      return 100;
    }

    @Override
    public void measure(Sample sample) {
      IntStream.range(0, 6).forEach(cell -> sample.setCellMv(cell, cellMv));
      sample.setSenseMicrovolts(1000 * senseMv);
      sample.setDieCelsius(celsius);
    }
  }

  @BeforeAll
  protected static void open() {
    kit = TestKit.start().withDriverDouble("bq2012", READS);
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

  /** Starts the gauge with no self-discharge, unless a change brings it back. */
  protected void onPins(double socPercent, String... changes) {
    onCells(
        Stream.concat(
                Stream.of("afe=pins", "gauge.prog5=high", "cells.soc=" + socPercent),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  protected void onCells(String... changes) {
    kit.closePacks();
    pack = kit.add(ExamplePacks.pack(ExamplePacks.DRILL, changes).withSteps(List.of()));
  }

  protected void flow(double senseMv, int seconds) {
    pins.senseMv = senseMv;
    pack.run("Rest for " + seconds + " s");
  }

  protected int read(int register) {
    return Integer.decode(pack.transfer("dq-read " + register));
  }

  protected int flags(int mask) {
    return read(FLGS1) & mask;
  }

  protected int nac() {
    return (read(0x03) << 8) | read(0x17);
  }

  /** Returns how far NAC moves in a time at a sense voltage. */
  protected double counted(double senseMv, int seconds) {
    int before = nac();
    flow(senseMv, seconds);
    return nac() - before;
  }

  /** Charges in bursts of 228 counts, each too short to be valid. */
  protected void bursts(int count) {
    for (int burst = 0; burst < count; burst++) {
      flow(90, 60);
      flow(0, 1);
    }
  }
}
