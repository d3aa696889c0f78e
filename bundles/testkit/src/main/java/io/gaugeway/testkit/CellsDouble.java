package io.gaugeway.testkit;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;

/**
 * Four equal 2000 mAh cells in series, at the ambient temperature and 80 % charge. Each has a
 * straight curve from 3.0 V to 4.2 V, behind 50 mΩ.
 */
final class CellsDouble implements Cells {
  private static final CellsRating RATING = new CellsRating("LION", 4, 1, 2000, 3600, 4200, 3000);
  private static final double CELL_OHMS = 0.05;
  private static final double SECONDS_PER_HOUR = 3600;

  private double socPercent = 80;
  private double amps;
  private double celsius = 25;

  @Override
  public CellsRating rating() {
    return RATING;
  }

  @Override
  public double dischargeCurveMv(double cRate, double percentLeft) {
    return openCircuitMv(percentLeft) - cRate * RATING.capacityMah() * CELL_OHMS;
  }

  @Override
  public double sourceVolts() {
    return RATING.series() * openCircuitMv(socPercent) / 1000;
  }

  @Override
  public double sourceOhms(boolean charging) {
    return RATING.series() * CELL_OHMS;
  }

  @Override
  public double openCircuitMv(double percent) {
    return RATING.cutoffMv() + (RATING.fullMv() - RATING.cutoffMv()) * percent / 100;
  }

  @Override
  public void step(double amps, double ambientCelsius) {
    this.amps = amps;
    celsius = ambientCelsius;
    socPercent += 100 * (1000 * amps / SECONDS_PER_HOUR) / RATING.capacityMah();
  }

  @Override
  public double amps() {
    return amps;
  }

  @Override
  public double cellVolts(int index) {
    return openCircuitMv(socPercent) / 1000 + amps * CELL_OHMS;
  }

  @Override
  public double celsius() {
    return celsius;
  }

  @Override
  public double socPercent() {
    return socPercent;
  }
}
