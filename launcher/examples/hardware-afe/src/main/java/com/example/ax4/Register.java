package com.example.ax4;

/** The AX4's registers. Each is a signed word with its high byte first, and resets to 0. */
final class Register {
  static final int ADDRESS = 0x34;
  static final int MAX_CELLS = 4;

  /** Always reads {@link #CHIP_ID}. */
  static final int ID = 0;

  /** Holds {@link #OVERCURRENT} and {@link #READY}. Writing a 1 clears a bit. */
  static final int STATUS = 1;

  /** Holds {@link #CHARGE} and {@link #DISCHARGE}. A trip clears the latter. */
  static final int FETS = 2;

  /** The sense voltage in mV above which a discharge trips. */
  static final int LIMIT = 3;

  /** A bit for each cell that is bled. */
  static final int BALANCE = 4;

  static final int SENSE = 5;
  static final int THERMISTOR = 6;

  /** The bottom cell's voltage in mV. The others follow. */
  static final int CELL = 7;

  static final int CHIP_ID = 0x0a04;
  static final int OVERCURRENT = 0x01;
  static final int READY = 0x80;
  static final int CHARGE = 0x01;
  static final int DISCHARGE = 0x02;
  static final int MAX_LIMIT_MV = 300;
  static final double SENSE_MICROVOLTS_PER_COUNT = 10;
  static final double THERMISTOR_OHMS_PER_COUNT = 10;

  private Register() {}
}
