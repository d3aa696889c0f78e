package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The six PROG pins, and what they choose (Tables 1 and 2).
 *
 * @param pulledUp a bit for each pin that is high, from PROG1 in bit 0: the register PPU
 * @param pulledDown the same for those that are low: PPD
 */
record Programming(int pulledUp, int pulledDown) {
  /** A pin's levels, in the order of Table 2. */
  enum Level {
    HIGH,
    FLOAT,
    LOW
  }

  private static final int[] FULL_COUNTS = {
    49_152, 45_056, 40_960, 36_864, 33_792, 30_720, 27_648, 25_600, 22_528
  };

  /**
   * Neighbouring full counts lie at most this far apart, so a capacity further off than that has
   * none.
   */
  private static final double WIDEST_STEP = 1.15;

  static List<Setting> settings() {
    List<String> meanings =
        List.of(
            "The full count",
            "The full count",
            "The scale",
            "The scale; it cannot be high",
            "Self-discharge: none, 1/64 or 1/47 a day",
            "Full at reset, absolute or relative");
    return IntStream.range(0, meanings.size())
        .mapToObj(
            pin ->
                Setting.choice(
                    "prog" + (pin + 1), List.of("auto", "high", "float", "low"), meanings.get(pin)))
        .toList();
  }

  /**
   * Chooses each pin that the settings leave open. The full count is the largest that the cells
   * reach, as in the datasheet's example.
   */
  static Programming of(Settings settings, CellsRating cells, double senseMilliohms) {
    if (settings.text("prog4").equals("high")) {
      throw settings.problem(
          "prog4", "the datasheet gives no scale for it high. Make it float or low.");
    }
    double millivoltHours = cells.capacityMah() * senseMilliohms / 1000;
    Level selfDischarge = cells.chemistry().equals("NiMH") ? Level.LOW : Level.FLOAT;
    List<Programming> choices =
        IntStream.range(0, 81)
            .mapToObj(
                code ->
                    of(
                        settings,
                        List.of(
                            Level.values()[code % 3],
                            Level.values()[code / 3 % 3],
                            Level.values()[code / 9 % 3],
                            Level.values()[code / 27],
                            selfDischarge,
                            Level.FLOAT)))
            .filter(choice -> choice.level(4) != Level.HIGH)
            .distinct()
            .sorted(Comparator.comparingDouble(Programming::fullMillivoltHours))
            .toList();
    Programming chosen =
        choices.stream()
            .filter(choice -> choice.fullMillivoltHours() <= millivoltHours)
            .reduce((lower, higher) -> higher)
            .orElse(choices.get(0));
    double ratio = millivoltHours / chosen.fullMillivoltHours();
    if (choices.size() > 1 && (ratio > WIDEST_STEP || ratio < 0.99)) {
      throw settings.problem(
          "type",
          Numbers.plain(cells.capacityMah())
              + " mAh across "
              + Numbers.plain(senseMilliohms)
              + " mΩ is "
              + Numbers.plain(millivoltHours)
              + " mVh, and the nearest that the pins reach is "
              + Numbers.fixed(chosen.fullMillivoltHours(), 1)
              + ". "
              + (ratio > 1
                  ? "Lower afe.sense-milliohm."
                  : "A bq2012 cannot count so small a signal, and the gauge 'estimator' is for lithium-ion cells only."));
    }
    return chosen;
  }

  private static Programming of(Settings settings, List<Level> unlessSet) {
    int up = 0;
    int down = 0;
    for (int pin = 0; pin < unlessSet.size(); pin++) {
      String set = settings.text("prog" + (pin + 1));
      Level level =
          set.equals("auto") ? unlessSet.get(pin) : Level.valueOf(set.toUpperCase(Locale.ROOT));
      up |= level == Level.HIGH ? 1 << pin : 0;
      down |= level == Level.LOW ? 1 << pin : 0;
    }
    return new Programming(up, down);
  }

  Level level(int pin) {
    return ((pulledUp >> (pin - 1)) & 1) != 0
        ? Level.HIGH
        : ((pulledDown >> (pin - 1)) & 1) != 0 ? Level.LOW : Level.FLOAT;
  }

  /** PFC. */
  int fullCount() {
    return FULL_COUNTS[3 * level(1).ordinal() + level(2).ordinal()];
  }

  int countsPerMillivoltHour() {
    return (level(4) == Level.LOW ? 80 : 640) << level(3).ordinal();
  }

  private double fullMillivoltHours() {
    return (double) fullCount() / countsPerMillivoltHour();
  }

  /** Returns the share of NAC that is lost in a day at 20 to 30 °C. */
  double selfDischarge() {
    return switch (level(5)) {
      case HIGH -> 0;
      case FLOAT -> 1.0 / 64;
      case LOW -> 1.0 / 47;
    };
  }

  boolean isFullAtReset() {
    return level(6) == Level.HIGH;
  }

  boolean isRelative() {
    return level(6) == Level.LOW;
  }
}
