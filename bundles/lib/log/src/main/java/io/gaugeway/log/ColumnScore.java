package io.gaugeway.log;

import java.util.Collections;
import java.util.Set;

/**
 * How well a heading fits a quantity. Each word that the quantity does not explain costs a little.
 */
final class ColumnScore {
  static final int UNFIT = Integer.MIN_VALUE;

  /** Words that make a column something else than the measurement. */
  private static final Set<String> OTHER =
      Quantity.words(
          "set setpoint limit lim control ctrl range max maximum minimum design standby target threshold cutoff delta dv dq di diff ripple peak nominal rated offset gain shunt sense ocv error alarm flag flags end start remaining empty full request requested taper over under");

  private static final Set<String> NOT_TIME =
      Quantity.words("to avg average run2 log2 row rate at");
  private static final Set<String> PREFERRED =
      Quantity.words(
          "measured meas battery batt bat pack total test actual terminal surface main prog program programmdauer elapsed testtime totaltime run runtime stack net 总时间 测试时间");
  private static final Set<String> NEUTRAL = Quantity.words("cell in of since deg degrees value");
  private static final Set<String> LESSER =
      Quantity.words(
          "ambient chamber environment env room int internal charging chg charger supply input");
  private static final Set<String> AMBIENT =
      Quantity.words(
          "ambient amb chamber environment env room oven umgebung umgebungstemperatur 环境温度");
  private static final Set<String> DATED =
      Quantity.words(
          "date datetime timestamp stamp absolute abs real dpt unix unixtime epoch zeitstempel system clock datum uhrzeit 绝对时间");
  private static final Set<String> OF_A_STEP =
      Quantity.words("step steptime relative schritt cycle 相对时间 工步时间");
  private static final Set<String> NOT_NET =
      Quantity.words("charge discharge charging discharging chg dchg dis step");
  private static final Set<String> FOREIGN_UNITS =
      Quantity.words("w mw wh mwh kwh ohm ohms mohm hz percent g");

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

  static int of(Heading heading, Quantity quantity) {
    String unit = heading.unit(quantity);
    boolean named = !Collections.disjoint(heading.words(), quantity.names);
    boolean lettered = !Collections.disjoint(heading.words(), quantity.symbols);
    if (!(named || lettered || unit != null)
        || heading.hasAny(OTHER)
        || heading.hasAny(FOREIGN_UNITS)
        || isTakenByAnother(heading, quantity, named, unit != null)) {
      return UNFIT;
    }
    int score = (named ? 100 : lettered ? 80 : 60) + (unit == null ? 0 : 3);
    for (String word : heading.words()) {
      if (PREFERRED.contains(word)) {
        score += 5;
      } else if (LESSER.contains(word) || word.equals("min")) {
        score -= quantity == Quantity.TIME ? 0 : 30;
      } else if (!(quantity.names.contains(word)
          || quantity.symbols.contains(word)
          || quantity.units.containsKey(word)
          || NEUTRAL.contains(word))) {
        score -= 4;
      }
    }
    return switch (quantity) {
      case TIME ->
          heading.hasAny(NOT_TIME)
              ? UNFIT
              : score - (isOfAStep(heading) ? 60 : isDated(heading) || score < 60 ? 40 : 0);
      case CHARGE -> heading.hasAny(NOT_NET) ? UNFIT : score;
      // A lone T is the time more often than the temperature, and "Cycle C" is a count.
      case TEMPERATURE ->
          !named
                  && (isOfAStep(heading)
                      || (unit == null
                          && heading.words().size() == 1
                          && !heading.text().equals("T")))
              ? UNFIT
              : score;
      case MODE -> score;
      default -> !named && score < 45 ? UNFIT : score;
    };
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
