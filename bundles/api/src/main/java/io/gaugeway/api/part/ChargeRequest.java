package io.gaugeway.api.part;

/**
 * What a battery asks of its charger. The driver fills it, and the pack reuses it. Not thread-safe.
 */
public final class ChargeRequest {
  private double maxAmps;
  private double maxVolts;
  private boolean full;
  private double share = 1;
  private boolean toppingOff;

  /** Sets the request. A limit that the battery leaves to the charger is infinite. */
  public void set(double maxAmps, double maxVolts, boolean full) {
    this.maxAmps = maxAmps;
    this.maxVolts = maxVolts;
    this.full = full;
    setPulsing(1, false);
  }

  /**
   * Adds to the request, for a battery that switches its charger on and off.
   *
   * @param share how much of the next second the charger is on
   * @param toppingOff whether the battery goes on asking for pulses once it is full
   */
  public void setPulsing(double share, boolean toppingOff) {
    this.share = share;
    this.toppingOff = toppingOff;
  }

  public double share() {
    return share;
  }

  public boolean isToppingOff() {
    return toppingOff;
  }

  public double maxAmps() {
    return maxAmps;
  }

  public double maxVolts() {
    return maxVolts;
  }

  /** Returns whether the battery says that its charge is complete. */
  public boolean isFull() {
    return full;
  }
}
