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

  /** What a word says of a value that is too large for it. */
  static final int SATURATED = 0xfffe;

  private static final int V_SCALE_SHIFT = 8;
  private static final int IP_SCALE_SHIFT = 12;

  /** Returns the value in mV, mA, mAh, seconds or °C, or NaN if the battery has none. */
  double decode(Register.Unit unit, int word) {
    if (word == Smbus.NONE) {
      return Double.NaN;
    }
    double unlessAbsent = word == NOT_APPLICABLE ? Double.NaN : word;
    return switch (unit) {
      case PLAIN -> word;
      case UNSCALED -> unlessAbsent;
      case MINUTES -> unlessAbsent * 60;
      // The word has no room for the last 0.05 K of 273.15. Linux drops it too.
      case DECIKELVIN -> (unlessAbsent - 2731) / 10;
      case VOLTAGE -> unlessAbsent * mvPerCount(specification);
      case SIGNED_CURRENT -> (short) word * maPerCount(specification);
      case CURRENT -> word * maPerCount(specification);
      case CAPACITY -> word * maPerCount(specification) * (energyMode ? mahPerEnergyWord() : 1);
    };
  }

  /** Returns what one count of a current is, in mA, by a SpecificationInfo. */
  static double maPerCount(int specification) {
    return scale(specification, IP_SCALE_SHIFT);
  }

  /** Returns what one count of a voltage is, in mV, by a SpecificationInfo. */
  static double mvPerCount(int specification) {
    return scale(specification, V_SCALE_SHIFT);
  }

  /** VScale is in both the energy and the design voltage, and cancels. */
  private double mahPerEnergyWord() {
    return designVoltageWord <= 0 || designVoltageWord == NOT_APPLICABLE
        ? Double.NaN
        : 10_000.0 / designVoltageWord;
  }

  private static double scale(int specification, int shift) {
    return Math.pow(10, (specification >> shift) & 0xf);
  }
}
