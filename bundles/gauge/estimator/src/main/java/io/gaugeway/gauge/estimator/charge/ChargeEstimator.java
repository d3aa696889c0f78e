package io.gaugeway.gauge.estimator.charge;

import static io.gaugeway.gauge.estimator.charge.CellDynamics.CHARGE;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.OFFSET;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.RESISTANCE;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.WEAR;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.square;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.gauge.estimator.charge.ReportedCharge.End;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Estimates a pack's charge from its samples. It counts at each sample. Once a window it corrects
 * each cell's filter, and works out what the weakest cell can still deliver. It allocates nothing
 * in a step.
 */
public final class ChargeEstimator {
  private static final double WINDOW_SECONDS = 10;

  /** A first look has no length, and is taken as a window this short. */
  private static final double LOOK_SECONDS = 1e-3;

  private static final double CONFIDENCE = 0.95;

  /** The predicted cut-off is off by this charge, and by this share of what it leaves unused. */
  private static final double END_DEVIATION = 0.005;

  private static final double END_SHARE = 0.08;

  /** The share of the bound, beyond that of a sure gauge, that is taken off the estimate. */
  private static final double PRUDENCE = 0.35;

  /** What rounding to whole points adds to the bound. */
  private static final double ROUNDING_POINTS = 0.5;

  /** Health is the capacity at this rate and temperature, against the nameplate's. */
  private static final double RATED_RATE = 1;

  private static final double RATED_CELSIUS = 25;

  // A charge may end so far below or above where the model says.
  private static final double TOP_BELOW = 0.04;
  private static final double TOP_ABOVE = 0.01;

  /** A smaller current counts as neither a charge nor a discharge. */
  private static final double RESTING_RATE = 0.002;

  /** What the gauge lacks before it can count. */
  private enum Start {
    COUNTING,
    /** It has a charge from before, which the next sample may or may not bear out. */
    DOUBTFUL,
    UNKNOWN
  }

  private final CellTables tables;
  private final CellFilter[] cells;
  private final Window window;
  private final CutoffPredictor cutoff;
  private final EndDetector ends;
  private final RestDetector rests = new RestDetector();
  private final ReportedCharge reported = new ReportedCharge();
  private final double designAh;

  /** The charge at the charging voltage, by the model. */
  private final double modelTop;

  private Start start = Start.UNKNOWN;
  private int balanced;
  private double celsius = RATED_CELSIUS;
  private double rate;

  /** The fullest cell's charge at the end of a charge. */
  private double top;

  // Worked out once a window. The remaining charge is also counted in between.
  private double remaining;
  private double full = 1;
  private double boundPoints = 100;
  private double offset;
  private double resistance = 1;
  private double ratedCapacity = 1;

  /**
   * Makes an estimator that knows nothing of the charge. It keeps no reference to the profile.
   *
   * @param emptyMv the voltage under load at which a cell is empty
   * @param fullMv the voltage to which a cell is charged
   * @param taperAmps the current at which a charge ends
   */
  public ChargeEstimator(
      CellProfile profile, CellsRating rating, double emptyMv, double fullMv, double taperAmps) {
    tables = new CellTables(profile);
    designAh = rating.capacityMah() / 1000;
    CellDynamics dynamics = new CellDynamics(tables);
    cells = new CellFilter[rating.series()];
    Arrays.setAll(cells, i -> new CellFilter(dynamics));
    window = new Window(cells.length);
    cutoff = new CutoffPredictor(tables, emptyMv / 1000);
    ends = new EndDetector(emptyMv, fullMv, taperAmps / tables.capacityAh);
    top = 1;
    while (fullMv < rating.fullMv() && top > 0.1 && tables.restingVolts(top, 1) > fullMv / 1000) {
      top -= 0.001;
    }
    modelTop = top;
    summarize();
  }

  /** Tells it the charge of cells at rest. */
  public void startAt(double socPercent) {
    for (CellFilter cell : cells) {
      cell.startAt(socPercent / 100);
    }
    start = Start.COUNTING;
    ends.reach(socPercent / 100 >= top ? End.FULL : End.NEITHER);
    summarize();
    reported.percent = prudentPercent();
  }

  /** Says that time has passed unseen. The next sample decides whether the charge still fits. */
  public void doubt() {
    if (start == Start.COUNTING) {
      start = Start.DOUBTFUL;
      ends.reach(End.NEITHER);
      for (CellFilter cell : cells) {
        cell.doubt();
      }
    }
  }

  /** Forgets the charge, and keeps what it has learned of the cells and the sensor. */
  public void forgetCharge() {
    start = Start.UNKNOWN;
    ends.reach(End.NEITHER);
    for (CellFilter cell : cells) {
      cell.forgetCharge();
    }
    summarize();
  }

  /**
   * Takes a sample.
   *
   * @param seconds the time that it covers; 0 for a look in which nothing is counted
   * @param celsius the cells' temperature, or NaN if it is unknown
   * @param balancing a bit for each cell that is being bled
   */
  public void step(double seconds, double[] cellMv, double amps, double celsius, int balancing) {
    double lowestMv = Double.POSITIVE_INFINITY;
    double highestMv = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < cells.length; cell++) {
      lowestMv = Math.min(lowestMv, cellMv[cell]);
      highestMv = Math.max(highestMv, cellMv[cell]);
    }
    if (!Double.isFinite(amps + lowestMv + highestMv)) {
      return;
    }
    this.celsius = Double.isFinite(celsius) ? celsius : this.celsius;
    tables.setCelsius(this.celsius);
    double measured = amps / tables.capacityAh;
    rate = measured - offset;
    if (start != Start.COUNTING) {
      lookFirst(measured, cellMv);
    }
    if (seconds <= 0) {
      return;
    }
    window.fastRate = approach(window.fastRate, measured, seconds / tables.fastSeconds);
    window.slowRate = approach(window.slowRate, measured, seconds / tables.slowSeconds);
    window.add(seconds, measured, cellMv);
    balanced |= balancing;
    double slowRate = window.slowRate - offset;
    cutoff.record(seconds, rate, window.fastRate - offset, lowestMv / 1000);

    double charge = rate * seconds / CellTables.SECONDS_AN_HOUR;
    remaining += charge;
    boolean charged = ends.take(seconds, rate, slowRate, lowestMv, highestMv, reported.percent);
    if (window.seconds() >= WINDOW_SECONDS || charged) {
      closeWindow(ends.isHeld(highestMv) && measured > 0);
      if (charged) {
        top = CellTables.clamp(fullestCharge(), modelTop - TOP_BELOW, modelTop + TOP_ABOVE);
      }
      summarize();
    }
    int direction = Math.abs(rate) < RESTING_RATE ? 0 : rate > 0 ? 1 : -1;
    reported.follow(
        seconds, 100 * charge / full, direction, prudentPercent(), errorPercent(), ends.end());
  }

  /** Also ends a decay before it reaches subnormal numbers, which processors handle very slowly. */
  private static double approach(double value, double goal, double timeConstants) {
    double gap = (value - goal) * Math.exp(-timeConstants);
    return Math.abs(gap) < CellDynamics.NEGLIGIBLE ? goal : goal + gap;
  }

  private void lookFirst(double measured, double[] cellMv) {
    window.clear();
    window.fastRate = measured / 2;
    window.slowRate = 0;
    window.add(LOOK_SECONDS, measured, cellMv);
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].lookFirst(window, window.meanVolts(cell), rate);
    }
    window.clear();
    summarize();
    // No one has seen a value yet, so this is no jump.
    reported.percent = prudentPercent();
    start = Start.COUNTING;
  }

  private void closeWindow(boolean mayBeCharging) {
    boolean rested = rests.take(window, tables.slope(cells[0].mean(CHARGE)), mayBeCharging);
    for (int i = 0; i < cells.length; i++) {
      cells[i].advance(window, ((balanced >> i) & 1) == 1);
      if (rested) {
        cells[i].observeOffset(rests.rate());
      }
      cells[i].correct(window, window.meanVolts(i));
    }
    window.clear();
    balanced = 0;
  }

  private double fullestCharge() {
    double fullest = 0;
    for (CellFilter cell : cells) {
      fullest = Math.max(fullest, cell.mean(CHARGE));
    }
    return fullest;
  }

  /** Turns the cells' estimates into the pack's. */
  private void summarize() {
    CellFilter weakest = cells[0];
    double least = Double.POSITIVE_INFINITY;
    double room = Double.POSITIVE_INFINITY;
    double wear = 0;
    double offsets = 0;
    double resistances = 0;
    for (CellFilter cell : cells) {
      double ownWear = cell.mean(WEAR);
      double charge = cell.mean(CHARGE);
      double left = (charge - cutoff.expectedEnd * cell.mean(RESISTANCE)) / ownWear;
      if (left < least) {
        least = left;
        weakest = cell;
      }
      room = Math.min(room, (top - charge) / ownWear);
      wear = Math.max(wear, ownWear);
      offsets += cell.mean(OFFSET);
      resistances += cell.mean(RESISTANCE);
    }
    offset = offsets / cells.length;
    resistance = resistances / cells.length;

    tables.setCelsius(RATED_CELSIUS);
    double ratedRate = RATED_RATE * designAh / tables.capacityAh;
    ratedCapacity = (1 - cutoff.steadyEnd(ratedRate, wear, resistance)) / wear;
    tables.setCelsius(celsius);

    cutoff.predict(weakest, window.slowRate - offset);
    double charge = weakest.mean(CHARGE);
    double ownWear = weakest.mean(WEAR);
    remaining = Math.max(0, charge - Math.max(0, cutoff.expectedEnd)) / ownWear;
    full = Math.max(0.01, remaining + Math.max(0, room));

    // The nearer the pack is to full, the less it matters where it will end.
    double endVariance =
        square(1 - remaining / full)
            * (cutoff.endVariance + square(END_SHARE * cutoff.expectedEnd));
    boundPoints =
        100
            * weakest.hypotheses.bound(charge, endVariance + square(END_DEVIATION), CONFIDENCE)
            / (ownWear * full);
  }

  private double estimatePercent() {
    return CellTables.clamp(100 * remaining / full, 0, 100);
  }

  /** Too much shown does more harm than too little, so an unsure gauge says less than its mean. */
  private double prudentPercent() {
    double doubt = Math.max(0, boundPoints - ReportedCharge.SURE_POINTS);
    return Math.max(0, estimatePercent() - PRUDENCE * doubt);
  }

  /** Returns what can still be delivered, as a share of what a full pack would deliver. */
  public double socPercent() {
    return reported.percent;
  }

  /** Returns how many points the truth is at most from {@link #socPercent}, 95 % of the time. */
  public double errorPercent() {
    double behind = Math.abs(estimatePercent() - reported.percent);
    double most = Math.max(reported.percent, 100 - reported.percent);
    return Math.min(most, Math.hypot(boundPoints, behind) + ROUNDING_POINTS);
  }

  public double remainingMah() {
    return fullMah() * reported.percent / 100;
  }

  /** Returns what a full pack would deliver, under the recent load and at this temperature. */
  public double fullMah() {
    return 1000 * full * tables.capacityAh;
  }

  /** Returns what the weakest cell delivers at 1C and 25 °C, against its nameplate. */
  public double healthPercent() {
    return 100 * ratedCapacity * tables.capacityAh / designAh;
  }

  /** Returns the last sample's current, less the sensor's offset. */
  public double amps() {
    return rate * tables.capacityAh;
  }

  public double offsetAmps() {
    return offset * tables.capacityAh;
  }

  /** Returns the cells' resistance against the model's. */
  public double resistancePercent() {
    return 100 * resistance;
  }

  /** Returns whether a charge has ended, and next to nothing has been drawn since. */
  public boolean isFull() {
    return ends.end() == End.FULL && reported.percent >= 100;
  }

  /** Returns whether a cell has reached its cut-off, and next to nothing has been charged since. */
  public boolean isEmpty() {
    return ends.end() == End.EMPTY && reported.percent <= 0;
  }

  public void save(DataOutput out) throws IOException {
    out.writeByte(start.ordinal());
    out.writeShort(balanced);
    Doubles.write(
        out, celsius, rate, top, remaining, full, boundPoints, offset, resistance, ratedCapacity);
    window.save(out);
    cutoff.save(out);
    ends.save(out);
    rests.save(out);
    reported.save(out);
    for (CellFilter cell : cells) {
      cell.save(out);
    }
  }

  /** Takes the state of an estimator with as many cells. */
  public void restore(DataInput in) throws IOException {
    start = Start.values()[Doubles.readUpTo(in, Start.values().length - 1)];
    balanced = in.readUnsignedShort();
    celsius = Doubles.read(in);
    rate = Doubles.read(in);
    top = Doubles.read(in);
    remaining = Doubles.read(in);
    full = Doubles.read(in);
    boundPoints = Doubles.read(in);
    offset = Doubles.read(in);
    resistance = Doubles.read(in);
    ratedCapacity = Doubles.read(in);
    window.restore(in);
    cutoff.restore(in);
    ends.restore(in);
    rests.restore(in);
    reported.restore(in);
    for (CellFilter cell : cells) {
      cell.restore(in);
    }
  }
}
