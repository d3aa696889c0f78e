package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The series cells, which share one current and one temperature. */
final class CellStack implements Cells {
  private static final double SECONDS_A_DAY = 86_400;

  private final CellModel model;
  private final PartContext context;
  private final CellsRating rating;
  private final Cell[] cells;
  private final Cell faulty;
  private final Warmth warmth;
  private final double startSoc;
  private final boolean chargeGiven;
  private final double startHealth;
  private final double selfDischargePerSecond;
  private final double calendarFadePerSecond;
  private final double fadePerAmpSecond;
  private double amps;
  private double celsius;
  private double sourceVolts;
  private double sourceOhms;
  private @Nullable DischargeCurve lastCurve;

  CellStack(CellModel model, Settings settings, PartContext context) {
    this.model = model;
    this.context = context;
    celsius = context.ambientCelsius();
    warmth = new Warmth(model, celsius);
    int parallel = settings.integer("parallel");
    rating =
        new CellsRating(
            "LION",
            settings.integer("series"),
            parallel,
            model.nameplateMah * parallel,
            model.nominalMv,
            model.fullMv,
            model.cutoffMv);
    startSoc = settings.number("soc") / 100;
    chargeGiven = settings.has("soc");
    startHealth = settings.number("health") / 100;
    selfDischargePerSecond = settings.number("self-discharge") / 100 / (30 * SECONDS_A_DAY);
    calendarFadePerSecond = settings.number("calendar-fade") / 100 / (365 * SECONDS_A_DAY);
    // A full cycle moves the capacity twice: out and in.
    fadePerAmpSecond = settings.number("fade") / 100 / (100 * 2 * model.ampSeconds);
    double spread = settings.number("spread") / 100;
    SplittableRandom random = new SplittableRandom(settings.integer("seed"));
    cells = new Cell[rating.series()];
    Arrays.setAll(
        cells,
        i ->
            new Cell(
                model,
                1 + spread * random.nextDouble(-1, 1),
                1 + spread * random.nextDouble(-1, 1),
                startSoc,
                startHealth));
    if (settings.integer("faulty-cell") > cells.length) {
      throw settings.problem(
          "faulty-cell",
          "there are only " + cells.length + " cells in series. Choose one of them.");
    }
    faulty = cells[settings.integer("faulty-cell") - 1];
    prepare();
  }

  @Override
  public void setFault(String name, boolean active) {
    faulty.setDefect(Defect.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')), active);
    prepare();
  }

  @Override
  public void bleed(int index, double amps) {
    cells[index].bleed(amps / rating.parallel());
  }

  @Override
  public double openCircuitMv(double socPercent) {
    return 1000 * new Cell(model, 1, 1, socPercent / 100, 1).volts();
  }

  @Override
  public void step(double amps, double ambientCelsius) {
    this.amps = amps;
    double cellAmps = amps / rating.parallel();
    double reactions = warmth.reactions;
    double lostHealth = Math.abs(cellAmps) * fadePerAmpSecond + reactions * calendarFadePerSecond;
    double watts = 0;
    for (Cell cell : cells) {
      watts += cell.step(cellAmps);
      cell.wear(Math.min(1, reactions * selfDischargePerSecond), lostHealth);
    }
    celsius = model.warmed(celsius, watts / cells.length, ambientCelsius);
    prepare();
  }

  private void prepare() {
    warmth.set(celsius);
    double volts = 0;
    double ohms = 0;
    for (Cell cell : cells) {
      cell.prepare(warmth);
      volts += cell.sourceVolts();
      ohms += cell.sourceOhms();
    }
    sourceVolts = volts;
    sourceOhms = ohms;
  }

  @Override
  public CellsRating rating() {
    return rating;
  }

  @Override
  public double dischargeCurveMv(double cRate, double percentLeft) {
    if (lastCurve == null || lastCurve.cRate != cRate) {
      lastCurve = new DischargeCurve(model, cRate);
    }
    return lastCurve.millivolts(percentLeft);
  }

  @Override
  public Optional<CellProfile> profile() {
    return Optional.of(new ModelProfile(model, rating.parallel()));
  }

  @Override
  public double sourceVolts() {
    return sourceVolts;
  }

  @Override
  public double sourceOhms(boolean charging) {
    return sourceOhms / rating.parallel();
  }

  @Override
  public double amps() {
    return amps;
  }

  @Override
  public double cellVolts(int index) {
    return cells[index].volts();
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
    double lowest = Double.POSITIVE_INFINITY;
    for (Cell cell : cells) {
      lowest = Math.min(lowest, cell.soc());
    }
    return 100 * Math.max(0, lowest);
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
    return 3;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeByte(cells.length);
    out.writeUTF(build());
    for (double value : new double[] {startSoc, startHealth, amps, celsius}) {
      out.writeDouble(value);
    }
    for (Cell cell : cells) {
      cell.save(out);
    }
  }

  /**
   * The cells go on as they were, except that soc or health, changed while they run, is set anew.
   */
  @Override
  public void restore(int version, DataInput in) throws IOException {
    int series = in.readUnsignedByte();
    if (series != cells.length) {
      throw new IOException("it is of " + series + " cells in series, not " + cells.length);
    }
    if (version >= 3) {
      String saved = in.readUTF();
      if (context.isResuming() && !saved.equals(build())) {
        throw new IOException("it is of the cells " + saved + ", not " + build());
      }
    }
    boolean socChanged = in.readDouble() != startSoc && !context.isResuming();
    boolean healthChanged = in.readDouble() != startHealth && !context.isResuming();
    amps = in.readDouble();
    celsius = in.readDouble();
    for (Cell cell : cells) {
      cell.restore(version, in);
      if (healthChanged) {
        cell.setHealth(startHealth);
      }
      if (socChanged) {
        cell.restAt(startSoc);
      }
    }
    prepare();
  }
}
