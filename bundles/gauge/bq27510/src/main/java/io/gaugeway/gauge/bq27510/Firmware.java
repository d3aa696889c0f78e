package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.BATT_INSERT_DELAY;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.SLEEP_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.SLEEP_INSERT_DELAY;

import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;
import io.gaugeway.gauge.firmware.Timer;

/**
 * All that lives in the chip's RAM, and its power modes (SLUS948, Power Modes). A full reset makes
 * a new one.
 */
final class Firmware {
  /** The power modes. */
  enum Power {
    INSERT_CHECK,
    NORMAL,
    SLEEP,
    SLEEP_PLUS,
    HIBERNATE
  }

  /**
   * How often a sleeping gauge measures, and for how long the current must be small before it
   * sleeps.
   */
  private static final double SLEEP_SECONDS = 20;

  private static final double WAKE_CHARGE_SECONDS = 10;

  /** A cell this far above Hibernate Voltage has recovered, and is not just a noisy reading. */
  private static final int RECOVERED_MARGIN_MV = 50;

  /** Above this the BI/TOUT pin's weak pull-up wins. */
  private static final double ABSENT_OHMS = 1e6;

  final Gauging gauging;
  final Flags flags;
  final Predictions predicted;
  final Calibration calibration;

  Power power = Power.INSERT_CHECK;
  boolean hibernateWanted;
  boolean snooze;

  private final Flash<Parameter> flash;
  private final Measurement measured;
  private final Timer present = new Timer();
  private final Timer idle = new Timer();
  private double sleptSeconds;
  private boolean calibrated;
  private boolean hibernatesForVoltage;
  private boolean toldOfLowVoltage;

  /** The charge to start at in place of a first reading, or NaN. */
  private double startSocPercent;

  Firmware(
      Flash<Parameter> flash, Chemistry chemistry, PartContext context, double startSocPercent) {
    this.flash = flash;
    this.startSocPercent = startSocPercent;
    gauging = new Gauging(flash, chemistry, context);
    measured = gauging.measured;
    flags = new Flags(gauging);
    predicted = new Predictions(gauging);
    calibration = new Calibration(flash, measured);
  }

  void step(Sample sample) {
    // With PFC 2 the charger has the thermistor, and with it the pin that tells of a battery.
    boolean lent =
        Option.PFC_CFG1.isSetIn(flash) && gauging.modes.isCharging() && power != Power.INSERT_CHECK;
    double presentSeconds =
        present.count(lent || sample.thermistorOhms() < ABSENT_OHMS, sample.seconds());
    if (presentSeconds < 0 && power != Power.INSERT_CHECK && power != Power.HIBERNATE) {
      enter(Power.INSERT_CHECK);
    }
    switch (power) {
      case INSERT_CHECK -> awaitBattery(sample, presentSeconds);
      case NORMAL -> work(sample, lent, presentSeconds);
      case SLEEP, SLEEP_PLUS -> doze(sample);
      case HIBERNATE -> {}
    }
    if (gauging.profile.hasChanged() && measured.mayWriteFlash()) {
      gauging.profile.store();
    }
  }

  private void enter(Power next) {
    if (next == Power.INSERT_CHECK && power != Power.HIBERNATE) {
      gauging.context.notice("The battery is removed");
    } else if (next == Power.HIBERNATE) {
      tellOfHibernation();
    }
    power = next;
    sleptSeconds = 0;
    calibrated = false;
    idle.count(false, 0);
  }

  /** At a low voltage each poll wakes the gauge for a minute, and only the first time is news. */
  private void tellOfHibernation() {
    if (!hibernatesForVoltage) {
      gauging.context.notice("The gauge hibernates");
    } else if (!toldOfLowVoltage) {
      toldOfLowVoltage = true;
      gauging.context.notice(
          "The gauge hibernates below Hibernate Voltage, and will again after each waking");
    }
  }

  private void measure(Sample sample) {
    measured.takeVoltage(sample);
    measured.takeTemperature(sample);
    measured.takeCurrent(sample);
  }

  private void awaitBattery(Sample sample, double presentSeconds) {
    measure(sample);
    calibration.update(sample);
    if (presentSeconds < 0
        || (1000 * presentSeconds < flash.get(BATT_INSERT_DELAY)
            && Double.isNaN(startSocPercent))) {
      return;
    }
    if (Double.isNaN(startSocPercent)) {
      flags.forgetCharge();
      gauging.meetBattery();
    } else {
      gauging.openCircuit.good = true;
      gauging.capacity.moveTo(1 - startSocPercent / 100);
      if (startSocPercent >= 100) {
        flags.startFull();
      }
      startSocPercent = Double.NaN;
    }
    calibration.mark();
    enter(Power.NORMAL);
    count(0);
  }

  private void work(Sample sample, boolean thermistorIsLent, double presentSeconds) {
    measured.takeVoltage(sample);
    if (!thermistorIsLent) {
      measured.takeTemperature(sample);
    }
    calibration.update(sample);
    if (calibration.isCalibratingCounter()
        && isAboveWakeThreshold(sample)
        && Math.abs(measured.currentMa) <= 100) {
      calibration.abort();
    }
    if (!calibration.isCalibratingCounter()) {
      measured.takeCurrent(sample);
    }
    count(sample.seconds());
    calibration.beginIfDrifted(sample.seconds());
    boolean maySleep =
        (snooze || Option.SLEEP.isSetIn(flash))
            && Math.abs(measured.currentMa) < flash.get(SLEEP_CURRENT)
            && !calibration.isCalibratingBoard();
    calibrated &= maySleep;
    if (idle.count(maySleep, sample.seconds()) >= SLEEP_SECONDS
        && presentSeconds >= flash.get(SLEEP_INSERT_DELAY)
        && gauging.modes.isRelaxed()
        && !calibration.isCalibratingCounter()) {
      if (calibrated) {
        enter(snooze ? Power.SLEEP_PLUS : Power.SLEEP);
      } else {
        calibrated = true;
        calibration.beforeSleep();
      }
    }
  }

  private void count(double seconds) {
    toldOfLowVoltage =
        toldOfLowVoltage && measured.voltageMv < flash.get(HIBERNATE_VOLTAGE) + RECOVERED_MARGIN_MV;
    gauging.update(seconds);
    flags.update(seconds);
    if (seconds > 0) {
      predicted.update(flags.fullyCharged);
    }
  }

  /** A sleeping gauge takes the current of each look to have flowed since the last. */
  private void doze(Sample sample) {
    if (isAboveWakeThreshold(sample)) {
      count(sleptSeconds);
      enter(Power.NORMAL);
      measure(sample);
      count(sample.seconds());
      return;
    }
    sleptSeconds += sample.seconds();
    if (sleptSeconds < SLEEP_SECONDS) {
      return;
    }
    measure(sample);
    boolean wakes = Math.abs(measured.currentMa) > flash.get(SLEEP_CURRENT);
    count(
        !wakes
            ? sleptSeconds
            : sample.seconds() + (Option.SLPWKCHG.isSetIn(flash) ? WAKE_CHARGE_SECONDS : 0));
    sleptSeconds = 0;
    hibernatesForVoltage = !hibernateWanted;
    if (wakes || !(snooze || Option.SLEEP.isSetIn(flash))) {
      enter(Power.NORMAL);
    } else if (measured.voltageMv < flash.get(HIBERNATE_VOLTAGE)
        || (hibernateWanted
            && gauging.openCircuit.takenInThisRest
            && Math.abs(measured.currentMa) < flash.get(HIBERNATE_CURRENT))) {
      enter(Power.HIBERNATE);
    } else {
      power = snooze ? Power.SLEEP_PLUS : Power.SLEEP;
    }
  }

  /** Table 12. */
  private boolean isAboveWakeThreshold(Sample sample) {
    int resistor = (Option.RSNS1.isSetIn(flash) ? 2 : 0) + (Option.RSNS0.isSetIn(flash) ? 1 : 0);
    return resistor > 0
        && Math.abs(sample.senseMicrovolts())
            > 625 << (resistor + (Option.IWAKE.isSetIn(flash) ? 1 : 0));
  }

  /** The gauge has been addressed. After hibernating it meets its battery anew. */
  void hearBus(Sample pins) {
    if (power == Power.HIBERNATE) {
      hibernateWanted = false;
      enter(Power.INSERT_CHECK);
      awaitBattery(pins, present.count(pins.thermistorOhms() < ABSENT_OHMS, 0));
    } else if (power == Power.SLEEP_PLUS) {
      count(sleptSeconds);
      enter(Power.NORMAL);
    }
  }

  /** A command that needs the processor ends any sleep. */
  void wake() {
    if (power == Power.SLEEP) {
      count(sleptSeconds);
      enter(Power.NORMAL);
    }
  }

  boolean hasBattery() {
    return power != Power.INSERT_CHECK;
  }

  /** Returns the level of pin 12 (SLUS948, BAT_LOW/BAT_GD Pin). */
  boolean isPinHigh() {
    if (!Option.BAT_FN.isSetIn(flash)) {
      return (hasBattery() && flags.low) == Option.BATL_POL.isSetIn(flash);
    }
    boolean awake =
        power != Power.HIBERNATE || (hibernatesForVoltage && Option.BATG_OVR.isSetIn(flash));
    boolean inhibited =
        Option.PFC_CFG0.isSetIn(flash) && !Option.PFC_CFG1.isSetIn(flash) && flags.inhibit.isSet();
    return (hasBattery() && awake && !inhibited) == Option.BATG_POL.isSetIn(flash);
  }

  void state(State state) {
    gauging.state(state);
    flags.state(state);
    predicted.state(state);
    calibration.state(state);
    power = Power.values()[state.integer(power.ordinal())];
    hibernateWanted = state.flag(hibernateWanted);
    snooze = state.flag(snooze);
    present.state(state);
    idle.state(state);
    sleptSeconds = state.number(sleptSeconds);
    calibrated = state.flag(calibrated);
    hibernatesForVoltage = state.flag(hibernatesForVoltage);
    startSocPercent = state.number(startSocPercent);
  }

  /** What version 5 of the state added. */
  void laterState(State state, boolean isStored) {
    gauging.openCircuit.voltageOkState(state, isStored);
    toldOfLowVoltage = isStored && state.flag(toldOfLowVoltage);
  }
}
