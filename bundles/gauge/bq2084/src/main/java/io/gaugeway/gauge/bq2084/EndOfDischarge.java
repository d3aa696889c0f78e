package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.bq2084.Parameter.CHARGE_DETECTION_CURRENT;
import static io.gaugeway.gauge.bq2084.Parameter.EDV0;
import static io.gaugeway.gauge.bq2084.Parameter.EDV1;
import static io.gaugeway.gauge.bq2084.Parameter.EDV2;
import static io.gaugeway.gauge.bq2084.Parameter.OVERLOAD_CURRENT;

import io.gaugeway.api.part.PartContext;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** EDV2, EDV1 and EDV0 (SLUS732, End-of-Discharge Thresholds and Capacity Correction). */
final class EndOfDischarge {
  static final double EDV1_PERCENT = 3;

  /** In the order in which a discharge meets them. */
  private static final Parameter[] THRESHOLDS = {EDV2, EDV1, EDV0};

  private final DataFlash flash;
  private final Measurement measured;
  private final CoulombCounter counter;
  private final CapacityLearning learning;
  private final Confidence confidence;
  private final PartContext context;

  /** How many of the thresholds have been detected. */
  private int reached;

  EndOfDischarge(
      DataFlash flash,
      Measurement measured,
      CoulombCounter counter,
      CapacityLearning learning,
      Confidence confidence,
      PartContext context) {
    this.flash = flash;
    this.measured = measured;
    this.counter = counter;
    this.learning = learning;
    this.confidence = confidence;
    this.context = context;
  }

  /** Returns the level at which the count waits for the voltage. Only a learning cycle waits. */
  double holdMah() {
    return learning.isQualified() && reached < THRESHOLDS.length
        ? counter.share(percent(reached))
        : 0;
  }

  void update() {
    if (measured.currentMa() > flash.get(CHARGE_DETECTION_CURRENT) || counter.isValidCharge()) {
      reached = 0;
    }
    int loadMa = -measured.currentMa();
    if (loadMa <= 0) {
      return;
    }
    boolean overload = loadMa > flash.get(OVERLOAD_CURRENT);
    if (reached == 0 && (marginMv() <= 0 || counter.exactMah() <= counter.share(percent(0)))) {
      learning.checkLoadNearEmpty(loadMa, overload);
    }
    while (!overload
        && 32 * loadMa >= counter.fullMah()
        && reached < THRESHOLDS.length
        && marginMv() <= 0) {
      detect();
    }
  }

  private void detect() {
    context.notice(THRESHOLDS[reached] + " reached");
    if (reached == 0) {
      learning.reachEdv2(-marginMv());
    }
    double levelMah = counter.share(percent(reached));
    boolean corrects = reached == 0 || flash.get(BATTERY_LOW) != 0;
    if (corrects && counter.exactMah() > levelMah) {
      counter.set(levelMah);
      if (!learning.isQualified()) {
        confidence.corrected();
      }
    }
    reached++;
  }

  private double percent(int threshold) {
    double batteryLow = flash.plain(BATTERY_LOW);
    return threshold == 0 ? batteryLow : threshold == 1 && batteryLow > 0 ? EDV1_PERCENT : 0;
  }

  private int pendingThresholdMv() {
    return flash.get(THRESHOLDS[Math.min(reached, THRESHOLDS.length - 1)]);
  }

  /** Returns how far the pack, or its lowest cell, is above the pending threshold. */
  private int marginMv() {
    return (flash.isSet(Option.EDVV) ? measured.voltageMv() : measured.lowestCellMv())
        - pendingThresholdMv();
  }

  /** Returns the pending threshold as a pack voltage, which is how a real chip reports it. */
  int pendingPackMv() {
    return pendingThresholdMv() * (flash.isSet(Option.EDVV) ? 1 : flash.cells());
  }

  boolean isEdv2() {
    return reached > 0;
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(reached);
  }

  void restore(DataInput in) throws IOException {
    reached = in.readByte();
  }
}
