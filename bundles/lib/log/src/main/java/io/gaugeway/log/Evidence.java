package io.gaugeway.log;

import static io.gaugeway.log.Quantity.CHARGE;
import static io.gaugeway.log.Quantity.CURRENT;
import static io.gaugeway.log.Quantity.TIME;
import static io.gaugeway.log.Quantity.VOLTAGE;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The physical tests by which candidates earn points, on the scale of {@link ColumnScore}. */
final class Evidence {
  /**
   * One test.
   *
   * @param about the quantities whose candidates it is given, in this order
   * @param finding what it says of a candidate that does better than another
   * @param result from 0 for failed or unknown, to 1 for passed
   */
  record Test(
      int points, List<Quantity> about, String finding, ToDoubleFunction<List<Candidate>> result) {}

  private static final double COUNT_TOLERANCE = 0.1;
  private static final double POWER_TOLERANCE = 0.05;
  private static final double CLOCK_TOLERANCE = 0.15;
  private static final double LOWEST_VOLTS = 0.3;

  /** A full battery has less than this many times the voltage of an empty one. */
  private static final double WIDEST_SWING = 2.5;

  private static final Set<String> POWER = Quantity.words("power w mw kw watt watts leistung");

  // Another battery's voltage answers its current too, so an answer alone is worth less than a
  // word.
  // spotless:off
  final List<Test> tests = List.of(
      new Test(8, List.of(VOLTAGE, CURRENT), "the voltage answers the current", this::answer),
      new Test(42, List.of(VOLTAGE, CURRENT), "the voltage answers the current", this::isBestMatch),
      new Test(30, List.of(VOLTAGE, CURRENT), "the power is voltage times current", this::givesPower),
      new Test(40, List.of(TIME, CURRENT), "a charge column is the current's integral", this::givesCharge),
      new Test(50, List.of(VOLTAGE), "the cells add up to it", this::isOfTheCells),
      new Test(50, List.of(VOLTAGE), "it stays in a battery's range", this::staysInRange),
      new Test(25, List.of(VOLTAGE), "it moves", this::moves),
      new Test(25, List.of(CURRENT), "it is not always 0", this::flows),
      new Test(50, List.of(CURRENT), "it is no running total", this::isNoTotal),
      new Test(80, List.of(TIME), "it never restarts or stands still", this::runsOn),
      new Test(25, List.of(TIME), "it agrees with the dates", this::agreesWithDates));
  // spotless:on

  private final Sample sample;
  private final Map<Quantity, List<Candidate>> candidates;
  private final Cells cells;
  private final Map<List<Candidate>, Double> answers = new HashMap<>();

  Evidence(Sample sample, Map<Quantity, List<Candidate>> candidates, Cells cells) {
    this.sample = sample;
    this.candidates = candidates;
    this.cells = cells;
  }

  private static double passed(boolean passed) {
    return passed ? 1 : 0;
  }

  private Stream<Candidate> all(Quantity quantity) {
    return candidates.getOrDefault(quantity, List.of()).stream();
  }

  private double answer(List<Candidate> pair) {
    return answers.computeIfAbsent(
        pair, unused -> Physics.answer(sample.of(pair.get(0)), sample.of(pair.get(1))));
  }

  /** Fails as far as the voltage answers another current better, or another voltage the current. */
  private double isBestMatch(List<Candidate> pair) {
    return 1
        + answer(pair)
        - Stream.concat(
                all(VOLTAGE).map(voltage -> List.of(voltage, pair.get(1))),
                all(CURRENT).map(current -> List.of(pair.get(0), current)))
            .mapToDouble(this::answer)
            .max()
            .orElseThrow();
  }

  /** "Aux power" bears out "Aux current", but not that this is the battery's. */
  private boolean speaksForTheBattery(int column, Candidate current) {
    Heading witness = sample.layout.headings().get(column);
    return !ColumnScore.isElsewhere(witness)
        && Collections.disjoint(
            witness.words(), ColumnScore.qualifiers(sample.heading(current), CURRENT));
  }

  private double givesPower(List<Candidate> pair) {
    double[] volts = sample.of(pair.get(0));
    double[] amps = sample.of(pair.get(1));
    double[] watts =
        IntStream.range(0, amps.length).mapToDouble(row -> volts[row] * amps[row]).toArray();
    return passed(
        flows(pair.subList(1, 2)) > 0
            && sample
                .columns()
                .filter(column -> sample.layout.headings().get(column).hasAny(POWER))
                .filter(column -> speaksForTheBattery(column, pair.get(1)))
                .mapToObj(sample::asWritten)
                .anyMatch(
                    power ->
                        Stream.of(1e-3, 1.0, 1e3)
                            .anyMatch(
                                unit -> Physics.mismatch(watts, power, unit) < POWER_TOLERANCE)));
  }

  private double givesCharge(List<Candidate> pair) {
    for (int column : counters(sample).toArray()) {
      for (double time : sample.factors(pair.get(0))) {
        for (double current : sample.factors(pair.get(1))) {
          if (speaksForTheBattery(column, pair.get(1))
              && counts(sample, column, pair.get(0), pair.get(1), time * current)) {
            return 1;
          }
        }
      }
    }
    return 0;
  }

  /** Returns the columns in a unit of charge. */
  static IntStream counters(Sample sample) {
    return sample.columns().filter(i -> sample.layout.headings().get(i).unit(CHARGE) != null);
  }

  /** Returns whether a counter is the integral of a current over a time, times a factor. */
  static boolean counts(
      Sample sample, int counter, Candidate time, Candidate current, double factor) {
    return IntStream.of(1, -1)
        .mapToDouble(
            direction ->
                Physics.countPerAmpHour(
                    sample.of(CHARGE, counter), sample.of(current), sample.of(time), direction))
        .anyMatch(share -> Math.abs(share / factor - 1) < COUNT_TOLERANCE);
  }

  private double isOfTheCells(List<Candidate> voltage) {
    return passed(cells.bearOut(voltage.get(0)));
  }

  private double staysInRange(List<Candidate> voltage) {
    double[] volts = sample.of(voltage.get(0));
    double low = Sample.quantile(volts, 0.15);
    return passed(low > LOWEST_VOLTS && Sample.quantile(volts, 0.95) < WIDEST_SWING * low);
  }

  private double moves(List<Candidate> voltage) {
    return passed(Sample.range(sample.of(voltage.get(0))) > 0);
  }

  private double flows(List<Candidate> current) {
    return passed(Arrays.stream(sample.of(current.get(0))).anyMatch(amps -> amps != 0));
  }

  private double isNoTotal(List<Candidate> current) {
    return passed(!Physics.onlyGrows(sample.of(current.get(0))));
  }

  private TimeColumn.Form form(Candidate time) {
    return Columns.timeForm(sample.layout, time.column());
  }

  private double runsOn(List<Candidate> time) {
    double[] seconds = sample.of(time.get(0));
    TimeColumn.Form form = form(time.get(0));
    return passed(
        Arrays.stream(Physics.strides(seconds)).filter(stride -> stride == 0).count() < 2
            && (form == TimeColumn.Form.DATE
                || !Physics.restarts(seconds, form == TimeColumn.Form.CLOCK)));
  }

  private double agreesWithDates(List<Candidate> time) {
    return passed(
        all(TIME).anyMatch(date -> form(date) == TimeColumn.Form.DATE && agree(time.get(0), date)));
  }

  /** Returns whether two times keep the same pace, but for a pause here and there. */
  boolean agree(Candidate one, Candidate other) {
    double[] paces =
        Physics.ratios(Physics.strides(sample.of(one)), Physics.strides(sample.of(other)));
    return sample.factors(one).stream()
        .flatMap(mine -> sample.factors(other).stream().map(theirs -> theirs / mine))
        .anyMatch(pace -> Physics.mostlyNear(paces, pace, CLOCK_TOLERANCE));
  }
}
