package io.gaugeway.cell.nickel;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;

/** Series cells that are all alike. Charge that a cell does not accept makes gas, and so heat. */
final class NickelCells implements Cells {
  private static final double NOMINAL_MV = 1200;
  private static final double CHARGER_LIMIT_MV = 1650;
  private static final double CUTOFF_MV = 1000;

  /**
   * What a charge adds to the voltage until a discharge undoes it, and the share of the capacity
   * that it takes to turn.
   */
  private static final double HYSTERESIS_VOLTS = 0.08;

  private static final double HYSTERESIS_SHARE = 0.02;
  private static final double GASSING_VOLTS = 0.07;

  /**
   * The share of a charge that is lost at 25 °C however empty the cell is. It doubles with each 12
   * °C.
   */
  private static final double LEAST_LOSS = 0.03;

  /** The rest is lost by the charge to this power. */
  private static final int FULLNESS_POWER = 30;

  /** The RC pair has the series resistance again, with this time constant. */
  private static final double PAIR_DECAY = Math.exp(-1.0 / 60);

  /** The voltage to which an exhausted cell recovers once its load is gone. */
  private static final double RECOVERED_VOLTS = 1.15;

  /** The recovery's time constant, and the share of the capacity whose discharge undoes 63 %. */
  private static final double RECOVERY_SECONDS = 120;

  private static final double RECOVERY_SHARE = 0.01;

  private static final double JOULES_PER_KELVIN_AH = 22;
  private static final double WATTS_PER_KELVIN_AT_1_AH = 0.04;

  private final Chemistry chemistry;
  private final PartContext context;
  private final CellsRating rating;
  private final double cellAmpHours;
  private final double wattsPerKelvin;
  private final double startSoc;
  private final boolean chargeGiven;
  private final double startHealth;
  private final double selfDischargePerSecond;
  private final double fadePerAmpSecond;

  private double soc;
  private double health;
  private double celsius;
  private double amps;
  private double volts;
  private double pairVolts;

  /** 1 after a charge, and 0 after a discharge. */
  private double charged;

  /** The share of the current that has lately made gas. */
  private double gassing;

  /** 1 after a rest or a charge, and 0 after a discharge. */
  private double recovered = 1;

  // One cell as a source behind a resistance, for the next second.
  private double sourceVolts;
  private double seriesOhms;

  NickelCells(Chemistry chemistry, Settings settings, PartContext context) {
    this.chemistry = chemistry;
    this.context = context;
    cellAmpHours = settings.number("capacity-mah") / 1000;
    wattsPerKelvin = WATTS_PER_KELVIN_AT_1_AH * Math.pow(cellAmpHours, 2.0 / 3);
    int parallel = settings.integer("parallel");
    rating =
        new CellsRating(
            chemistry.abbreviation,
            settings.integer("series"),
            parallel,
            1000 * cellAmpHours * parallel,
            NOMINAL_MV,
            CHARGER_LIMIT_MV,
            CUTOFF_MV);
    startSoc = settings.number("soc") / 100;
    chargeGiven = settings.has("soc");
    startHealth = settings.number("health") / 100;
    selfDischargePerSecond =
        -Math.log1p(
                -(settings.has("self-discharge")
                        ? settings.number("self-discharge")
                        : chemistry.selfDischargePercent)
                    / 100)
            / (30 * 86_400);
    fadePerAmpSecond = settings.number("fade") / 100 / (100 * 2 * 3600 * cellAmpHours);
    soc = startSoc;
    health = startHealth;
    celsius = context.ambientCelsius();
    prepare();
    volts = sourceVolts;
  }

  private void prepare() {
    seriesOhms = chemistry.ohmAmpHours / cellAmpHours / health * Math.exp(0.02 * (25 - celsius));
    double curveVolts = chemistry.volts(soc);
    sourceVolts =
        Math.max(
            0,
            curveVolts
                + recovered * Math.max(0, RECOVERED_VOLTS - curveVolts)
                + charged * (HYSTERESIS_VOLTS - chemistry.voltsPerKelvin * (celsius - 25))
                + gassing * GASSING_VOLTS
                + pairVolts * PAIR_DECAY);
  }

  @Override
  public void step(double packAmps, double ambientCelsius) {
    amps = packAmps;
    double cellAmps = packAmps / rating.parallel();
    double moved = cellAmps / (3600 * cellAmpHours * health);
    double lost = cellAmps > 0 ? 1 - acceptance() : 0;
    volts = sourceVolts + cellAmps * cellOhms();
    pairVolts = settled(pairVolts * PAIR_DECAY + cellAmps * seriesOhms * (1 - PAIR_DECAY));
    gassing = settled(gassing * PAIR_DECAY + lost * (1 - PAIR_DECAY));
    charged =
        settled(
            charged
                + ((moved > 0 ? 1 : 0) - charged)
                    * Math.min(1, Math.abs(moved) / HYSTERESIS_SHARE));
    recovered =
        moved < 0
            ? settled(recovered * Math.max(0, 1 + moved / RECOVERY_SHARE))
            : recovered + (1 - recovered) / RECOVERY_SECONDS;
    double watts = cellAmps * (cellAmps * seriesOhms + pairVolts) + lost * cellAmps * volts;
    soc =
        Math.min(
            1,
            soc
                + moved * (1 - lost)
                - Math.max(0, soc)
                    * Math.min(
                        1, selfDischargePerSecond * Math.exp((celsius - 25) * Math.log(2) / 10)));
    health = Math.max(0.1, health - Math.abs(cellAmps) * fadePerAmpSecond);
    double joulesPerKelvin = JOULES_PER_KELVIN_AH * cellAmpHours;
    celsius =
        (joulesPerKelvin * celsius + watts + wattsPerKelvin * ambientCelsius)
            / (joulesPerKelvin + wattsPerKelvin);
    prepare();
  }

  private double acceptance() {
    double heatLoss = Math.min(0.9, LEAST_LOSS * Math.exp((celsius - 25) * Math.log(2) / 12));
    return (1 - heatLoss) * (1 - Math.pow(Math.max(0, soc), FULLNESS_POWER));
  }

  /** Ends a decay before it reaches subnormal numbers, which processors handle very slowly. */
  private static double settled(double value) {
    return Math.abs(value) < 1e-12 ? 0 : value;
  }

  private double cellOhms() {
    return seriesOhms * (2 - PAIR_DECAY);
  }

  @Override
  public CellsRating rating() {
    return rating;
  }

  @Override
  public double dischargeCurveMv(double cRate, double percentLeft) {
    return Math.max(
        CUTOFF_MV,
        1000
            * (chemistry.volts(0.01 + 0.99 * percentLeft / 100)
                - 2 * cRate * chemistry.ohmAmpHours));
  }

  @Override
  public double openCircuitMv(double socPercent) {
    return 1000 * chemistry.volts(socPercent / 100);
  }

  @Override
  public double sourceVolts() {
    return sourceVolts * rating.series();
  }

  @Override
  public double sourceOhms(boolean charging) {
    return cellOhms() * rating.series() / rating.parallel();
  }

  @Override
  public double amps() {
    return amps;
  }

  @Override
  public double cellVolts(int index) {
    return Math.max(0, volts);
  }

  @Override
  public double celsius() {
    return celsius;
  }

  @Override
  public boolean isChargeGiven() {
    return chargeGiven;
  }

  @Override
  public double socPercent() {
    return 100 * Math.max(0, soc);
  }

  /** What the gauge's saved learning holds for. */
  private String build() {
    return String.format(
        Locale.ROOT,
        "%dS%dP %s %.0f mAh",
        rating.series(),
        rating.parallel(),
        rating.chemistry(),
        rating.capacityMah());
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeUTF(build());
    for (double value :
        new double[] {
          startSoc, startHealth, soc, health, celsius, amps, volts, pairVolts, charged, gassing
        }) {
      out.writeDouble(value);
    }
    out.writeDouble(recovered);
  }

  /**
   * The cells go on as they were, except that soc or health, changed while they run, is set anew.
   */
  @Override
  public void restore(int version, DataInput in) throws IOException {
    if (version >= 2) {
      String saved = in.readUTF();
      if (context.isResuming() && !saved.equals(build())) {
        throw new IOException("it is of the cells " + saved + ", not " + build());
      }
    }
    boolean socChanged = in.readDouble() != startSoc && !context.isResuming();
    boolean healthChanged = in.readDouble() != startHealth && !context.isResuming();
    soc = in.readDouble();
    health = in.readDouble();
    celsius = in.readDouble();
    amps = in.readDouble();
    volts = in.readDouble();
    pairVolts = in.readDouble();
    charged = in.readDouble();
    gassing = in.readDouble();
    recovered = version < 2 ? 0 : in.readDouble();
    recovered = socChanged ? 1 : recovered;
    soc = socChanged ? startSoc : soc;
    health = healthChanged ? startHealth : health;
    prepare();
    volts = socChanged ? sourceVolts : volts;
  }
}
