package io.gaugeway.cell.lithiumion;

import io.gaugeway.api.part.CellProfile;

/** A model's figures for so many new cells in parallel. */
record ModelProfile(CellModel model, int parallel) implements CellProfile {
  @Override
  public double capacityMah() {
    return parallel * model.ampSeconds / 3.6;
  }

  @Override
  public double openCircuitMv(double socPercent) {
    return 1000 * at(model.ocvVolts, socPercent);
  }

  @Override
  public double hysteresisMv(double socPercent) {
    return 1000 * at(model.hysteresisVolts, socPercent);
  }

  @Override
  public double hysteresisPercent() {
    return 100 * model.hysteresisCharge;
  }

  @Override
  public double fastSeconds() {
    return model.fastSeconds;
  }

  @Override
  public double slowSeconds() {
    return model.slowSeconds;
  }

  @Override
  public double milliohms(double socPercent, double celsius, double seconds) {
    Warmth warmth = new Warmth(model, celsius);
    double pairOhms =
        at(model.fastOhms, socPercent) * (1 - Math.pow(model.fastDecay, seconds))
            + at(model.slowOhms, socPercent) * (1 - Math.pow(model.slowDecay, seconds));
    return 1000
        * (at(model.seriesOhms, socPercent) * warmth.series + pairOhms * warmth.rc)
        * (1 + at(model.emptiness, socPercent) * (warmth.empty - 1))
        / parallel;
  }

  @Override
  public double lagSeconds(double celsius, double seconds) {
    return new Warmth(model, celsius).lag
        * (built(model.fastLagStep, model.fastDecay, seconds)
            + built(model.slowLagStep, model.slowDecay, seconds));
  }

  private static double built(double step, double decay, double seconds) {
    return step * (1 - Math.pow(decay, seconds)) / (1 - decay);
  }

  private double at(double[] table, double socPercent) {
    double soc = Math.max(0, Math.min(1, socPercent / 100));
    int segment = model.segment(soc, 0);
    return CellModel.at(table, segment, (soc - model.soc[segment]) * model.inverseWidths[segment]);
  }
}
