package io.gaugeway.tests.bq2012;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.osgi.framework.BundleContext;

/**
 * The datasheet's example pack, on pins that the test drives or on its cells. One mV for 22.5 s is
 * one count.
 */
abstract class Bench {
  static final int FLGS1 = 0x01;
  static final int TMPGG = 0x02;

  private static Gaugeway gaugeway;
  static Pins pins;
  Pack pack;

  static final class Pins implements Afe {
    double cellMv = 1250;
    double senseMv;
    double celsius = 25;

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

  static BundleContext context() {
    return gaugeway.bundleContext();
  }

  /** Starts the gauge with no self-discharge, unless a change brings it back. */
  void onPins(double socPercent, String... changes) {
    onCells(
        Stream.concat(
                Stream.of("afe=pins", "gauge.prog5=high", "cells.soc=" + socPercent),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  void onCells(String... changes) {
    gaugeway.packs().all().forEach(Pack::close);
    pack = gaugeway.add(Shared.pack(Shared.DRILL, changes).withSteps(List.of()));
  }

  void flow(double senseMv, int seconds) {
    pins.senseMv = senseMv;
    pack.run("Rest for " + seconds + " s");
  }

  int read(int register) {
    return Integer.decode(pack.transfer("dq-read " + register));
  }

  int flags(int mask) {
    return read(FLGS1) & mask;
  }

  int nac() {
    return (read(0x03) << 8) | read(0x17);
  }

  /** Returns how far NAC moves in a time at a sense voltage. */
  double counted(double senseMv, int seconds) {
    int before = nac();
    flow(senseMv, seconds);
    return nac() - before;
  }
}
