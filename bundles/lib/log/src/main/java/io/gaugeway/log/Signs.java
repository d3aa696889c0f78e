package io.gaugeway.log;

import io.gaugeway.text.Names;
import java.util.List;
import java.util.regex.Pattern;

/** Finds which current charges, from a first pass over a log. */
final class Signs {
  /** A current of the other sign below this share of the peak is the meter's offset. */
  private static final double OFFSET = 0.01;

  /** The voltage must answer the current by this share of itself, to tell the sign. */
  private static final double ANSWER = 0.001;

  private static final double SAME_ANSWER = 0.01;

  /** Below this share, a column with the state of charge knows better than the voltage. */
  private static final double CLEAR_ANSWER = 0.01;

  /** A voltage that lags the current by a row can give a correlation of 0.5 with the wrong sign. */
  private static final double SURE_CORRELATION = 0.7;

  private static final int SURE_ROWS = 30;
  private static final Pattern LEVEL =
      Pattern.compile(
          "(?i)(?<![a-z])soc(?![a-z])|state.of.charge|remaining.?cap|bat(?:tery)?.?(?:%|percent|level)");

  private final Dialect dialect;
  private final Survey survey;
  private final Sample sample;
  private final List<String> notes;

  Signs(Dialect dialect, Survey survey, Sample sample, List<String> notes) {
    this.dialect = dialect;
    this.survey = survey;
    this.sample = sample;
    this.notes = notes;
  }

  /**
   * Judges the sign from the mode column, or else from how the voltage or the state of charge
   * moves.
   */
  Dialect of(Dialect written) {
    double peak = survey.peakAmps();
    boolean unsigned = Math.min(survey.maxAmps, -survey.minAmps) <= OFFSET * peak;
    double byMode = survey.modeChargeAmps - survey.modeDischargeAmps;
    if (unsigned && survey.modeChargeAmps * survey.modeDischargeAmps > 0) {
      notes.add(
          "The current has no sign. Its direction is taken from "
              + Names.quoted(written.layout().heading(Quantity.MODE).text())
              + ".");
      return written.withSign(-1, true, List.of());
    }
    if (byMode != 0) {
      return byMode > 0
          ? written
          : turnedRound(
              written,
              "as " + Names.quoted(written.layout().heading(Quantity.MODE).text()) + " says");
    }
    if (unsigned && survey.maxAmps == peak && peak > 0 && !Double.isNaN(survey.maxVolts)) {
      Directions directions =
          new Directions(
              peak
                  * Quantity.factor(written.unit(Quantity.CURRENT))
                  / Quantity.factor(dialect.unit(Quantity.CURRENT)));
      Survey unused = new Survey(written, directions);
      directions.finish();
      Dialect turning = written.withSign(directions.first, false, directions.turns);
      // Under a load that varies, the voltage also rises in a discharge. It then answers the
      // current better with no turns.
      if (!directions.turns.isEmpty()
          && new Survey(turning, row -> {}).correlation()
              >= (1 - SAME_ANSWER) * Math.abs(survey.correlation())) {
        notes.add(
            "The current has no sign. Its direction is taken from the voltage, and changes "
                + (directions.turns.size() == 1 ? "once." : directions.turns.size() + " times."));
        return turning;
      }
    }
    double answer = survey.voltsWithAmps / peak / survey.maxVolts;
    if (survey.rows >= SURE_ROWS && Math.abs(survey.correlation()) > SURE_CORRELATION) {
      answer = Math.signum(survey.correlation());
    }
    if (peak > 0 && !(Math.abs(answer) > CLEAR_ANSWER)) {
      double level = levelWithAmps(written.layout());
      if (level != 0) {
        return level > 0 ? written : turnedRound(written, "as the state of charge falls with it");
      }
    }
    if (answer < -ANSWER) {
      return turnedRound(written, "as the voltage falls with it");
    }
    if (peak > 0 && (Double.isNaN(answer) || answer < ANSWER)) {
      notes.add("No voltage tells the current's sign. Positive is taken to charge.");
    }
    return written;
  }

  private Dialect turnedRound(Dialect written, String reason) {
    notes.add("Positive current discharges here, " + reason + ". The sign is turned round.");
    return written.withSign(-1, false, List.of());
  }

  /** Returns how far the columns of the charge that is left rise with the current. */
  private double levelWithAmps(Layout layout) {
    double moved = 0;
    for (int column = 0; column < layout.width(); column++) {
      if (LEVEL.matcher(layout.headings().get(column).text()).find()) {
        double[] level = sample.asWritten(column);
        double[] amps = sample.of(Quantity.CURRENT, layout.column(Quantity.CURRENT));
        for (int row = 1; row < level.length; row++) {
          moved += (amps[row] + amps[row - 1]) * (level[row] - level[row - 1]);
        }
      }
    }
    return moved;
  }
}
