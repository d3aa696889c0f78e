package io.gaugeway.fit;

/** The kinds of cell whose typical figures differ. */
enum Chemistry {
  /** Lithium iron phosphate: flat in the middle, and steep at both ends. */
  LFP(0.02, 0.07, 1.2, 70, 800),

  /** Those with a sloping curve, such as NMC, NCA and LCO. */
  SLOPING(0.005, 0.1, 0.6, 120, 350);

  /** Half the gap between a slow charge and a slow discharge. */
  final double hysteresisVolts;

  /** The charge over which the hysteresis moves 63 % of its way. */
  final double hysteresisCharge;

  /** The spread of the logarithm of the curve's slope, from one point to the next. */
  final double bend;

  /** The slow diffusion lag, and its time constant. */
  final double lagSeconds;

  final double slowSeconds;

  Chemistry(
      double hysteresisVolts,
      double hysteresisCharge,
      double bend,
      double lagSeconds,
      double slowSeconds) {
    this.hysteresisVolts = hysteresisVolts;
    this.hysteresisCharge = hysteresisCharge;
    this.bend = bend;
    this.lagSeconds = lagSeconds;
    this.slowSeconds = slowSeconds;
  }

  /**
   * Tells them apart by a whole discharge: only LFP starts below 3.8 V and is near 3.2 V halfway.
   */
  static Chemistry of(Piece discharge) {
    return discharge.steps[0].volts() < 3.8
            && discharge.middleVolts() > 2.8
            && discharge.middleVolts() < 3.4
        ? LFP
        : SLOPING;
  }
}
