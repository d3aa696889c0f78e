package io.gaugeway.api.part;

import org.jspecify.annotations.Nullable;

/**
 * All that a gauge's pins see in one step. The AFE fills it and the gauge reads it. The pack reuses
 * it, so that a step allocates nothing. Not thread-safe.
 */
public final class Sample {
  /** The most series cells that a sample holds. */
  public static final int MAX_CELLS = 16;

  private final double[] cellMv = new double[MAX_CELLS];
  private double seconds;
  private double senseMicrovolts;
  private double terminalMv;
  private double thermistorOhms;
  private double coldestThermistorOhms;
  private double senseOffsetMicrovolts;
  private double dieCelsius = 25;
  private boolean alert;
  private boolean powered = true;
  private @Nullable String missing;

  /**
   * Returns the time that the sample covers. Zero for an initial sample, in which nothing is
   * counted.
   */
  public double seconds() {
    return seconds;
  }

  public void setSeconds(double seconds) {
    this.seconds = seconds;
  }

  /** Returns a cell input's voltage, counted from 0 at the bottom. An unused input reads 0. */
  public double cellMv(int index) {
    return cellMv[index];
  }

  public void setCellMv(int index, double millivolts) {
    cellMv[index] = millivolts;
  }

  /** Returns the mean voltage across the sense resistor. Positive while charging. */
  public double senseMicrovolts() {
    return senseMicrovolts;
  }

  public void setSenseMicrovolts(double microvolts) {
    senseMicrovolts = microvolts;
  }

  /** Returns the voltage at the pack's terminals, outside the FETs. */
  public double terminalMv() {
    return terminalMv;
  }

  public void setTerminalMv(double millivolts) {
    terminalMv = millivolts;
  }

  public double thermistorOhms() {
    return thermistorOhms;
  }

  public void setThermistorOhms(double ohms) {
    setThermistorOhms(ohms, ohms);
  }

  /**
   * Sets the extremes of several thermistors of one type. {@link #thermistorOhms} is the hottest.
   *
   * @param hottest the least resistance, which is 0 if one is shorted
   * @param coldest the greatest, which is infinite if one is open
   * @since 1.1
   */
  public void setThermistorOhms(double hottest, double coldest) {
    thermistorOhms = hottest;
    coldestThermistorOhms = coldest;
  }

  /**
   * Returns the resistance of the coldest thermistor, or of the only one.
   *
   * @since 1.1
   */
  public double coldestThermistorOhms() {
    return coldestThermistorOhms;
  }

  /** Returns what the converter reads with its sense inputs joined, as in a calibration. */
  public double senseOffsetMicrovolts() {
    return senseOffsetMicrovolts;
  }

  public void setSenseOffsetMicrovolts(double microvolts) {
    senseOffsetMicrovolts = microvolts;
  }

  /** Returns the temperature of the gauge itself, for its internal sensor. */
  public double dieCelsius() {
    return dieCelsius;
  }

  public void setDieCelsius(double celsius) {
    dieCelsius = celsius;
  }

  /** Returns whether the front end's alert output is active. */
  public boolean isAlert() {
    return alert;
  }

  public void setAlert(boolean alert) {
    this.alert = alert;
  }

  /** Returns whether the front end supplies the gauge with power. */
  public boolean isPowered() {
    return powered;
  }

  public void setPowered(boolean powered) {
    this.powered = powered;
  }

  /** Returns why this step has no sample, or null if it has one. */
  public @Nullable String missing() {
    return missing;
  }

  /**
   * Says why nothing could be measured in this step. The gauge then waits, and readings are stale.
   */
  public void setMissing(@Nullable String reason) {
    missing = reason;
  }
}
