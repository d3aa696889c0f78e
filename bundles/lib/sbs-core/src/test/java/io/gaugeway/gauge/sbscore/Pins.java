package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Sample;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** A front end whose values a test sets by hand, with a 20 mΩ sense resistor. */
public final class Pins implements Afe {
  public final double[] cellMv = {3800, 3800, 3800, 3800};
  public double milliamps;
  public double thermistorOhms = 10_000;
  public int bled;
  public boolean safe;

  /** What a charger adds to the terminals. */
  public double chargerMv;

  public boolean chargeFet;
  public boolean dischargeFet;

  @Override
  public double senseMilliohms() {
    return 20;
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.values());
  }

  @Override
  public void setBalancing(int cells) {
    bled = cells;
  }

  @Override
  public void blowFuse() {
    safe = true;
  }

  @Override
  public void setFets(boolean charge, boolean discharge) {
    chargeFet = charge;
    dischargeFet = discharge;
  }

  @Override
  public void measure(Sample sample) {
    IntStream.range(0, cellMv.length).forEach(cell -> sample.setCellMv(cell, cellMv[cell]));
    sample.setTerminalMv(Arrays.stream(cellMv).sum() + chargerMv);
    sample.setSenseMicrovolts(milliamps * senseMilliohms());
    sample.setThermistorOhms(thermistorOhms);
  }
}
