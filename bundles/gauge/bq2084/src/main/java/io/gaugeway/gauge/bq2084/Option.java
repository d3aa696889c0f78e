package io.gaugeway.gauge.bq2084;

/** The configuration bits that the model obeys (SLUS732, Pack Options). */
enum Option {
  // spotless:off
  CSYNC(Parameter.GAUGE_CONFIGURATION, 6),
  SC(Parameter.GAUGE_CONFIGURATION, 5),
  CEDV(Parameter.GAUGE_CONFIGURATION, 4),
  EDVV(Parameter.GAUGE_CONFIGURATION, 3),
  IT(Parameter.MISC_CONFIGURATION, 15),
  CHGFET(Parameter.MISC_CONFIGURATION, 3),
  SSTRING(Parameter.MISC_CONFIGURATION_2, 5),
  NVCELL(Parameter.MISC_CONFIGURATION_2, 4),
  CCDSG(Parameter.MISC_CONFIGURATION_2, 3),
  SOCL(Parameter.MISC_CONFIGURATION_2, 2),
  CVFC(Parameter.MISC_CONFIGURATION_2, 1);
  // spotless:on

  final Parameter parameter;
  final int bit;

  Option(Parameter parameter, int bit) {
    this.parameter = parameter;
    this.bit = bit;
  }
}
