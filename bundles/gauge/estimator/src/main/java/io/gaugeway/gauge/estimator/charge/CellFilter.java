package io.gaugeway.gauge.estimator.charge;

import static io.gaugeway.gauge.estimator.charge.CellDynamics.BIAS;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.CHARGE;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.EARLIER_LOAD;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.HYSTERESIS;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.OFFSET;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.RESISTANCE;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.WEAR;
import static io.gaugeway.gauge.estimator.charge.CellDynamics.square;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Follows one series cell with a Gaussian sum filter: several Kalman filters, each a hypothesis
 * with a weight. Together they can stay unsure across a flat curve, which one alone cannot.
 */
final class CellFilter {
  /** The borders between the first hypotheses, in percent: closer where curves bend. */
  private static final double[] BORDERS = {
    0, 1, 3, 6, 10, 15, 20, 26, 32, 38, 44, 50, 56, 62, 68, 74, 80, 86, 91, 95, 97.5, 99, 100
  };

  /** How likely it is that a gauge wakes on a cell which has just been charged. */
  private static final double JUST_CHARGED = 0.2;

  private static final double FULL_DEVIATION = 0.004;

  // How likely it is that such a cell is well worn, and what is then expected of it.
  private static final double WORN = 0.03;
  private static final double WORN_WEAR = 1.15;
  private static final double WORN_DEVIATION = 0.12;

  /** How likely it is that the charge has changed while the gauge was not looking. */
  private static final double CHANGED_UNSEEN = 0.04;

  /** After so many windows in a row that no hypothesis explains, the charge is looked for anew. */
  private static final int OUTLIERS_UNTIL_LOST = 3;

  /** What a hypothesis's weight is multiplied by if it cannot explain a voltage that others can. */
  private static final double OUT_OF_REACH = 1e-3;

  // A first look tries so many charges each side of a hypothesis, so many deviations apart.
  private static final int POINTS_A_SIDE = 4;
  private static final double POINT_SPACING = 0.6;

  /** An offset so many deviations from the expected one has changed, or is unusually large. */
  private static final double SURPRISING = 2;

  /** A told charge is believed within this. */
  private static final double TOLD_DEVIATION = 0.005;

  final Mixture hypotheses = new Mixture();
  private final CellDynamics dynamics;
  private final Gaussian template = new Gaussian(CellDynamics.SIZE);
  private final Gaussian point = new Gaussian(CellDynamics.SIZE);
  private int outliers;

  CellFilter(CellDynamics dynamics) {
    this.dynamics = dynamics;
    template.reset(WEAR, 1, CellDynamics.FIRST_WEAR);
    template.reset(OFFSET, 0, CellDynamics.FIRST_OFFSET);
    template.reset(RESISTANCE, 1, CellDynamics.FIRST_RESISTANCE);
    spread(1);
  }

  /** Keeps only what has been learned of the cell, and gives it this charge at rest. */
  void startAt(double charge) {
    hypotheses.summarize(template);
    hypotheses.clear();
    add(charge, TOLD_DEVIATION, 1).reset(HYSTERESIS, charge < 1 ? -1 : 1, 0);
    hypotheses.normalize();
  }

  /** Keeps only what has been learned of the cell. */
  void forgetCharge() {
    hypotheses.summarize(template);
    hypotheses.clear();
    spread(1);
  }

  /** Allows that the charge may be any other by now. */
  void doubt() {
    hypotheses.summarize(template);
    hypotheses.reduceTo(Mixture.MOST - BORDERS.length - 1);
    for (int i = 0; i < hypotheses.count(); i++) {
      Gaussian cell = hypotheses.get(i);
      cell.weight *= 1 - CHANGED_UNSEEN;
      cell.reset(BIAS, 0, CellDynamics.BIAS_VOLTS);
    }
    spread(CHANGED_UNSEEN);
  }

  /** Adds hypotheses over the whole range of charge, with what the template knows of the rest. */
  private void spread(double weight) {
    for (int i = 1; i < BORDERS.length; i++) {
      double width = (BORDERS[i] - BORDERS[i - 1]) / 100;
      add(BORDERS[i] / 100 - width / 2, width / 2, weight * (1 - JUST_CHARGED) * width);
    }
    add(1, FULL_DEVIATION, weight * JUST_CHARGED * (1 - WORN));
    Gaussian worn = add(1, FULL_DEVIATION, weight * JUST_CHARGED * WORN);
    if (template.variance(WEAR) >= square(CellDynamics.FIRST_WEAR)) {
      worn.reset(WEAR, template.mean[WEAR] * WORN_WEAR, WORN_DEVIATION);
    }
    hypotheses.normalize();
  }

  private Gaussian add(double charge, double deviation, double weight) {
    Gaussian cell = hypotheses.add(template, weight);
    cell.reset(CHARGE, charge, deviation);
    cell.reset(BIAS, 0, CellDynamics.BIAS_VOLTS);
    cell.reset(EARLIER_LOAD, 0, 0);
    cell.reset(CellDynamics.SLOW_VOLTS, 0, 0);
    cell.reset(HYSTERESIS, charge < 1 ? 0 : 0.5, CellDynamics.FIRST_HYSTERESIS);
    return cell;
  }

  /**
   * Takes a first voltage, with nothing known of the load before it. A hypothesis may still span a
   * knee of the curve, so each is tried at several charges and put together from those.
   */
  void lookFirst(Window window, double volts, double rate) {
    for (int i = 0; i < hypotheses.count(); i++) {
      Gaussian cell = hypotheses.get(i);
      dynamics.wake(cell, rate);
      double deviation = Math.sqrt(cell.variance(CHARGE));
      template.weight = 0;
      for (int k = -POINTS_A_SIDE; k <= POINTS_A_SIDE; k++) {
        point.copyFrom(cell);
        double away = k * POINT_SPACING;
        point.observe(CHARGE, cell.mean[CHARGE] + away * deviation, deviation * POINT_SPACING / 2);
        point.weight *= Math.exp(-square(away) / 2);
        if (dynamics.canExplain(point, window, volts)) {
          dynamics.correct(point, 1);
          template.merge(point);
        }
      }
      if (template.weight > 0) {
        cell.copyFrom(template);
      } else {
        cell.weight *= square(square(OUT_OF_REACH));
      }
    }
    hypotheses.tidy();
  }

  void advance(Window window, boolean balancing) {
    for (int i = 0; i < hypotheses.count(); i++) {
      dynamics.advance(hypotheses.get(i), window, balancing);
    }
  }

  /** Weighs and corrects each hypothesis by the window's voltage. */
  void correct(Window window, double volts) {
    if (tryCorrect(window, volts, CellDynamics.news(window))) {
      outliers = 0;
    } else if (++outliers >= OUTLIERS_UNTIL_LOST) {
      // A capacity that is far off ends here too, so that is doubted as well.
      hypotheses.summarize(template);
      template.reset(WEAR, template.mean[WEAR], WORN_DEVIATION * template.mean[WEAR]);
      template.addVariance(RESISTANCE, square(CellDynamics.FIRST_RESISTANCE));
      hypotheses.clear();
      spread(1);
      outliers = 0;
      lookFirst(window, volts, 0);
    }
    hypotheses.tidy();
  }

  private boolean tryCorrect(Window window, double volts, double news) {
    boolean explained = false;
    for (int i = 0; i < hypotheses.count(); i++) {
      Gaussian cell = hypotheses.get(i);
      if (dynamics.canExplain(cell, window, volts)) {
        explained = true;
        dynamics.correct(cell, news);
      } else {
        cell.weight *= OUT_OF_REACH;
      }
    }
    return explained;
  }

  /** Takes what the sensor has read with no current. It may be far from what was expected. */
  void observeOffset(double rate) {
    for (int i = 0; i < hypotheses.count(); i++) {
      Gaussian cell = hypotheses.get(i);
      double surprise = square(rate - cell.mean[OFFSET]);
      if (surprise
          > square(SURPRISING) * (cell.variance(OFFSET) + square(RestDetector.DEVIATION))) {
        cell.addVariance(OFFSET, surprise);
      }
      cell.observe(OFFSET, rate, RestDetector.DEVIATION);
      CellDynamics.limit(cell);
    }
  }

  double mean(int quantity) {
    return hypotheses.mean(quantity);
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(outliers);
    hypotheses.save(out);
  }

  void restore(DataInput in) throws IOException {
    outliers = in.readUnsignedByte();
    hypotheses.restore(in);
  }
}
