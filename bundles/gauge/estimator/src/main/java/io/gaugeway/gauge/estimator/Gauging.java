package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.estimator.charge.ChargeEstimator;
import io.gaugeway.gauge.estimator.protection.Alarm;
import io.gaugeway.gauge.estimator.protection.Protection;
import io.gaugeway.gauge.firmware.State;

/** The estimate and the protection of one set of cells, and what is counted from them. */
final class Gauging {
  /** The average current covers 95 % of a change within a minute. */
  private static final double AVERAGE_SECONDS = 20;

  /** A smaller current, as a multiple of the design capacity, is taken for none. */
  private static final double REST_C_RATE = 0.002;

  /** FULLY_DISCHARGED stays set up to this charge (section 5.1.21). */
  private static final double NO_LONGER_EMPTY_PERCENT = 20;

  /** The end of a charge is told again only after the charge has been below this. */
  private static final double NO_LONGER_FULL_PERCENT = 95;

  private static final double SECONDS_PER_HOUR = 3600;

  final CellDesign design;
  final ChargeEstimator charge;
  final Protection protection;
  private final PartContext context;
  private final Measurement measurement;
  private final ChargeTime chargeTime;
  private double amps;
  private double averageAmps;
  private double dischargedMah;
  private boolean wasEmpty;
  private boolean wasFull;
  private boolean started;

  Gauging(CellDesign design, Settings settings, PartContext context, Measurement measurement) {
    this.design = design;
    this.context = context;
    this.measurement = measurement;
    CellProfile profile = CellDesign.profile(settings, context);
    protection = new Protection(settings, context);
    charge =
        new ChargeEstimator(
            profile,
            design.rating(),
            protection.emptyMv(),
            protection.fullMv(),
            protection.taperAmps());
    chargeTime = new ChargeTime(profile, protection.fullMv(), protection.taperAmps());
  }

  /** Takes the latest measurement, which covers so many seconds. */
  void step(double seconds) {
    double[] cellMv = measurement.cellMv;
    double celsius = measurement.celsius();
    amps = measurement.amps();
    if (measurement.showsCells()) {
      charge.step(seconds, cellMv, amps, celsius, protection.balancingMask());
      amps = charge.amps();
    }
    protection.step(seconds, cellMv, amps, measurement.coldestCelsius(), celsius, charge.isFull());
    averageAmps += (amps - averageAmps) * (started ? -Math.expm1(-seconds / AVERAGE_SECONDS) : 1);
    if (amps < -restAmps()) {
      dischargedMah -= amps * 1000 * seconds / SECONDS_PER_HOUR;
    }
    noteTheEnds();
    started = true;
  }

  private void noteTheEnds() {
    if (started && charge.isFull() && !wasFull) {
      context.notice("The charge is complete");
      context.saveSoon();
    }
    if (started && charge.isEmpty() && !wasEmpty) {
      context.notice("The pack is empty");
      context.saveSoon();
    }
    wasFull = charge.isFull() || (wasFull && charge.socPercent() >= NO_LONGER_FULL_PERCENT);
    wasEmpty = charge.isEmpty() || (wasEmpty && charge.socPercent() < NO_LONGER_EMPTY_PERCENT);
  }

  private double restAmps() {
    return REST_C_RATE * design.rating().capacityMah() / 1000;
  }

  /** Returns the current, less the offset that has been learned. */
  double amps() {
    return amps;
  }

  double averageAmps() {
    return averageAmps;
  }

  boolean isCharging() {
    return amps > restAmps();
  }

  boolean isFullyDischarged() {
    return wasEmpty;
  }

  boolean has(Alarm alarm) {
    return (protection.alarms() & alarm.bit()) != 0;
  }

  /** Returns how often the design capacity has been taken out. */
  double cycles() {
    return Math.floor(dischargedMah / design.rating().capacityMah());
  }

  /** Returns how long the charge lasts at a current, or NaN unless that is a discharge. */
  double secondsToEmpty(double atAmps) {
    return atAmps < -restAmps()
        ? charge.remainingMah() / 1000 / -atAmps * SECONDS_PER_HOUR
        : Double.NaN;
  }

  /** Returns how long a charge takes that starts at a current, or NaN unless that is a charge. */
  double secondsToFull(double atAmps) {
    return atAmps > restAmps()
        ? chargeTime.seconds(
            Math.max(0, charge.fullMah() - charge.remainingMah()),
            atAmps,
            measurement.celsius(),
            charge.resistancePercent() / 100)
        : Double.NaN;
  }

  void state(State state) {
    amps = state.number(amps);
    averageAmps = state.number(averageAmps);
    dischargedMah = state.number(dischargedMah);
    wasEmpty = state.flag(wasEmpty);
    wasFull = state.flag(wasFull);
    started = state.flag(started);
  }
}
