package io.gaugeway.afe.bq769x0;

import java.util.List;

/** The registers, their bits and their tables (SLUSBK2I, Register Maps). */
final class Register {
  // spotless:off
  static final int SYS_STAT = 0x00, CELLBAL1 = 0x01, SYS_CTRL1 = 0x04, SYS_CTRL2 = 0x05, PROTECT1 = 0x06, PROTECT2 = 0x07,
      PROTECT3 = 0x08, OV_TRIP = 0x09, UV_TRIP = 0x0a, CC_CFG = 0x0b, VC1 = 0x0c, BAT = 0x2a, TS1 = 0x2c, CC = 0x32,
      ADCGAIN1 = 0x50, ADCOFFSET = 0x51, ADCGAIN2 = 0x59;

  static final int CC_READY = 0x80, DEVICE_XREADY = 0x20, OVRD_ALERT = 0x10, UV = 0x08, OV = 0x04, SCD = 0x02, OCD = 0x01;
  static final int LOAD_PRESENT = 0x80, ADC_EN = 0x10, TEMP_SEL = 0x08;
  static final int CC_EN = 0x40, DSG_ON = 0x02, CHG_ON = 0x01;
  static final int RSNS = 0x80;

  /** The fields of PROTECT1, PROTECT2 and PROTECT3: a threshold's mask, and a delay's place and mask. */
  static final int SCD_T = 0x07, SCD_D_SHIFT = 3;
  static final int OCD_T = 0x0f, OCD_D_SHIFT = 4, OCD_D = 0x07;
  static final int OV_D_SHIFT = 4, UV_D_SHIFT = 6, VOLTAGE_D = 0x03;

  /** The delay that each code stands for. */
  static final double[] OCD_SECONDS = {0.008, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.28};
  static final int[] OV_SECONDS = {1, 2, 4, 8}, UV_SECONDS = {1, 4, 8, 16};

  /** ADCGAIN's five bits: the upper two are bits 3:2 of ADCGAIN1, the lower three bits 7:5 of ADCGAIN2. */
  static final int GAIN1_MASK = 0x0c, GAIN1_SHIFT = 2, GAIN2_SHIFT = 5, GAIN2_BITS = 3;

  /** The trip levels in mV, without RSNS and with it. */
  static final int[][] SCD_MV = {{22, 33, 44, 56, 67, 78, 89, 100}, {44, 67, 89, 111, 133, 155, 178, 200}};
  static final int[][] OCD_MV = {
    {8, 11, 14, 17, 19, 22, 25, 28, 31, 33, 36, 39, 42, 44, 47, 50},
    {17, 22, 28, 33, 39, 44, 50, 56, 61, 67, 72, 78, 83, 89, 94, 100}};
  // spotless:on

  /** The ADC codes at which OV_TRIP and UV_TRIP of 0 trip. */
  static final int OV_BASE = 0x2008;

  static final int UV_BASE = 0x1000;
  static final int CODES_PER_TRIP_STEP = 16;
  static final int MAX_TRIP_STEP = 0xff;

  /** The ADC has 14 bits. */
  static final int MAX_ADC_CODE = 0x3fff;

  /** The ADC's gain when ADCGAIN is 0. Each count adds a microvolt. */
  static final int BASE_GAIN_MICROVOLTS = 365;

  /** What the register map tells the host to write to CC_CFG at start-up. */
  static final int CC_CFG_REQUIRED = 0x19;

  /** The thermistor is pulled up to the chip's regulator. */
  static final double PULL_UP_OHMS = 10_000;

  static final double REGULATOR_MV = 3300;

  /** The part's suffix decides which of these it has. */
  static final int LOW_ADDRESS = 0x08;

  static final int HIGH_ADDRESS = 0x18;

  /** A bq76920 has one group of inputs, a bq76930 two and a bq76940 three. */
  static final int GROUP_SIZE = 5;

  static final int GROUP_MASK = (1 << GROUP_SIZE) - 1;
  static final int MAX_GROUPS = 3;

  /** The chip takes an input below this code, about 0.5 V, for a shorted one. */
  static final int LOWEST_WATCHED_CODE = 0x0518;

  /** The bits that exist in each register from SYS_STAT to CC_CFG. The others read 0. */
  static final List<Integer> EXISTING_BITS =
      List.of(0xff, 0x1f, 0x1f, 0x1f, 0x9f, 0xff, 0xbf, 0x7f, 0xff, 0xff, 0xff, 0x3f);

  static final double CC_MICROVOLTS = 8.44;
  static final double TS_MILLIVOLTS = 0.382;

  private Register() {}
}
