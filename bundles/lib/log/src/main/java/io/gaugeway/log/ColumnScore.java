package io.gaugeway.log;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The points that a column's name earns as a candidate for a quantity. One telling word is worth
 * {@link #WORD}, and the numbers can outweigh it: see {@link Evidence}.
 */
final class ColumnScore {
  static final int UNFIT = Integer.MIN_VALUE;
  static final int WORD = 20;

  /** Words that make a column something else than a measurement. */
  private static final Set<String> NOT_MEASURED =
      Quantity.words(
          "set setpoint limit lim control ctrl range max maximum minimum design standby target threshold cutoff delta dv dq di diff ripple peak nominal rated offset gain ocv error alarm flag flags end start remaining empty full request requested taper over under");

  private static final Set<String> FOREIGN_UNITS =
      Quantity.words("w watt mw kw wh mwh kwh ohm ohms mohm hz percent g db dbm km");

  /** A unit such as (m/s) or (V/h). */
  private static final Pattern RATE = Pattern.compile("[(\\[]\\p{L}+/\\p{L}+[)\\]]");

  private static final Set<String> NOT_TIME =
      Quantity.words("to avg average run2 log2 row rate at");
  private static final Set<String> NOT_NET =
      Quantity.words("charge discharge charging discharging chg dchg dis step");

  private static final Set<String> PREFERRED =
      Quantity.words(
          "measured meas battery batt bat pack total tot test actual inst terminal surface main prog program programmdauer elapsed testtime totaltime run runtime stack net shunt 总 测试 电池");
  private static final Set<String> NEUTRAL = Quantity.words("cell in of since deg degrees value");

  /** Words for what may be the battery's, if the log has nothing better. */
  private static final Set<String> LESSER =
      Quantity.words(
          "ambient chamber environment env room int internal charging chg charger load aux sense 环境");

  /** Words for another part of the system than the battery. */
  private static final Set<String> ELSEWHERE =
      Quantity.words(
          "tx transmitter motor axis phase bec servo starter grid ac mains cpu mcu mos mosfet fet");

  private static final Set<String> SOLAR = Quantity.words("solar pv panel array");
  private static final Set<String> AMBIENT =
      Quantity.words(
          "ambient amb chamber environment env room oven umgebung umgebungstemperatur 环境");
  private static final Set<String> DATED =
      Quantity.words(
          "date datetime timestamp stamp absolute abs real dpt unix unixtime epoch zeitstempel system clock gps gnss datum uhrzeit дата 绝对");
  private static final Set<String> OF_A_STEP =
      Quantity.words("step steptime relative schritt cycle шага 相对 工步");

  private ColumnScore() {}

  static boolean isOfAStep(Heading heading) {
    return heading.hasAny(OF_A_STEP);
  }

  static boolean isAmbient(Heading heading) {
    return heading.hasAny(AMBIENT);
  }

  static boolean isDated(Heading heading) {
    return heading.hasAny(DATED);
  }

  static boolean isElsewhere(Heading heading) {
    return isSolar(heading) || !Collections.disjoint(words(heading), ELSEWHERE);
  }

  static boolean isSolar(Heading heading) {
    return !Collections.disjoint(words(heading), SOLAR);
  }

  /** Returns the words that say whose value it is, such as "aux" or "2", but for the battery's. */
  static List<String> qualifiers(Heading heading, Quantity quantity) {
    return words(heading).stream()
        .filter(
            word ->
                Stream.of(
                        quantity.names,
                        quantity.symbols,
                        quantity.units.keySet(),
                        NEUTRAL,
                        PREFERRED)
                    .noneMatch(known -> known.contains(word)))
        .toList();
  }

  /** Returns a heading's words, with a symbol parted from a known word as in Vtot or battv. */
  private static List<String> words(Heading heading) {
    return heading.words().stream()
        .flatMap(
            word -> {
              int last = word.length() - 1;
              if ("vui".indexOf(word.charAt(0)) >= 0 && isKnown(word.substring(1))) {
                return Stream.of(word.substring(0, 1), word.substring(1));
              }
              return "vi".indexOf(word.charAt(last)) >= 0 && isKnown(word.substring(0, last))
                  ? Stream.of(word.substring(0, last), word.substring(last))
                  : Stream.of(word);
            })
        .toList();
  }

  private static boolean isKnown(String word) {
    return Stream.of(PREFERRED, LESSER, ELSEWHERE, SOLAR, Set.of("in", "out", "avg"))
        .anyMatch(known -> known.contains(word));
  }

  static int of(Heading heading, Quantity quantity) {
    List<String> words = words(heading);
    boolean hasUnit = heading.unit(quantity) != null;
    boolean named = !Collections.disjoint(heading.words(), quantity.names);
    boolean lettered = !Collections.disjoint(words, quantity.symbols);
    if (!(named || lettered || hasUnit)
        || (!named && RATE.matcher(heading.text()).find())
        || heading.hasAny(NOT_MEASURED)
        || heading.hasAny(FOREIGN_UNITS)
        || isTakenByAnother(heading, quantity, named, hasUnit)) {
      return UNFIT;
    }
    List<String> qualifiers = qualifiers(heading, quantity);
    // The form of a name only breaks ties.
    int points = (named ? 3 : lettered ? 1 : 0) + (hasUnit ? 1 : 0);
    if (!Collections.disjoint(words, PREFERRED)) {
      points += qualifiers.isEmpty() ? WORD : WORD / 2;
    }
    if (quantity == Quantity.TIME) {
      return heading.hasAny(NOT_TIME)
          ? UNFIT
          : points - costAsTime(heading, named, !qualifiers.isEmpty());
    }
    if (isElsewhere(heading) || (quantity == Quantity.VOLTAGE && words.contains("shunt"))) {
      points -= 4 * WORD;
    } else if (!Collections.disjoint(words, LESSER) || words.contains("min")) {
      points -= 5 * WORD / 2;
    } else if (!qualifiers.isEmpty()) {
      points -= WORD;
    }
    boolean unfit =
        switch (quantity) {
          case CHARGE -> heading.hasAny(NOT_NET) && !"As".equals(heading.unit(quantity));
          // A lone T is the time more often than the temperature, and "Cycle C" is a count.
          case TEMPERATURE ->
              !named
                  && (isOfAStep(heading)
                      || words.contains("rate")
                      || (!hasUnit && words.size() == 1 && !heading.text().equals("T")));
          default -> !named && qualifiers.size() > 4;
        };
    return unfit ? UNFIT : points;
  }

  /** A total time comes before a date, and that before a step's time. */
  private static int costAsTime(Heading heading, boolean named, boolean qualified) {
    if (isOfAStep(heading)) {
      return 3 * WORD;
    }
    // "Distance (m)" never restarts either.
    if (qualified
        && !named
        && Stream.concat(heading.words().stream(), heading.marked().stream())
            .noneMatch(word -> word.length() > 1 && Quantity.TIME.units.containsKey(word))) {
      return 5 * WORD;
    }
    return isDated(heading) ? 5 * WORD / 4 : qualified ? WORD : 0;
  }

  /** "Current Time" is no current, "T1 (°C)" no time, and "Amp-hr" neither. */
  private static boolean isTakenByAnother(
      Heading heading, Quantity quantity, boolean named, boolean hasUnit) {
    for (Quantity other : Quantity.values()) {
      if (other == quantity) {
        continue;
      }
      boolean otherNamed = !Collections.disjoint(heading.words(), other.names);
      boolean otherMarked =
          heading.marked().stream().anyMatch(other.units::containsKey)
              || (other == Quantity.CHARGE && heading.unit(other) != null);
      if ((otherMarked && !hasUnit)
          || (otherNamed && (!named || (!hasUnit && quantity != Quantity.TIME)))) {
        return true;
      }
    }
    return quantity == Quantity.TIME && !named && !hasUnit && heading.words().size() > 1;
  }
}
