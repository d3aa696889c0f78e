package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq2084.Parameter.FULL_CHARGE_CAPACITY;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** RemainingCapacity, between 0 and FullChargeCapacity (SLUS732, Main Gas-Gauge Registers). */
final class CoulombCounter {
  /** A charge is valid once this much has gone in without a break. */
  private static final double VALID_CHARGE_MAH = 10;

  private final DataFlash flash;
  private double remainingMah;
  private double unbrokenChargeMah;

  CoulombCounter(DataFlash flash) {
    this.flash = flash;
  }

  /** Counts a charge. A discharge does not take the count below the floor. */
  void count(double mah, double floorMah) {
    unbrokenChargeMah = mah > 0 ? unbrokenChargeMah + mah : 0;
    set(Math.max(remainingMah + mah, Math.min(remainingMah, floorMah)));
  }

  void set(double mah) {
    remainingMah = Math.max(0, Math.min(fullMah(), mah));
  }

  boolean isValidCharge() {
    return unbrokenChargeMah >= VALID_CHARGE_MAH;
  }

  double exactMah() {
    return remainingMah;
  }

  int remainingMah() {
    return (int) Math.rint(remainingMah);
  }

  int fullMah() {
    return flash.get(FULL_CHARGE_CAPACITY);
  }

  /** Returns a percentage of FullChargeCapacity. */
  double share(double percent) {
    return fullMah() * percent / 100;
  }

  int relativePercent() {
    return percentOf(fullMah());
  }

  int absolutePercent() {
    return percentOf(flash.get(DESIGN_CAPACITY));
  }

  /** Rounds to the nearest, as a real chip does. */
  private int percentOf(int referenceMah) {
    return referenceMah == 0 ? 0 : (200 * remainingMah() + referenceMah) / (2 * referenceMah);
  }

  void save(DataOutput out) throws IOException {
    out.writeDouble(remainingMah);
    out.writeDouble(unbrokenChargeMah);
  }

  void restore(DataInput in) throws IOException {
    set(in.readDouble());
    unbrokenChargeMah = in.readDouble();
  }
}
