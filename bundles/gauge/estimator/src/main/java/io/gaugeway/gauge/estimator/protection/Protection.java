package io.gaugeway.gauge.estimator.protection;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Judges each sample, and decides the FETs, the balancing and the request to the charger. The gauge
 * calls it within its own step. A step in which no alarm changes allocates nothing.
 */
public final class Protection {
  private static final Alarm[] ALARMS = Alarm.values();

  /** Bleeding makes heat and takes charge, so it stops for these. */
  private static final int STOP_BALANCING =
      Alarm.UNDERVOLTAGE.bit()
          | Alarm.CHARGE_HOT.bit()
          | Alarm.DISCHARGE_HOT.bit()
          | Alarm.DISCHARGE_COLD.bit()
          | Alarm.THERMISTOR.bit()
          | Alarm.DEAD_CELL.bit();

  /** What 1C adds to a cell's voltage, where the cells have no profile. */
  private static final double USUAL_MV_AT_1C = 200;

  private final PartContext context;
  private final Limits limits;
  private final Balancer balancer;
  private final ChargeControl charger;
  private final Retries chargeRetries = new Retries();
  private final Retries dischargeRetries = new Retries();

  /** For each alarm, how long its cause has lasted; or, once it is set, its recovery. */
  private final double[] lastedSeconds = new double[ALARMS.length];

  private int alarms;
  private boolean judged;
  private boolean allowsCharge;
  private boolean allowsDischarge;
  private boolean chargeFet;
  private boolean dischargeFet;

  /** Returns the settings, which are among the gauge's own. */
  public static List<Setting> settings() {
    return Limits.settings();
  }

  public Protection(Settings settings, PartContext context) {
    this.context = context;
    Cells cells = context.cells();
    limits = new Limits(settings, cells);
    balancer = new Balancer(limits, milliohms(cells, limits, 90, 25, 600));
    charger = new ChargeControl(limits, 1.5 * milliohms(cells, limits, 95, 10, 60));
  }

  private static double milliohms(
      Cells cells, Limits limits, double socPercent, double celsius, double seconds) {
    return cells
        .profile()
        .map(profile -> profile.milliohms(socPercent, celsius, seconds))
        .orElse(USUAL_MV_AT_1C / limits.oneCAmps);
  }

  /** Returns the voltage under load at which a cell is empty. */
  public double emptyMv() {
    return limits.emptyMv;
  }

  /** Returns the voltage at which the highest cell is held at the end of a charge. */
  public double fullMv() {
    return limits.fullMv;
  }

  /** Returns the current at which a charge ends. */
  public double taperAmps() {
    return limits.taperAmps;
  }

  /**
   * Judges one sample. The first is judged with no delays.
   *
   * @param seconds the time that it covers, or 0 for a first look
   * @param cellMv each series cell's voltage, from the bottom. Further entries are ignored.
   * @param amps positive in a charge
   * @param coldestCelsius the lowest temperature, or NaN if a thermistor is open or shorted
   * @param hottestCelsius the highest, or NaN likewise
   * @param full whether the gauge has ended the charge
   */
  public void step(
      double seconds,
      double[] cellMv,
      double amps,
      double coldestCelsius,
      double hottestCelsius,
      boolean full) {
    double lowestMv = cellMv[0];
    double highestMv = cellMv[0];
    double stackMv = 0;
    for (int cell = 0; cell < limits.series; cell++) {
      lowestMv = Math.min(lowestMv, cellMv[cell]);
      highestMv = Math.max(highestMv, cellMv[cell]);
      stackMv += cellMv[cell];
    }
    int before = alarms;
    chargeRetries.step(seconds, allowsCharge);
    dischargeRetries.step(seconds, allowsDischarge);
    judgeVoltages(seconds, lowestMv, highestMv, amps);
    judgeCurrent(
        seconds,
        amps,
        limits.chargeTripAmps,
        Alarm.CHARGE_OVERCURRENT,
        Alarm.CHARGE_LOCKOUT,
        chargeRetries);
    judgeCurrent(
        seconds,
        -amps,
        limits.dischargeTripAmps,
        Alarm.DISCHARGE_OVERCURRENT,
        Alarm.DISCHARGE_LOCKOUT,
        dischargeRetries);
    judgeTemperature(seconds, coldestCelsius, hottestCelsius);
    decideFets(amps, judged || (alarms & ~before) == 0);
    judged = true;

    boolean measured = !Double.isNaN(stackMv + amps + coldestCelsius + hottestCelsius);
    if (allowsCharge && measured && !full && coldestCelsius >= limits.chargeMinCelsius) {
      charger.ask(lowestMv, highestMv, stackMv, amps, coldestCelsius);
    } else {
      charger.askNothing();
    }
    balancer.step(seconds, cellMv, lowestMv, amps, measured && (alarms & STOP_BALANCING) == 0);
  }

  /** An empty cell's voltage rebounds once its load is off, so that alone is no recovery. */
  private void judgeVoltages(double seconds, double lowestMv, double highestMv, double amps) {
    judge(
        Alarm.OVERVOLTAGE,
        seconds,
        highestMv > limits.overvoltageMv,
        highestMv <= limits.overvoltageRecoveryMv);
    judge(
        Alarm.UNDERVOLTAGE,
        seconds,
        lowestMv < limits.undervoltageMv,
        lowestMv >= limits.undervoltageRecoveryMv
            || (amps > limits.idleAmps
                && lowestMv >= Math.max(limits.prechargeMv, limits.emptyMv)));
    boolean alive = lowestMv >= limits.deadMv;
    judge(Alarm.DEAD_CELL, seconds, !alive, alive);
  }

  /** Takes the current as positive in the direction that is judged. */
  private void judgeCurrent(
      double seconds,
      double amps,
      double tripAmps,
      Alarm overcurrent,
      Alarm lockout,
      Retries retries) {
    boolean wasSet = isSet(overcurrent);
    judge(overcurrent, seconds, amps > tripAmps, amps <= tripAmps);
    boolean tripped = isSet(overcurrent) && !wasSet;
    if (tripped) {
      retries.tripped();
    }
    judge(
        lockout,
        seconds,
        tripped && retries.areUsedUp(),
        amps < -limits.idleAmps || retries.hasWaitedOut());
  }

  /** With no temperature each comparison is false, so these alarms stay as they are. */
  private void judgeTemperature(double seconds, double coldest, double hottest) {
    boolean broken = Double.isNaN(coldest + hottest);
    judge(Alarm.THERMISTOR, seconds, broken, !broken);
    judgeExcess(Alarm.CHARGE_HOT, seconds, hottest - limits.chargeMaxCelsius);
    judgeExcess(Alarm.CHARGE_COLD, seconds, limits.chargeMinCelsius - coldest);
    judgeExcess(Alarm.DISCHARGE_HOT, seconds, hottest - limits.dischargeMaxCelsius);
    judgeExcess(Alarm.DISCHARGE_COLD, seconds, limits.dischargeMinCelsius - coldest);
  }

  private void judgeExcess(Alarm alarm, double seconds, double kelvin) {
    judge(alarm, seconds, kelvin > 0, kelvin <= -Limits.HYSTERESIS_KELVIN);
  }

  /**
   * A cause's time runs back down while it is absent, so one that comes and goes still trips. A
   * recovery must be unbroken.
   */
  private void judge(Alarm alarm, double seconds, boolean cause, boolean recovered) {
    int index = alarm.ordinal();
    boolean set = isSet(alarm);
    if (set ? cause || !recovered : !cause) {
      lastedSeconds[index] = set ? 0 : Math.max(0, lastedSeconds[index] - seconds / 2);
      return;
    }
    lastedSeconds[index] += seconds;
    if (set
        ? lastedSeconds[index] >= alarm.recoverySeconds
        : !judged || lastedSeconds[index] >= alarm.delaySeconds) {
      lastedSeconds[index] = 0;
      alarms ^= alarm.bit();
      context.notice(set ? alarm.label() + " is over" : alarm.label());
      context.saveSoon();
    }
  }

  /**
   * A FET that is off still passes the other direction, through its body diode, which would
   * overheat. So it is on for as long as an allowed current flows that way.
   */
  private void decideFets(double amps, boolean trusted) {
    allowsCharge = trusted;
    // The host may run from this pack, so only an alarm of its own stops the discharge.
    allowsDischarge = true;
    for (Alarm alarm : ALARMS) {
      allowsCharge &= !(isSet(alarm) && alarm.stopsCharge());
      allowsDischarge &= !(isSet(alarm) && alarm.stopsDischarge());
    }
    chargeFet = allowsCharge || (allowsDischarge && amps < -limits.idleAmps);
    dischargeFet = allowsDischarge || (allowsCharge && amps > limits.idleAmps);
  }

  private boolean isSet(Alarm alarm) {
    return (alarms & alarm.bit()) != 0;
  }

  /**
   * Applies the wanted FET and balancing state. Until a sample has been judged, the FETs stay as
   * the front end has them: off at a start, and as they were after a swap.
   */
  public void drive(AfeControl afe) {
    if (judged) {
      afe.setFets(chargeFet, dischargeFet);
    }
    afe.setBalancing(balancingMask());
  }

  /** Returns the cells to bleed, with bit 0 for the bottom one. */
  public int balancingMask() {
    return judged ? balancer.mask() : 0;
  }

  /** Returns the current that the charger is asked for. */
  public double chargeAmps() {
    return judged ? charger.amps() : 0;
  }

  /** Returns the voltage that the charger is asked for, across the whole pack. */
  public double chargeVolts() {
    return judged ? charger.volts() : 0;
  }

  /** Returns the {@link Alarm#bit} of each alarm that is set. */
  public int alarms() {
    return alarms;
  }

  public boolean allowsCharge() {
    return judged && allowsCharge;
  }

  public boolean allowsDischarge() {
    return judged && allowsDischarge;
  }

  /** Writes the state, which the gauge's own state version covers. */
  public void save(DataOutput out) throws IOException {
    out.writeShort(alarms);
    for (double seconds : lastedSeconds) {
      out.writeDouble(seconds);
    }
    out.writeBoolean(judged);
    out.writeBoolean(allowsCharge);
    out.writeBoolean(allowsDischarge);
    out.writeBoolean(chargeFet);
    out.writeBoolean(dischargeFet);
    chargeRetries.save(out);
    dischargeRetries.save(out);
    balancer.save(out);
    charger.save(out);
  }

  /** Reads the state. An earlier run's alarms stand, but its FETs wait for a new sample. */
  public void restore(DataInput in) throws IOException {
    restore(in, context.isResuming());
  }

  /**
   * Reads the state.
   *
   * @param outdated whether the cells may have changed since, so that the FETs wait for a sample
   */
  public void restore(DataInput in, boolean outdated) throws IOException {
    alarms = in.readUnsignedShort();
    for (int index = 0; index < lastedSeconds.length; index++) {
      lastedSeconds[index] = in.readDouble();
    }
    judged = in.readBoolean() && !outdated;
    allowsCharge = in.readBoolean();
    allowsDischarge = in.readBoolean();
    chargeFet = in.readBoolean();
    dischargeFet = in.readBoolean();
    chargeRetries.restore(in);
    dischargeRetries.restore(in);
    balancer.restore(in);
    charger.restore(in);
  }
}
