package io.gaugeway.api.afe;

import io.gaugeway.api.Setting;
import java.util.List;

/** The keys that each guarded front end takes. */
final class GuardSettings {
  static final String DEVICE = "device";
  static final String SENSE_MILLIOHM = "sense-milliohm";
  static final String OVERCURRENT = "overcurrent-a";
  static final String SHORT_CIRCUIT = "short-circuit-a";
  static final String RETRY = "retry-s";
  static final String POWERS_HOST = "powers-host";
  static final String CLEAR_TRIP = "clear-trip";

  /** The {@link #DEVICE} that stands for the chip's simulation. */
  static final String SIMULATED = "simulated";

  static final List<Setting> ALL =
      List.of(
          Setting.text(
                  DEVICE,
                  "The I2C adapter; or 'simulated', for the chip's registers on the pack's cell model")
              .withDefault("/dev/i2c-1"),
          Setting.number(SENSE_MILLIOHM, "mΩ", 0.1, 1000, "The sense resistor").asRequired(),
          Setting.number(
              OVERCURRENT,
              "A",
              0.01,
              2000,
              "The discharge current at which the chip trips; by default 2.4C"),
          Setting.number(
              SHORT_CIRCUIT,
              "A",
              0.01,
              2000,
              "The current at which it trips at once; by default 5C"),
          Setting.integer(
                  RETRY,
                  "s",
                  0,
                  86_400,
                  "The wait before the first of three retries after such a trip; 0 for none")
              .withDefault("30"),
          Setting.integer(
                  CLEAR_TRIP, "", 0, 1_000_000, "Change this number to release a locked trip")
              .withDefault("0"),
          Setting.choice(
              POWERS_HOST,
              List.of("false", "true"),
              "Whether this pack feeds the machine, so that a stall or an exit opens only the charge FET"));

  private GuardSettings() {}
}
