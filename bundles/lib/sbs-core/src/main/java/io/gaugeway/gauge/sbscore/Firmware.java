package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.gauge.firmware.State;
import java.util.Set;

/** All that lives in the chip's RAM, and the order of its work. A full reset makes a new one. */
final class Firmware {
  private static final int FULLY_DISCHARGED_CLEAR_PERCENT = 20;

  final Gauging gauging;
  final Supervisor supervisor;
  final SbsWords words;
  final SbsBlocks blocks;
  final FlashAccess flashAccess;
  private final CellBalancing balancing;
  private final Broadcasts broadcasts;
  boolean fullyDischarged;

  /** A partial reset clears DISCHARGING until the next measurement. */
  boolean justReset;

  /**
   * Whether the supervisor has decided since its inputs last changed. It spares a second decision
   * in each step.
   */
  boolean justDecided;

  Firmware(
      Chip chip, DataFlash flash, Set<Pin> pins, PartContext context, FlashAccess flashAccess) {
    this.flashAccess = flashAccess;
    gauging = new Gauging(chip, flash, pins, context);
    supervisor = chip.newSupervisor(gauging);
    balancing = new CellBalancing(flash, gauging.measured, gauging.fullCharge);
    broadcasts = new Broadcasts(gauging);
    words = new SbsWords(this, chip.figures());
    blocks = new SbsBlocks(this);
  }

  void step(Sample sample, AfeControl afe, boolean linesLow) {
    Sleep sleep = gauging.sleep;
    justReset = false;
    sleep.watchBus(linesLow, sample);
    if (sleep.isAsleep()) {
      sleep.tryToWake(sample, supervisor);
    }
    supervisor.checkClock();
    gauging.afe.listen(sample, afe, sleep.isAsleep() ? supervisor.sleepCheckFactor() : 1);
    if (sleep.isAsleep()) {
      doze(sample);
    } else {
      work(sample);
      sleep.tryToFall(sample, supervisor);
      justDecided = !sleep.isAsleep();
    }
    supervisor.updateDisplay(sample.seconds());
  }

  private void work(Sample sample) {
    double seconds = sample.seconds();
    gauging.measured.takeVoltagesAndTemperature(sample);
    gauging.measured.takeCurrent(sample);
    if (seconds > 0) {
      gauging.count(gauging.measured.chargeMah(), seconds);
    }
    gauging.midrange.update(seconds);
    judge(seconds);
    balancing.update(seconds);
    gauging.host.pass(seconds);
    broadcasts.update(seconds, supervisor, words);
  }

  /** In sleep no current is counted, and the rest is looked at now and then, or on an alert. */
  private void doze(Sample sample) {
    double seconds = gauging.sleep.takeDueSeconds(sample.seconds());
    if (seconds > 0) {
      gauging.measured.takeVoltagesAndTemperature(sample);
      gauging.measured.keepCurrent(seconds);
      gauging.count(0, seconds);
    }
    if (seconds > 0 || gauging.afe.status() != 0) {
      judge(seconds);
    }
  }

  private void judge(double seconds) {
    supervisor.update(seconds);
    supervisor.decide(gauging.afe);
    fullyDischarged =
        supervisor.isFullyDischarged()
            || (fullyDischarged
                && gauging.counter.relativePercent() < FULLY_DISCHARGED_CLEAR_PERCENT);
  }

  void drive(AfeControl afe) {
    if (!justDecided) {
      supervisor.decide(gauging.afe);
    }
    justDecided = false;
    gauging.afe.drive(afe, balancing.bled());
  }

  /** SLUS732, Reset Conditions. */
  void partialReset() {
    gauging.afe.rewrite();
    gauging.endOfDischarge.reset();
    justReset = true;
    broadcasts.restart();
    supervisor.partialReset();
  }

  void state(State state, int version) {
    gauging.state(state);
    supervisor.state(state, version);
    balancing.state(state);
    broadcasts.state(state);
    fullyDischarged = state.flag(fullyDischarged);
    justReset = state.flag(justReset);
  }
}
