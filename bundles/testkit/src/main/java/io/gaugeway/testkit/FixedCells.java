package io.gaugeway.testkit;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;

/** Cells at rest, whose voltage is what a test sets. It starts at their nominal voltage. */
final class FixedCells implements Cells {
  private static final double CELSIUS = 25;
  private static final double SOC_PERCENT = 50;
  private static final double OHMS = 0.1;

  private final CellsRating rating;
  private volatile double cellMv;
  private int bledCells;

  FixedCells(CellsRating rating) {
    this.rating = rating;
    cellMv = rating.nominalMv();
  }

  void setCellMv(double millivolts) {
    cellMv = millivolts;
  }

  /** Returns whether a cell was bled when the chip last conducted. */
  synchronized boolean isBled() {
    return bledCells != 0;
  }

  @Override
  public synchronized void bleed(int index, double amps) {
    bledCells = amps > 0 ? bledCells | (1 << index) : bledCells & ~(1 << index);
  }

  @Override
  public CellsRating rating() {
    return rating;
  }

  @Override
  public double dischargeCurveMv(double cRate, double percentLeft) {
    return cellMv;
  }

  @Override
  public double sourceVolts() {
    return rating.series() * cellVolts(0);
  }

  @Override
  public double sourceOhms(boolean charging) {
    return OHMS;
  }

  @Override
  public double openCircuitMv(double socPercent) {
    return cellMv;
  }

  @Override
  public void step(double amps, double ambientCelsius) {}

  @Override
  public double amps() {
    return 0;
  }

  @Override
  public double cellVolts(int index) {
    return cellMv / 1000;
  }

  @Override
  public double celsius() {
    return CELSIUS;
  }

  @Override
  public double socPercent() {
    return SOC_PERCENT;
  }
}
