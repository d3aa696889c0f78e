package io.gaugeway.gauge.bq2084;

import static io.gaugeway.gauge.bq2084.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.bq2084.Parameter.FULL_CHARGE_CAPACITY;
import static io.gaugeway.gauge.bq2084.Parameter.LEARNING_LOW_TEMP;
import static io.gaugeway.gauge.bq2084.Parameter.NEAR_FULL;

import io.gaugeway.api.part.PartContext;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The discharge count and its use (SLUS732, Capacity Learning and Qualified Discharge). */
final class CapacityLearning {
  private static final int MAX_DROP_MAH = 256;
  private static final int MAX_RISE_MAH = 512;
  private static final int MAX_UNDERSHOOT_MV = 256;

  /** Where the present discharge stands. Saved by name. */
  private enum Phase {
    AWAITED,
    COUNTING,
    LEARNED,
    UNQUALIFIED
  }

  private final DataFlash flash;
  private final Measurement measured;
  private final CoulombCounter counter;
  private final Confidence confidence;
  private final PartContext context;
  private Phase phase = Phase.AWAITED;
  private double dischargeCountMah;

  CapacityLearning(
      DataFlash flash,
      Measurement measured,
      CoulombCounter counter,
      Confidence confidence,
      PartContext context) {
    this.flash = flash;
    this.measured = measured;
    this.counter = counter;
    this.confidence = confidence;
    this.context = context;
  }

  /** Counts the last sample. Comes before RemainingCapacity does. */
  void count() {
    if (counter.isValidCharge()) {
      phase = Phase.AWAITED;
    }
    if (measured.chargeMah() < 0 && phase == Phase.AWAITED) {
      begin();
    }
    if (phase == Phase.COUNTING) {
      dischargeCountMah += Math.max(0, -measured.chargeMah());
      if (measured.decicelsius() < flash.get(LEARNING_LOW_TEMP)) {
        spoil("it is colder than Learning Low Temp");
      }
    }
  }

  private void begin() {
    double missingMah = counter.fullMah() - counter.exactMah();
    phase = missingMah <= flash.get(NEAR_FULL) ? Phase.COUNTING : Phase.UNQUALIFIED;
    dischargeCountMah = missingMah - (flash.isSet(Option.SC) ? counter.fullMah() / 128.0 : 0);
  }

  /** Judges the load while the voltage is at EDV2 or the count is at Battery Low %. */
  void checkLoadNearEmpty(int loadMa, boolean overload) {
    if (overload) {
      spoil("the load near empty is above Overload Current");
    } else if (32 * loadMa < 3 * counter.fullMah()) {
      spoil("the load near empty is below 3C/32");
    }
  }

  void reachEdv2(int undershootMv) {
    if (undershootMv > MAX_UNDERSHOOT_MV) {
      spoil("the voltage fell more than 256 mV below EDV2");
    }
    if (phase != Phase.COUNTING) {
      return;
    }
    int previousMah = counter.fullMah();
    int measuredMah = (int) Math.round(dischargeCountMah + counter.share(flash.plain(BATTERY_LOW)));
    int learnedMah = limited(measuredMah, previousMah);
    flash.set(FULL_CHARGE_CAPACITY, learnedMah);
    counter.set(counter.exactMah());
    confidence.learned(learnedMah != measuredMah);
    phase = Phase.LEARNED;
    context.saveSoon();
    context.notice(
        "Capacity learned: "
            + counter.fullMah()
            + " mAh, was "
            + previousMah
            + (learnedMah == measuredMah ? "" : " (limited; measured " + measuredMah + ")"));
  }

  /** Limits one step, so that a single odd discharge cannot wreck the estimate. */
  private static int limited(int learnedMah, int previousMah) {
    return Math.max(previousMah - MAX_DROP_MAH, Math.min(learnedMah, previousMah + MAX_RISE_MAH));
  }

  private void spoil(String reason) {
    if (phase == Phase.COUNTING) {
      phase = Phase.UNQUALIFIED;
      context.notice("No learning: " + reason);
    }
  }

  /** Returns VDQ. It stays set after the capacity is learned, until a valid charge. */
  boolean isQualified() {
    return phase == Phase.COUNTING || phase == Phase.LEARNED;
  }

  void save(DataOutput out) throws IOException {
    out.writeUTF(phase.name());
    out.writeDouble(dischargeCountMah);
  }

  void restore(DataInput in) throws IOException {
    phase = Phase.valueOf(in.readUTF());
    dischargeCountMah = in.readDouble();
  }
}
