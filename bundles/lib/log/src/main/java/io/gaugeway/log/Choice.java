package io.gaugeway.log;

import static io.gaugeway.log.Quantity.CURRENT;
import static io.gaugeway.log.Quantity.TEMPERATURE;
import static io.gaugeway.log.Quantity.TIME;
import static io.gaugeway.log.Quantity.VOLTAGE;
import static java.util.Objects.requireNonNull;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Chooses a log's columns. Names propose candidates ({@link Columns}), and physical tests give them
 * more points ({@link Evidence}). The assignment with the most points wins. A runner-up that comes
 * close is named, and stops the reading if it would change the totals.
 */
final class Choice {
  /** A smaller lead decides nothing. */
  private static final int DECISIVE = ColumnScore.WORD - 2;

  /** A runner-up with other totals is named unless it is this far behind. */
  private static final int CLEAR = 3 * ColumnScore.WORD / 2;

  private static final int MOST_CANDIDATES = 8;
  private static final double SAME_TOTALS = 0.02;

  /**
   * What probes read in °C when nothing is connected: most, a DS18B20, and a thermistor's input.
   */
  private static final List<Double> UNCONNECTED = List.of(0.0, -127.0, 85.0, -40.0, -50.0);

  /** A candidate for each quantity, and its points by what earned them. */
  private record Assignment(Map<Quantity, Candidate> columns, Map<String, Double> earned) {
    Candidate of(Quantity quantity) {
      return requireNonNull(columns.get(quantity));
    }

    double points() {
      return earned.values().stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  /** The table with the chosen columns. */
  final Layout layout;

  /** Why each column won over its runner-up, as sentences. */
  final List<String> reasons = new ArrayList<>();

  private final Container container;
  private final Sample sample;
  private final List<String> notes;
  private final Map<Quantity, List<Candidate>> candidates = new EnumMap<>(Quantity.class);
  private final Evidence evidence;
  private final Map<List<Object>, Double> results = new HashMap<>();

  /**
   * @throws InputException if two columns fit alike and give other totals
   */
  Choice(Container container, Sample sample, LogOptions options, List<String> notes) {
    this.container = container;
    this.sample = sample;
    this.notes = notes;
    Layout found = container.layout;
    Columns named = new Columns(found.headings(), found.sample(), options);
    Cells cells = new Cells(sample);
    for (Quantity quantity : List.of(TIME, VOLTAGE, CURRENT, TEMPERATURE)) {
      List<Candidate> proposed = new ArrayList<>(named.candidates(quantity));
      boolean isTold = options.columns().containsKey(quantity);
      if (quantity == VOLTAGE && (!isTold || proposed.isEmpty())) {
        for (Candidate set : cells.evident()) {
          proposed.removeIf(cell -> set.columns().contains(cell.column()));
          proposed.add(set);
        }
      } else if (quantity == TEMPERATURE && !isTold) {
        dropUnconnected(proposed, Sample.ofFirstRows(found, options));
      }
      proposed.sort(Comparator.comparingInt(Candidate::points).reversed());
      if (!proposed.isEmpty()) {
        candidates.put(quantity, proposed.subList(0, Math.min(proposed.size(), MOST_CANDIDATES)));
      }
    }
    evidence = new Evidence(sample, candidates, cells);

    List<Assignment> ranked =
        assignments()
            .map(this::scored)
            .sorted(Comparator.comparingDouble(Assignment::points).reversed())
            .toList();
    Assignment best = ranked.get(0);
    for (Quantity quantity : candidates.keySet()) {
      compare(quantity, best, ranked);
      if (quantity != TIME
          && !options.columns().containsKey(quantity)
          && ColumnScore.isElsewhere(sample.heading(best.of(quantity)))) {
        notes.add(
            "The %s is %s, which by its name is not the battery's. No column fits better."
                .formatted(quantity.key(), name(best.of(quantity))));
      }
    }
    noteLoad(best.of(CURRENT));
    List<Integer> added = candidates.containsKey(VOLTAGE) ? cells.of(best.of(VOLTAGE)) : List.of();
    if (added.isEmpty() && !cells.evident().isEmpty()) {
      notes.add(
          Names.quoted(sample.heading(cells.evident().get(0)).text())
              + " and its like do not add up to the voltage, so they are not taken as cells.");
    }
    layout = found.with(best.columns(), added);
  }

  /** Some solar controllers call what they put out the battery's current. */
  private void noteLoad(Candidate current) {
    for (Candidate load : requireNonNull(candidates.get(CURRENT))) {
      if (!load.equals(current)
          && sample.heading(load).words().contains("load")
          && sample.layout.headings().stream().anyMatch(ColumnScore::isSolar)
          && Sample.quantile(sample.of(load), 1) > 0
          && Sample.quantile(sample.of(current), 0) == 0) {
        notes.add(
            "%s never discharges, though %s flows. If it is the charger's output, the totals lack the load."
                .formatted(name(current), name(load)));
      }
    }
  }

  /** The rest of the file is only looked at if the first rows leave a doubt. */
  private void dropUnconnected(List<Candidate> probes, Sample first) {
    List<Candidate> dead =
        probes.stream()
            .filter(probe -> isUnconnected(first.of(probe)) && isUnconnected(sample.of(probe)))
            .toList();
    if (!dead.isEmpty()) {
      notes.add(
          "%s never moves from what a probe reads when it is not connected, so it is not used. --column temperature=%d uses it."
              .formatted(name(dead.get(0)), dead.get(0).column() + 1));
    }
    probes.removeAll(dead);
  }

  private static boolean isUnconnected(double[] celsius) {
    double value = Sample.quantile(celsius, 0);
    return Sample.range(celsius) == 0
        && (value < RowReader.COLDEST_CELSIUS || UNCONNECTED.contains(value + 0.0));
  }

  /** Returns each way to give every quantity one of its candidates. */
  private Stream<Map<Quantity, Candidate>> assignments() {
    List<Map<Quantity, Candidate>> all = List.of(Map.of());
    for (List<Candidate> ofOneQuantity : candidates.values()) {
      List<Map<Quantity, Candidate>> longer = new ArrayList<>();
      for (Map<Quantity, Candidate> start : all) {
        for (Candidate candidate : ofOneQuantity) {
          Map<Quantity, Candidate> next = new HashMap<>(start);
          next.put(candidate.quantity(), candidate);
          longer.add(next);
        }
      }
      all = longer;
    }
    return all.stream();
  }

  /** A test that has nothing to choose between is not run, so a plain log is never sampled. */
  private Assignment scored(Map<Quantity, Candidate> columns) {
    Map<String, Double> earned = new LinkedHashMap<>();
    for (Evidence.Test test : evidence.tests) {
      if (columns.keySet().containsAll(test.about())
          && test.about().stream().anyMatch(of -> requireNonNull(candidates.get(of)).size() > 1)) {
        List<Candidate> tested = test.about().stream().map(columns::get).toList();
        double result =
            results.computeIfAbsent(
                List.of(test, tested), unused -> test.result().applyAsDouble(tested));
        earned.merge(test.finding(), test.points() * result, Double::sum);
      }
    }
    earned.put("its name fits", columns.values().stream().mapToDouble(Candidate::points).sum());
    return new Assignment(columns, earned);
  }

  /** Says why the best has this quantity's column, and how close the others came. */
  private void compare(Quantity quantity, Assignment best, List<Assignment> ranked) {
    Candidate winner = best.of(quantity);
    List<Assignment> rivals =
        ranked.stream().filter(other -> !other.of(quantity).equals(winner)).toList();
    if (rivals.isEmpty()) {
      return;
    }
    // A twin of the winner must not hide a rival with other totals.
    Assignment rival =
        rivals.stream()
            .takeWhile(other -> best.points() - other.points() < CLEAR)
            .filter(other -> !haveSameTotals(winner, other.of(quantity)))
            .findFirst()
            .orElse(rivals.get(0));
    Candidate second = rival.of(quantity);
    double lead = best.points() - rival.points();
    boolean matters = lead < CLEAR && !haveSameTotals(winner, second);
    // Where neither name says "the battery's", a small lead may be chance.
    boolean namesTie =
        Stream.of(winner, second)
            .noneMatch(each -> ColumnScore.qualifiers(sample.heading(each), quantity).isEmpty());
    if (matters && (lead < DECISIVE || (namesTie && quantity != TIME))) {
      throw new InputException(
          "%s:%d: both %s and %s could be the %s, and the totals differ. Choose with %s or %s."
              .formatted(
                  container.file,
                  Math.max(1, container.layout.headerLine()),
                  name(winner),
                  name(second),
                  quantity.key(),
                  option(winner),
                  option(second)));
    }
    if (matters || (lead < DECISIVE && quantity != TIME)) {
      notes.add(
          "The %s is %s, but could be %s. %s chooses that."
              .formatted(quantity.key(), name(winner), name(second), option(second)));
    }
    List<String> findings =
        best.earned().entrySet().stream()
            .filter(e -> e.getValue() - rival.earned().getOrDefault(e.getKey(), 0.0) >= 5)
            .map(Map.Entry::getKey)
            .toList();
    if (!findings.isEmpty()) {
      reasons.add(
          "The %s is %s rather than %s: %s."
              .formatted(quantity.key(), name(winner), name(second), String.join("; ", findings)));
    }
  }

  private boolean haveSameTotals(Candidate one, Candidate other) {
    if (one.quantity() == TEMPERATURE) {
      return true;
    }
    double[] mine = sample.of(one);
    double[] theirs = sample.of(other);
    return switch (one.quantity()) {
      case TIME -> evidence.agree(one, other);
      case VOLTAGE -> Physics.mismatch(mine, theirs, 1) < SAME_TOTALS;
      default -> {
        // A mean of the current differs from row to row, but moves the same charge.
        double[] moved = {Arrays.stream(mine).map(Math::abs).sum()};
        double[] movedToo = {Arrays.stream(theirs).map(Math::abs).sum()};
        yield Stream.concat(
                sample.factors(one).stream().map(factor -> 1 / factor),
                sample.factors(other).stream())
            .anyMatch(
                factor ->
                    Physics.mismatch(moved, movedToo, factor) < SAME_TOTALS
                        && Physics.mismatch(mine, theirs, factor) < 10 * SAME_TOTALS);
      }
    };
  }

  private String name(Candidate candidate) {
    return Names.quoted(sample.heading(candidate).text())
        + (candidate.isSingle() ? "" : " with its like");
  }

  /** With no column for the voltage, it is the cells' sum. */
  private static String option(Candidate candidate) {
    return "--column "
        + candidate.quantity().key()
        + "="
        + (candidate.quantity() == VOLTAGE && !candidate.isSingle()
            ? "none"
            : Integer.toString(candidate.column() + 1));
  }
}
