package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.RA_FILTER;
import static io.gaugeway.gauge.bq27510.Parameter.RA_MAX_DELTA;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * Learns Ra. Each second, the voltage tells by what factor the cell's resistance differs from the
 * table's. That factor serves the present discharge at once, and goes into the table at each grid
 * point.
 */
final class ResistanceLearning {
  /** The depth of discharge over which a measurement is forgotten. */
  private static final double MEMORY = 0.03;

  /**
   * What the profile misses of a real cell's voltage. A load that drops less than this teaches
   * little.
   */
  private static final double DOUBT_MV = 20;

  private static final double SETTLING_SECONDS = 500;

  /** With RFACTSTEP, one update changes a resistance by at most this factor. */
  private static final double LARGEST_FACTOR = 1.5;

  /** The present factor. */
  double factor = 1;

  private final Gauging gauging;
  private double weight;

  ResistanceLearning(Gauging gauging) {
    this.gauging = gauging;
  }

  /**
   * Returns the voltage that the present load gives a cell of so many times a new one's resistance.
   */
  double millivolts(double dod, double scale) {
    LoadHistory load = gauging.load;
    double celsius = gauging.measured.celsius();
    return gauging.chemistry.millivolts(
        dod,
        celsius,
        gauging.chemistry.lagFactor(celsius, gauging.profile.qmaxMah),
        scale * load.nowMa,
        scale * load.fastMa,
        scale * load.slowMa);
  }

  /** Returns the multiple of a new cell's resistance that explains the present voltage. */
  double measuredScale(double dod) {
    double low = 0.1;
    double high = 10;
    for (int i = 0; i < 12; i++) {
      double middle = Math.sqrt(low * high);
      boolean tooLow = millivolts(dod, middle) > gauging.measured.voltageMv;
      low = tooLow ? middle : low;
      high = tooLow ? high : middle;
    }
    return Math.sqrt(low * high);
  }

  /** Takes a step of discharge, by recursive least squares on the factor's logarithm. */
  void update(double fromDod, double dod) {
    double scale = factor * gauging.profile.scale(dod);
    double expectedMv = millivolts(dod, scale);
    double slopeMv = (expectedMv - millivolts(dod, 1.02 * scale)) / 0.02;
    double share = Math.min(1, (dod - fromDod) / MEMORY);
    weight += share * (slopeMv * slopeMv - weight);
    double step =
        share
            * slopeMv
            * (expectedMv - gauging.measured.voltageMv)
            / (weight + DOUBT_MV * DOUBT_MV);
    factor = Math.max(0.1, Math.min(10, factor * (1 + Math.max(-0.2, Math.min(0.2, step)))));
    int point = RaTable.pointBelow(dod);
    if (point > RaTable.pointBelow(fromDod)) {
      updateTable(point);
    }
  }

  /** A discharge that ends between two points still teaches the next. */
  void reachEmpty(double dod) {
    updateTable(RaTable.pointBelow(dod) + 1);
  }

  /**
   * Later points move by the same ratio. Until the table has been learned once, nothing damps an
   * update.
   */
  private void updateTable(int point) {
    PackProfile profile = gauging.profile;
    Flash<Parameter> flash = gauging.flash;
    if (gauging.load.runSeconds < SETTLING_SECONDS
        || 10 * gauging.load.slowMa < flash.get(DESIGN_CAPACITY)) {
      return;
    }
    double old = Math.max(1, profile.ra[point]);
    double change = old * (factor - 1);
    if ((profile.status & PackProfile.RA_LEARNED) != 0) {
      change =
          Math.max(
              -flash.get(RA_MAX_DELTA),
              Math.min(
                  flash.get(RA_MAX_DELTA),
                  change * Math.max(0, 1 - flash.get(RA_FILTER) / 1000.0)));
    }
    double ratio = 1 + change / old;
    ratio =
        Option.RFACTSTEP.isSetIn(flash)
            ? Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, ratio))
            : ratio;
    for (int later = point; later < RaTable.POINTS; later++) {
      profile.ra[later] = Math.max(1, Math.min(Short.MAX_VALUE, profile.ra[later] * ratio));
    }
    // The first stretch has no point behind it to teach.
    profile.ra[0] *= point == 1 ? ratio : 1;
    factor /= ratio;
    if (RaTable.dod(point) > 0.8 && (profile.status & PackProfile.QMAX_LEARNED) != 0) {
      profile.status |= PackProfile.RA_LEARNED;
    }
    profile.markRaChanged();
  }

  /** A charge ends what the last discharge's factor can say. */
  void forget() {
    factor = 1;
    weight = 0;
  }

  void state(State state) {
    factor = state.number(factor);
    weight = state.number(weight);
  }
}
