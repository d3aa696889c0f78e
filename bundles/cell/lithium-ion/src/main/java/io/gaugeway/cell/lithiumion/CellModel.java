package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One new cell's parameters at 25 °C, as a model file gives them. Charge runs from 0 to 1. */
final class CellModel {
  private static final int FORMAT = 1;

  final double nameplateMah;
  final double ampSeconds;
  final double nominalMv;
  final double fullMv;
  final double cutoffMv;
  final double[] soc;
  final double[] ocvVolts;
  final double[] seriesOhms;
  final double[] fastOhms;
  final double[] slowOhms;

  /** The share of each RC pair's voltage that is left after a second. */
  final double fastDecay;

  final double slowDecay;

  /** What a second of current adds to each lag, in seconds of that current. */
  final double fastLagStep;

  final double slowLagStep;
  final double[] inverseWidths;
  final double[] ocvSlopes;

  final double joulesPerKelvin;
  final double wattsPerKelvin;
  final double seriesActivationKelvin;
  final double rcActivationKelvin;
  final double lagActivationKelvin;
  final double emptyActivationKelvin;

  /** How much of the temperature's further effect at empty holds at each point. */
  final double[] emptiness;

  static List<Setting> schema() {
    return Stream.of(
            Setting.integer("format", "", 1, Integer.MAX_VALUE, "Format version"),
            Setting.number("nameplate-mah", "mAh", 1, 1e6, "Rated capacity"),
            Setting.number("capacity-mah", "mAh", 1, 1e6, "Charge between 0 and 100 %"),
            Setting.number("nominal-mv", "mV", 1000, 5000, "Nominal voltage"),
            Setting.number("full-mv", "mV", 1000, 5000, "Charging voltage"),
            Setting.number("cutoff-mv", "mV", 1000, 5000, "Cut-off voltage"),
            Setting.numbers("soc-percent", "%", 0, 100, "The points of the tables"),
            Setting.numbers("ocv-mv", "mV", 500, 5000, "Open-circuit voltage"),
            Setting.numbers("r0-milliohm", "mΩ", 0.001, 1e5, "Series resistance"),
            Setting.numbers("r1-milliohm", "mΩ", 0, 1e5, "The fast RC pair's resistance"),
            Setting.numbers("r2-milliohm", "mΩ", 0, 1e5, "The slow RC pair's resistance"),
            Setting.number("tau1-s", "s", 0.01, 1e6, "The fast RC pair's time constant"),
            Setting.number("tau2-s", "s", 0.01, 1e6, "The slow RC pair's time constant"),
            Setting.number("lag1-s", "s", 0, 1e6, "The surface's lag that builds up with tau1"),
            Setting.number("lag2-s", "s", 0, 1e6, "The surface's lag that builds up with tau2"),
            Setting.number("lag-activation-k", "K", 0, 10_000, "Arrhenius slope of the lags")
                .asDifference(),
            Setting.number(
                    "empty-activation-k",
                    "K",
                    0,
                    10_000,
                    "What is added to the resistances' slopes at empty")
                .asDifference(),
            Setting.number("r0-activation-k", "K", 0, 10_000, "Arrhenius slope of r0")
                .asDifference(),
            Setting.number("rc-activation-k", "K", 0, 10_000, "Arrhenius slope of r1 and r2")
                .asDifference(),
            Setting.number("heat-capacity-j-per-k", "J/K", 1, 1e6, "Heat capacity"),
            Setting.number("cooling-w-per-k", "W/K", 0.001, 1000, "Heat lost to the air"))
        .map(Setting::asRequired)
        .toList();
  }

  CellModel(Settings file) {
    if (file.integer("format") > FORMAT) {
      throw file.problem(
          "format",
          "this Gaugeway reads cell models up to format " + FORMAT + ". Use a newer one.");
    }
    nameplateMah = file.number("nameplate-mah");
    ampSeconds = file.number("capacity-mah") * 3.6;
    nominalMv = file.number("nominal-mv");
    fullMv = file.number("full-mv");
    cutoffMv = file.number("cutoff-mv");
    if (cutoffMv >= nominalMv || nominalMv >= fullMv) {
      throw file.problem("nominal-mv", "it must lie between cutoff-mv and full-mv.");
    }
    soc = Arrays.stream(file.numbers("soc-percent")).map(percent -> percent / 100).toArray();
    if (soc.length < 2 || soc[0] != 0 || soc[soc.length - 1] != 1 || !rises(soc)) {
      throw file.problem("soc-percent", "the points must rise from 0 to 100.");
    }
    ocvVolts = table(file, "ocv-mv", soc.length);
    if (!rises(ocvVolts)) {
      throw file.problem("ocv-mv", "the voltage must rise from each point to the next.");
    }
    seriesOhms = table(file, "r0-milliohm", soc.length);
    fastOhms = table(file, "r1-milliohm", soc.length);
    slowOhms = table(file, "r2-milliohm", soc.length);
    inverseWidths =
        IntStream.range(1, soc.length).mapToDouble(i -> 1 / (soc[i] - soc[i - 1])).toArray();
    ocvSlopes =
        IntStream.range(1, soc.length)
            .mapToDouble(i -> (ocvVolts[i] - ocvVolts[i - 1]) * inverseWidths[i - 1])
            .toArray();
    fastDecay = Math.exp(-1 / file.number("tau1-s"));
    slowDecay = Math.exp(-1 / file.number("tau2-s"));
    fastLagStep = file.number("lag1-s") * (1 - fastDecay);
    slowLagStep = file.number("lag2-s") * (1 - slowDecay);
    lagActivationKelvin = file.number("lag-activation-k");
    emptyActivationKelvin = file.number("empty-activation-k");
    emptiness = Arrays.stream(soc).map(point -> Math.pow(1 - point, 6)).toArray();
    seriesActivationKelvin = file.number("r0-activation-k");
    rcActivationKelvin = file.number("rc-activation-k");
    joulesPerKelvin = file.number("heat-capacity-j-per-k");
    wattsPerKelvin = file.number("cooling-w-per-k");
  }

  private static double[] table(Settings file, String name, int points) {
    double[] thousandths = file.numbers(name);
    if (thousandths.length != points) {
      throw file.problem(
          name,
          "it has "
              + thousandths.length
              + " values. Give one for each of the "
              + points
              + " in soc-percent.");
    }
    return Arrays.stream(thousandths).map(value -> value / 1000).toArray();
  }

  private static boolean rises(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** Returns the index of the point below a charge, looking from one that is near. */
  int segment(double charge, int near) {
    int segment = near;
    while (segment > 0 && charge < soc[segment]) {
      segment--;
    }
    while (segment < soc.length - 2 && charge >= soc[segment + 1]) {
      segment++;
    }
    return segment;
  }

  static double at(double[] table, int segment, double share) {
    return table[segment] + share * (table[segment + 1] - table[segment]);
  }

  /** Returns a cell's temperature after a second in which it made so much heat. */
  double warmed(double celsius, double watts, double ambientCelsius) {
    // Implicit in the cooling, which keeps a tiny or well-cooled cell stable.
    return (joulesPerKelvin * celsius + watts + wattsPerKelvin * ambientCelsius)
        / (joulesPerKelvin + wattsPerKelvin);
  }
}
