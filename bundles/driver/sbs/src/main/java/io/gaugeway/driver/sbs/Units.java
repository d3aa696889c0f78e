package io.gaugeway.driver.sbs;

/**
 * What one battery's words mean at one moment.
 *
 * @param specification its SpecificationInfo, which holds VScale and IPScale
 * @param energyMode whether CAPACITY_MODE is set
 * @param designVoltageWord its DesignVoltage, by which energy is turned into charge
 */
record Units(int specification, boolean energyMode, int designVoltageWord) {
  static final int NOT_APPLICABLE = 0xffff;

  /** Returns the value in mV, mA, mAh, seconds or °C, or NaN if the battery has none. */
  double decode(Register.Unit unit, int word) {
    double unlessAbsent = word == NOT_APPLICABLE ? Double.NaN : word;
    return switch (unit) {
      case PLAIN -> word;
      case UNSCALED -> unlessAbsent;
      case MINUTES -> unlessAbsent * 60;
      // The word has no room for the last 0.05 K of 273.15. Linux drops it too.
      case DECIKELVIN -> (unlessAbsent - 2731) / 10;
      case VOLTAGE -> unlessAbsent * scale(8);
      case SIGNED_CURRENT -> (short) word * scale(12);
      case CAPACITY -> word * scale(12) * (energyMode ? mahPerEnergyWord() : 1);
    };
  }

  /** VScale is in both the energy and the design voltage, and cancels. */
  private double mahPerEnergyWord() {
    return designVoltageWord == 0 || designVoltageWord == NOT_APPLICABLE
        ? Double.NaN
        : 10_000.0 / designVoltageWord;
  }

  private double scale(int shift) {
    return Math.pow(10, (specification >> shift) & 0xf);
  }
}
