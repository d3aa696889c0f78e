package io.gaugeway.runtime.scenario;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Field;
import io.gaugeway.api.Quality;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Durations;
import io.gaugeway.text.Measure;
import io.gaugeway.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one step. Its phrasing follows PyBaMM's experiments, and letter case is free. */
final class StepParser {
  private static final List<String> VERBS =
      List.of("Discharge", "Charge", "Hold", "Rest", "Follow", "Set", "Inject", "Clear", "Expect");
  private static final Pattern LOAD =
      Pattern.compile(
          "(?:at (.+?))?(?: ?\\bfor (.+?))?(?:(?: or)? ?\\buntil (.+?))?(?: or for (.+))?");
  private static final String UP_TO = "at up to ";
  private static final Pattern SHARE_OF_C = Pattern.compile("c ?/ ?(.+)");
  private static final List<String> FIELDS = Arrays.stream(Field.values()).map(Field::key).toList();
  private static final Step.Amount NOTHING = new Step.Amount(0, Step.Unit.AMPS);

  private StepParser() {}

  /**
   * Returns the step that a text asks for.
   *
   * @throws IllegalArgumentException with the cause and how to fix it
   */
  static Step parse(String text, Origin origin) {
    String[] words = text.strip().split("[\\h\\v]+", 2);
    String rest = words.length > 1 ? words[1] : "";
    String lower = Names.spaced(rest).toLowerCase(Locale.ROOT);
    return switch (words[0].toLowerCase(Locale.ROOT)) {
      case "discharge" -> load(Step.Mode.DISCHARGE, lower, "Discharge at 2 A for 30 minutes");
      case "charge" ->
          lower.startsWith(UP_TO)
              ? limitedCharge(lower)
              : load(Step.Mode.CHARGE, lower, "Charge at 0.5C until 16.8 V");
      case "hold" -> load(Step.Mode.HOLD, lower, "Hold at 16.8 V until C/20");
      case "rest" ->
          new Step.Load(
              Step.Mode.REST,
              NOTHING,
              Durations.seconds(match("for (.+)", lower, "Rest for 1 hour").group(1)),
              null,
              false);
      case "follow" ->
          new Step.Follow(
              origin.resolve(match("[\"']?(.+?)[\"']?", rest, "Follow drive.csv").group(1)));
      case "set" -> change(match("(\\H++)\\h++to\\h++(.+)", rest, "Set ambient to 0 degC"));
      case "inject" ->
          inject(match("(\\S+)(?: for (.+))?", lower, "Inject bus-nack for 10 seconds"));
      case "clear" -> new Step.Inject(match("\\S+", lower, "Clear bus-nack").group(), 0);
      case "expect" -> expectation(lower);
      default ->
          throw new IllegalArgumentException(
              "there is no such step. " + Names.suggest(words[0], VERBS));
    };
  }

  private static Matcher match(String form, String text, String example) {
    Matcher matcher = Pattern.compile(form, Pattern.CASE_INSENSITIVE).matcher(text);
    if (!matcher.matches()) {
      throw misworded(example);
    }
    return matcher;
  }

  private static IllegalArgumentException misworded(String example) {
    return new IllegalArgumentException("write it like '" + example + "'.");
  }

  /** A charger that obeys the gauge, and has only so much to give, such as a solar array's. */
  private static Step limitedCharge(String text) {
    String example = "Charge at up to 500 W for 2 hours";
    Step.Load plain = load(Step.Mode.CHARGE, "at " + text.substring(UP_TO.length()), example);
    if (plain.until() != null) {
      throw misworded(example);
    }
    return new Step.Load(
        Step.Mode.SMART_CHARGE, plain.at(), plain.seconds(), null, plain.toTheEnd());
  }

  private static Step.Load load(Step.Mode mode, String text, String example) {
    Matcher parts = LOAD.matcher(text);
    if (!parts.matches() || (parts.group(2) != null && parts.group(4) != null)) {
      throw misworded(example);
    }
    String duration = parts.group(2) == null ? parts.group(4) : parts.group(2);
    long seconds = duration == null ? Step.NO_LIMIT : Durations.seconds(duration);
    String until = parts.group(3);
    boolean toTheEnd =
        mode != Step.Mode.HOLD
            && Objects.equals(until, mode == Step.Mode.CHARGE ? "full" : "empty");
    if (parts.group(1) == null) {
      if (mode != Step.Mode.CHARGE || !toTheEnd) {
        throw misworded(example);
      }
      return new Step.Load(Step.Mode.SMART_CHARGE, NOTHING, seconds, null, true);
    }
    Step.Amount at = amount(parts.group(1));
    if (until == null && duration == null) {
      throw new IllegalArgumentException(
          "it has no end. Add 'for' or 'until', as in '" + example + "'.");
    }
    Step.Amount limit = until == null || toTheEnd ? null : amount(until);
    // A held voltage ends at a current; a current or a power ends at a voltage.
    boolean holds = mode == Step.Mode.HOLD;
    if ((at.unit() == Step.Unit.VOLTS) != holds
        || (limit != null
            && (limit.unit() == Step.Unit.WATTS || (limit.unit() == Step.Unit.VOLTS) == holds))) {
      throw misworded(example);
    }
    return new Step.Load(mode, at, seconds, limit, toTheEnd);
  }

  private static Step.Amount amount(String text) {
    Matcher share = SHARE_OF_C.matcher(text);
    Optional<Step.Amount> read =
        share.matches()
            ? Measure.parse(share.group(1))
                .filter(divisor -> divisor.unit().isEmpty())
                .map(divisor -> new Step.Amount(1 / divisor.in(""), Step.Unit.C_RATE))
            : Measure.parse(text).flatMap(StepParser::amount);
    if (read.isEmpty() || read.get().value() < 0) {
      throw new IllegalArgumentException(
          Names.quoted(text)
              + " is not a current, power or voltage. Write it with no sign, like 2 A, 500 mA, 1C, C/5, 15 W or 12 V.");
    }
    if (read.get().value() == 0 || read.get().value() > 1e9) {
      throw new IllegalArgumentException(
          Names.quoted(text)
              + " is out of range. It must be above zero; for no current, use 'Rest'.");
    }
    return read.get();
  }

  private static Optional<Step.Amount> amount(Measure measure) {
    if (measure.unit().equals("c")) {
      return Optional.of(new Step.Amount(measure.number().doubleValue(), Step.Unit.C_RATE));
    }
    return Stream.of(
            new Step.Amount(measure.in("A"), Step.Unit.AMPS),
            new Step.Amount(measure.in("V"), Step.Unit.VOLTS),
            new Step.Amount(measure.in("W"), Step.Unit.WATTS))
        .filter(amount -> !measure.unit().isEmpty() && !Double.isNaN(amount.value()))
        .findFirst();
  }

  private static Step change(Matcher parts) {
    String key = parts.group(1).toLowerCase(Locale.ROOT);
    if (key.equals("id") || key.equals("scenario")) {
      throw new IllegalArgumentException(
          "a step cannot change the pack's " + key + ". Change it in the pack file.");
    }
    return new Step.Change(key, parts.group(2));
  }

  private static Step inject(Matcher parts) {
    return new Step.Inject(
        parts.group(1), parts.group(2) == null ? Step.NO_LIMIT : Durations.seconds(parts.group(2)));
  }

  private static Step expectation(String text) {
    if (text.equals("flag") || text.startsWith("flag ") || text.startsWith("no ")) {
      Matcher parts = match("(no )?flag (\\S+)", text, "Expect flag NAME");
      return new Step.ExpectFlag(parts.group(2).toUpperCase(Locale.ROOT), parts.group(1) == null);
    }
    if (text.startsWith("quality")) {
      return new Step.ExpectQuality(
          Quality.valueOf(
              match("quality (good|stale|absent)", text, "Expect quality stale")
                  .group(1)
                  .toUpperCase(Locale.ROOT)));
    }
    Matcher shown = Pattern.compile("(\\S+) is (.+)").matcher(text);
    if (shown.matches() && (!FIELDS.contains(shown.group(1)) || shown.group(2).equals("absent"))) {
      return new Step.ExpectText(shown.group(1), shown.group(2));
    }
    Matcher parts =
        match(
            "(\\S+) (?:between (.+?) and|(above|below|is)) (.+)",
            text,
            "Expect soc_percent between 48 and 52");
    String key = parts.group(1);
    double last = number(parts.group(4), "", key);
    Step.ExpectRange range =
        switch (requireNonNullElse(parts.group(3), "between")) {
          case "above" -> new Step.ExpectRange(key, Math.nextUp(last), Double.POSITIVE_INFINITY);
          case "below" -> new Step.ExpectRange(key, Double.NEGATIVE_INFINITY, Math.nextDown(last));
          case "is" -> new Step.ExpectRange(key, last, last);
          default ->
              new Step.ExpectRange(key, number(parts.group(2), unitOf(parts.group(4)), key), last);
        };
    if (range.low() > range.high()) {
      throw new IllegalArgumentException("this can never hold. Put the lower limit first.");
    }
    return range;
  }

  private static String unitOf(String text) {
    return Measure.parse(text).map(Measure::unit).orElse("");
  }

  /** A key ends in its unit. In "between 11 and 12 V", the unit is that of both. */
  private static double number(String text, String impliedUnit, String key) {
    double value =
        Measure.parse(text)
            .map(given -> given.unit().isEmpty() ? new Measure(given.number(), impliedUnit) : given)
            .map(given -> given.in(Step.ExpectValue.unitOf(key)))
            .orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          Names.quoted(text) + " is not a value of " + key + ". Give a number.");
    }
    return value;
  }
}
