package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One new cell's parameters at 25 °C, as a model file gives them. Charge runs from 0 to 1. */
final class CellModel {
  private static final int FORMAT = 1;
  private static final double KELVIN_25 = Thermistor.ZERO_CELSIUS + 25;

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

  /** The first point above the knee. */
  final int kneePoint;

  final double joulesPerKelvin;
  final double wattsPerKelvin;
  private final double seriesActivationKelvin;
  private final double rcActivationKelvin;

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
            Setting.number(
                "knee-percent",
                "%",
                0,
                100,
                "The charge below which resistance rises only in discharge"),
            Setting.number("tau1-s", "s", 0.01, 1e6, "The fast RC pair's time constant"),
            Setting.number("tau2-s", "s", 0.01, 1e6, "The slow RC pair's time constant"),
            Setting.number("r0-activation-k", "K", 0, 10_000, "Arrhenius slope of r0"),
            Setting.number("rc-activation-k", "K", 0, 10_000, "Arrhenius slope of r1 and r2"),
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
    double knee = file.number("knee-percent") / 100;
    kneePoint = (int) Arrays.stream(soc).filter(point -> point < knee).count();
    fastDecay = Math.exp(-1 / file.number("tau1-s"));
    slowDecay = Math.exp(-1 / file.number("tau2-s"));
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

  /** Returns the series resistance at a temperature, over that at 25 °C. */
  double seriesFactor(double celsius) {
    return arrhenius(seriesActivationKelvin, celsius);
  }

  /** Returns the RC pairs' resistance at a temperature, over that at 25 °C. */
  double rcFactor(double celsius) {
    return arrhenius(rcActivationKelvin, celsius);
  }

  private static double arrhenius(double activationKelvin, double celsius) {
    return Math.exp(activationKelvin * (1 / (celsius + Thermistor.ZERO_CELSIUS) - 1 / KELVIN_25));
  }

  /** Returns a cell's temperature after a second in which it made so much heat. */
  double warmed(double celsius, double watts, double ambientCelsius) {
    // Implicit in the cooling, which keeps a tiny or well-cooled cell stable.
    return (joulesPerKelvin * celsius + watts + wattsPerKelvin * ambientCelsius)
        / (joulesPerKelvin + wattsPerKelvin);
  }
}
