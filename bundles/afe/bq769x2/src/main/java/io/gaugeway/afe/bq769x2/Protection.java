package io.gaugeway.afe.bq769x2;

import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.afe.Trip.Cause;
import java.util.List;

/** The protections in use. Safety Status A, B and C are taken as one number, with A lowest. */
enum Protection {
  CUV(2, Cause.UNDERVOLTAGE, "undervoltage"),
  COV(3, Cause.OVERVOLTAGE, "overvoltage"),
  OCC(4, Cause.CHARGE_OVERCURRENT, "overcurrent in charge"),
  OCD1(5, Cause.OVERCURRENT, "overcurrent"),
  SCD(7, Cause.SHORT_CIRCUIT, "short circuit"),
  UTC(8, Cause.TEMPERATURE, "too cold to charge"),
  UTD(9, Cause.TEMPERATURE, "too cold to discharge"),
  OTC(12, Cause.TEMPERATURE, "too hot to charge"),
  OTD(13, Cause.TEMPERATURE, "too hot to discharge"),
  HWDF(17, Cause.CHIP_FAULT, "host watchdog"),
  OCDL(21, Cause.OVERCURRENT, "overcurrent"),
  SCDL(22, Cause.SHORT_CIRCUIT, "short circuit");

  static final List<Protection> ALL = List.of(values());

  final int mask;

  @SuppressWarnings("ImmutableEnumChecker") // A record of an enum and a string.
  final Trip trip;

  Protection(int bit, Cause cause, String description) {
    mask = 1 << bit;
    trip = new Trip(cause, description);
  }

  static int maskOf(Protection... protections) {
    int mask = 0;
    for (Protection protection : protections) {
      mask |= protection.mask;
    }
    return mask;
  }
}
