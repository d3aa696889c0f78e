package io.gaugeway.api.part;

/** What a battery asks of its charger. The driver fills it, and the pack reuses it. */
public final class ChargeRequest {
  private double maxAmps;
  private double maxVolts;
  private boolean full;

  /** Sets the request. A limit that the battery leaves to the charger is infinite. */
  public void set(double maxAmps, double maxVolts, boolean full) {
    this.maxAmps = maxAmps;
    this.maxVolts = maxVolts;
    this.full = full;
  }

  public double maxAmps() {
    return maxAmps;
  }

  public double maxVolts() {
    return maxVolts;
  }

  /** Returns whether the battery says that its charge is complete. */
  public boolean full() {
    return full;
  }
}
