package io.gaugeway.gauge.sbscore;

/** The configuration bits, by their datasheet names. One that a chip lacks reads as clear. */
public enum Option {
  // spotless:off
  DMODE, HPE, CPE, SM,
  FEDV0, CSYNC, SC, CEDV, EDVV, OVSEL, VCOR, OTVC,
  IT, AFEDET, AC, DS, OT, ECLED, PHG, VOD, LEDRCA, PFET1, PFET0, NR, CHGFET, DSGOT,
  /** Bit 7 of Misc Configuration 2, which has no name. */
  PAUSE_CHARGE_TIMER,
  SSTRING, NVCELL, CCDSG, SOCL, CVFC, DEPFET,
  // spotless:on
}
