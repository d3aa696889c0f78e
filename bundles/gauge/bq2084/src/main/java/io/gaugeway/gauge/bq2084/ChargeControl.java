package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.CHARGE_DETECTION_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.CURRENT_TAPER_QUAL_VOLTAGE;
import static io.gaugeway.gauge.bq2084.Parameter.CURRENT_TAPER_THRESHOLD;
import static io.gaugeway.gauge.bq2084.Parameter.CURRENT_TAPER_WINDOW;
import static io.gaugeway.gauge.bq2084.Parameter.DISCHARGE_DETECTION_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.FAST_CHARGE_TERMINATION;
import static io.gaugeway.gauge.bq2084.Parameter.FAST_CHARGING_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.FULLY_CHARGED_CLEAR;
import static io.gaugeway.gauge.bq2084.Parameter.MAINTENANCE_CHARGING_CURRENT;

import io.gaugeway.api.part.PartContext;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What the gauge asks of a charger, and when it ends a charge (SLUS732, Charge Control). */
final class ChargeControl {
  private final DataFlash flash;
  private final Measurement measured;
  private final CoulombCounter counter;
  private final PartContext context;
  private double taperSeconds;
  private boolean fullyCharged;

  ChargeControl(
      DataFlash flash, Measurement measured, CoulombCounter counter, PartContext context) {
    this.flash = flash;
    this.measured = measured;
    this.counter = counter;
    this.context = context;
  }

  void update(double seconds) {
    if (counter.relativePercent() < flash.get(FULLY_CHARGED_CLEAR)) {
      fullyCharged = false;
    }
    boolean tapering = isTapering();
    taperSeconds = tapering ? taperSeconds + seconds : 0;
    if (tapering && taperSeconds >= flash.get(CURRENT_TAPER_WINDOW)) {
      terminate();
    }
  }

  private boolean isTapering() {
    return measured.voltageMv()
            > flash.get(CHARGING_VOLTAGE) - flash.get(CURRENT_TAPER_QUAL_VOLTAGE)
        && measured.averageMa() < flash.get(CURRENT_TAPER_THRESHOLD)
        && measured.averageMa() > flash.get(CHARGE_DETECTION_CURRENT);
  }

  private void terminate() {
    if (!fullyCharged) {
      context.notice("Charge ended: the current has tapered");
    }
    fullyCharged = true;
    taperSeconds = 0;
    if (flash.isSet(Option.CSYNC)) {
      counter.set(
          Math.max(counter.exactMah(), counter.share(flash.plain(FAST_CHARGE_TERMINATION))));
    }
  }

  boolean isFullyCharged() {
    return fullyCharged;
  }

  /** The alarm lasts as long as current flows into a full pack. */
  boolean isTerminateAlarm() {
    return fullyCharged && measured.isCharging();
  }

  /** A full pack's charge FET is on only to spare its body diode a discharge current. */
  boolean isChargeFetOn() {
    return !fullyCharged
        || flash.isSet(Option.CHGFET)
        || measured.currentMa() < flash.get(DISCHARGE_DETECTION_CURRENT);
  }

  int chargingCurrentMa() {
    if (isTerminateAlarm() || (flash.isSet(Option.CCDSG) && !measured.isCharging())) {
      return 0;
    }
    return flash.get(fullyCharged ? MAINTENANCE_CHARGING_CURRENT : FAST_CHARGING_CURRENT);
  }

  int chargingVoltageMv() {
    return fullyCharged && flash.isSet(Option.CVFC) ? 0 : flash.get(CHARGING_VOLTAGE);
  }

  void save(DataOutput out) throws IOException {
    out.writeDouble(taperSeconds);
    out.writeBoolean(fullyCharged);
  }

  void restore(DataInput in) throws IOException {
    taperSeconds = in.readDouble();
    fullyCharged = in.readBoolean();
  }
}
