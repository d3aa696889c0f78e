package io.gaugeway.gauge.bq2084;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The parts of the gauge that work whether or not a host talks to it, and their order. */
final class Gauging {
  private static final int FULLY_DISCHARGED_CLEAR_PERCENT = 20;

  final DataFlash flash;
  final Measurement measured;
  final CoulombCounter counter;
  final Confidence confidence;
  final CapacityLearning learning;
  final EndOfDischarge endOfDischarge;
  final ChargeControl charge;
  private boolean fullyDischarged;

  /** Makes the state after a full reset. */
  Gauging(DataFlash flash, PartContext context) {
    this.flash = flash;
    measured = new Measurement(flash, context);
    counter = new CoulombCounter(flash);
    confidence = new Confidence(flash, context);
    learning = new CapacityLearning(flash, measured, counter, confidence, context);
    endOfDischarge = new EndOfDischarge(flash, measured, counter, learning, confidence, context);
    charge = new ChargeControl(flash, measured, counter, context);
  }

  /** Puts the gauge where use would have: its capacity learned, and its count right. */
  void startInUse(double socPercent) {
    counter.set(counter.share(socPercent));
    confidence.learned(false);
  }

  void step(Sample sample) {
    measured.take(sample);
    if (sample.seconds() > 0) {
      learning.count();
      counter.count(measured.chargeMah(), endOfDischarge.holdMah());
      confidence.countCycles(measured.chargeMah());
      endOfDischarge.update();
      charge.update(sample.seconds());
    }
    int percent = counter.relativePercent();
    fullyDischarged =
        endOfDischarge.isEdv2()
            || percent < flash.plain(Parameter.BATTERY_LOW)
            || (fullyDischarged && percent < FULLY_DISCHARGED_CLEAR_PERCENT);
  }

  boolean isFullyDischarged() {
    return fullyDischarged;
  }

  void save(DataOutput out) throws IOException {
    measured.save(out);
    counter.save(out);
    confidence.save(out);
    learning.save(out);
    endOfDischarge.save(out);
    charge.save(out);
    out.writeBoolean(fullyDischarged);
  }

  void restore(DataInput in) throws IOException {
    measured.restore(in);
    counter.restore(in);
    confidence.restore(in);
    learning.restore(in);
    endOfDischarge.restore(in);
    charge.restore(in);
    fullyDischarged = in.readBoolean();
  }
}
